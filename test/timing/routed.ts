import { openDesign } from '../../src/formats/open.ts';
import { inlineJob } from '../../src/jobs/job.ts';
import { extractTrees } from '../../src/timing/extract-trees.ts';
import { file } from '../formats/cases.ts';
import { defOf, section } from '../formats/def/cases.ts';

const STACK = ['li1', 'mcon', 'met1', 'via', 'met2', 'via2', 'met3', 'via3', 'met4', 'via4', 'met5'];
const SQUARE = 'RECT -0.1 -0.1 0.1 0.1 ;';
const pin = (name, direction, x) =>
  `PIN ${name} DIRECTION ${direction} ; PORT LAYER li1 ; RECT ${x} 0 ${x + 0.2} 0.2 ; END END ${name}`;

/** With sky130's layer names, so that its preset applies. Every wire is 0.2 µm wide. */
const LEF = `VERSION 5.8 ;
UNITS DATABASE MICRONS 1000 ; END UNITS
${STACK.map((name, k) => `LAYER ${name} ${k % 2 ? 'TYPE CUT ;' : 'TYPE ROUTING ; WIDTH 0.2 ;'} END ${name}`).join('\n')}
VIA v01 LAYER li1 ; ${SQUARE} LAYER mcon ; ${SQUARE} LAYER met1 ; ${SQUARE} END v01
VIA v12 LAYER met1 ; ${SQUARE} LAYER via ; ${SQUARE} LAYER met2 ; ${SQUARE} END v12
VIA double LAYER met1 ; ${SQUARE} LAYER via ; RECT -0.1 -0.1 -0.02 0.1 ; RECT 0.02 -0.1 0.1 0.1 ; LAYER met2 ; ${SQUARE} END double
MACRO buf SIZE 1.2 BY 1 ; ${pin('A', 'INPUT', 0)} ${pin('X', 'OUTPUT', 1)} END buf
END LIBRARY
`;

/** A port at a point of a metal, in nm. */
export const port = (name, net, direction, layer, x, y) =>
  `${name} + NET ${net} + DIRECTION ${direction} + LAYER ${layer} ( -100 -100 ) ( 100 100 ) + PLACED ( ${x} ${y} ) N`;

export const routedFiles = ({ cells = [], ports = [], nets, die = '( 0 0 ) ( 420000 40000 )' }) => [
  file('top.def', defOf(section('COMPONENTS', cells) + section('PINS', ports) + section('NETS', nets), { die })),
  file('tech.lef', LEF),
];

/** Every net is critical. */
export function routed(parts, more = []) {
  const { design } = openDesign([...routedFiles(parts), ...more]);
  const critical = design.netNames.map((_, net) => ({ net, weight: 1 }));
  return { ...design, settings: { ...design.settings, critical } };
}

export const treesOf = (design) => extractTrees(design, [...design.netNames.keys()], inlineJob(design.layout));

/** Straight wires on met1 from a port on the left to one on the right. */
export function bus(count, pitch, length) {
  const nets = Array.from({ length: count }, (_, k) => [`n${k}`, 2000 + pitch * (k + 0.5)]);
  return {
    die: `( 0 0 ) ( ${length + 4000} ${4000 + pitch * count} )`,
    ports: nets.flatMap(([net, y]) => [
      port(`${net}_in`, net, 'INPUT', 'met1', 2000, y),
      port(`${net}_out`, net, 'OUTPUT', 'met1', 2000 + length, y),
    ]),
    nets: nets.map(([net, y]) => `${net} + ROUTED met1 ( 2000 ${y} ) ( ${2000 + length} * )`),
  };
}

/** Paths as OpenSTA 2.0 lays them out, each with its slack in ns and its nets. */
export const pathReport = (paths, type = 'max') =>
  file(
    `${type}.rpt`,
    paths
      .map(
        ([slack, ...nets]) => `Startpoint: in (input port clocked by clk)
Endpoint: out (output port clocked by clk)
Path Group: clk
Path Type: ${type}

Fanout     Delay      Time   Description
------------------------------------------------------------------
         0.0000    0.0000   clock clk (rise edge)
${nets.map((net) => `    1                       ${net} (net)`).join('\n')}
                   0.8416   data arrival time

                   0.9791   data required time
------------------------------------------------------------------
${slack === null ? '(Path is unconstrained)' : `${slack.toFixed(4).padStart(25)}   slack (${slack < 0 ? 'VIOLATED' : 'MET'})`}

`,
      )
      .join(''),
  );
