import { shapesIn } from '../../../src/design/layout.ts';
import { openDesign } from '../../../src/formats/open.ts';
import { seededRandom } from '../../../src/geometry/random.ts';
import { boxesOf } from '../../../src/geometry/rects.ts';
import { file } from '../cases.ts';

const metal = (name, width, more = '') =>
  `LAYER ${name}\n  TYPE ROUTING ;\n  DIRECTION HORIZONTAL ;\n  PITCH 1 ;\n  WIDTH ${width} ;\n${more}END ${name}\n`;
const cut = (name) => `LAYER ${name}\n  TYPE CUT ;\nEND ${name}\n`;

export const TECH = `VERSION 5.8 ;
BUSBITCHARS "[]" ;
UNITS
  DATABASE MICRONS 1000 ;
END UNITS
MANUFACTURINGGRID 0.005 ;
PROPERTYDEFINITIONS
  LAYER NOTE STRING ;
END PROPERTYDEFINITIONS
SITE core
  SIZE 0.4 BY 2 ;
END core
${metal(
  'M1',
  0.1,
  `  SPACING 0.12 ; # plain
  SPACING 0.9 ENDOFLINE 0.1 WITHIN 0.1 ;
  AREA 0.05 ;
  THICKNESS 0.3 ;
  CAPACITANCE CPERSQDIST 25E-6 ;
  EDGECAPACITANCE 40E-6 ;
  MINIMUMDENSITY 30 ;
  MAXIMUMDENSITY 70 ;
  DENSITYCHECKWINDOW 20 20 ;
  DENSITYCHECKSTEP 5 ;
  PROPERTY NOTE "END M1 ;
    # WIDTH 9 ;" ;
`,
)}${cut('V1')}${metal(
  'M2',
  0.2,
  `  SPACINGTABLE PARALLELRUNLENGTH 0 1
    WIDTH 0 0.2 0.2
    WIDTH 2 0.2 0.3
    WIDTH 40 0.2 0.9 ;
  MINIMUMDENSITY 25 ;
`,
)}${cut('V2')}${metal('M3', 0.3)}
VIA v12 DEFAULT
  LAYER M1 ; RECT -0.1 -0.06 0.2 0.08 ;
  LAYER V1 ; RECT -0.05 -0.05 0.05 0.05 ;
  LAYER M2 ; POLYGON -0.1 -0.1 0.3 -0.1 0.3 0.1 0.1 0.1 0.1 0.25 -0.1 0.25 ;
END v12
VIARULE gen GENERATE
  LAYER M2 ; ENCLOSURE 0 0 ;
  LAYER M3 ; ENCLOSURE 0 0 ;
  LAYER V2 ; RECT -0.1 -0.1 0.1 0.1 ; SPACING 0.4 BY 0.4 ;
END gen
VIA v23
  VIARULE gen ;
  CUTSIZE 0.1 0.12 ;
  LAYERS M2 V2 M3 ;
  CUTSPACING 0.1 0.2 ;
  ENCLOSURE 0.01 0.02 0.03 0.04 ;
  ROWCOL 2 3 ;
END v23
NONDEFAULTRULE fat
  LAYER M1 WIDTH 0.3 ; END M1
  LAYER M2 WIDTH 0.5 ; END M2
  LAYER M3 WIDTH 0.7 ; END M3
END fat
END LIBRARY
`;

export const CELLS = `VERSION 5.8 ;
MACRO inv
  CLASS CORE ;
  ORIGIN 0.1 0.2 ;
  SIZE 1.2 BY 2 ;
  PIN A
    DIRECTION INPUT ;
    PORT
      LAYER M1 ;
        RECT 0 0.4 0.2 0.7 ;
    END
  END A
  PIN Y
    PORT
      LAYER M1 ;
        POLYGON 0.5 0.3 0.9 0.3 0.9 1.2 0.7 1.2 0.7 0.5 0.5 0.5 ;
      VIA 0.8 1.1 v12 ;
    END
  END Y
  PIN VDD
    USE POWER ;
    PORT
      LAYER M1 ;
        WIDTH 0.2 ;
        PATH 0 1.7 1 1.7 ;
    END
  END VDD
  OBS
    LAYER M3 ;
      RECT MASK 1 0.3 0.1 0.6 0.3 ;
      RECT ITERATE 0 0.5 0.1 0.6 DO 2 BY 3 STEP 0.3 0.2 ;
  END
END inv
END LIBRARY
`;

export const LEFS = [file('tech.lef', TECH), file('cells.lef', CELLS)];

export const defOf = (body, { die = '( 0 0 ) ( 40000 40000 )', units = 1000 } = {}) =>
  `VERSION 5.8 ;\nDESIGN top ;\nUNITS DISTANCE MICRONS ${units} ;\nDIEAREA ${die} ;\n${body}END DESIGN\n`;

export const section = (key, items) =>
  `${key} ${items.length} ;\n${items.map((item) => `  - ${item} ;\n`).join('')}END ${key}\n`;

export const open = (def, more = [], options = {}) => openDesign([file('top.def', def), ...LEFS, ...more], options);

/** A layer's shapes as "x0 y0 x1 y1 net". */
export function shapesOn({ layout, settings, netNames }, name) {
  const layer = settings.technology.layers.findIndex((rules) => rules.name === name);
  const shapes = shapesIn(layout, layer, { x0: -1e9, y0: -1e9, x1: 1e9, y1: 1e9 });
  return boxesOf(shapes).map((box, i) => [...Object.values(box), netNames[shapes.net[i]] ?? '-'].join(' '));
}

/** Two inverters in a row, between an input and an output. */
export const CHAIN = defOf(
  section('COMPONENTS', ['u\\[0\\] inv + PLACED ( 2000 2000 ) N', 'u1 inv + SOURCE DIST + FIXED ( 9000 2000 ) N']) +
    section('PINS', ['in[0] + NET in[0] + LAYER M2 ( 0 0 ) ( 200 200 ) + PLACED ( 0 2600 ) N', 'out + NET tail']) +
    section('SPECIALNETS', ['vdd ( * VDD ) + USE POWER + ROUTED M1 200 ( 0 3900 ) ( 40000 * )']) +
    section('NETS', [
      'in[0] ( PIN in[0] ) ( u\\[0\\] A ) + ROUTED M2 ( 100 2700 ) ( 2200 * ) v12',
      'mid\\[1\\] ( u\\[0\\] Y ) ( u1 A ) + ROUTED M1 ( 2900 2700 ) ( 9200 * )',
      'tail ( u1 Y ) ( PIN out )',
    ]),
);

const TURNS = ['N', 'W', 'S', 'E', 'FN', 'FW', 'FS', 'FE'];

/** A DEF with every kind of right-angled shape, far enough apart that few hide one another. */
export function randomDef(seed, units = 1000) {
  const random = seededRandom(seed);
  const int = (least, most) => least + Math.floor(random() * (most - least + 1));
  const pick = (choices) => choices[int(0, choices.length - 1)];
  const maybe = (text) => pick(['', text]);
  const size = (least, most) => (int(least, most) * units) / 50;
  const place = () => [size(1000, 9000), size(1000, 9000)];
  const point = () => `( ${place().join(' ')} )`;
  const box = ([x, y] = place()) => `( ${x} ${y} ) ( ${x + size(5, 40)} ${y - size(5, 40)} )`;
  const ell = ([x, y] = place()) => {
    const [a, b] = [size(5, 20), size(25, 40)];
    return `( ${x} ${y} ) ( ${x + b} * ) ( * ${y + a} ) ( ${x + a} * ) ( * ${y + b} ) ( ${x} * )`;
  };
  const many = (count, make) => Array.from({ length: count }, (_, k) => make(k));
  const layer = () => pick(['M1', 'M2', 'M3']);

  const path = (special, tapered) => {
    let level = int(1, 3);
    let [x, y] = place();
    const extension = () => maybe(` ${size(0, 15)}`);
    const first = extension();
    // KLayout cuts a path in two at a mask: it leaves a special wire's corner open, and repeats the first extension.
    const mask = () => (special || first ? '' : maybe(' MASK 1'));
    let text = `M${level} ${special ? `${size(5, 20)} ${maybe('+ SHAPE STRIPE')}` : tapered} ( ${x} ${y}${first} )`;
    for (let legs = int(1, 4); legs > 0; legs--) {
      const step = size(50, 150) * pick([-1, 1]);
      const end = legs === 1 ? extension() : '';
      text += mask() + (legs % 2 ? ` ( ${(x += step)} *${end} )` : ` ( * ${(y += step)}${end} )`);
      if (random() < 0.5) continue;
      const up = level === 1 || (level === 2 && random() < 0.5);
      const via = level + (up ? 1 : 0) === 2 ? pick(['v12', 'drawn']) : pick(['v23', 'ruled']);
      if (special && legs === 1) text += ` ${via} DO 3 BY 2 STEP ${size(40, 50)} ${size(40, 50)}`;
      else if (special || random() < 0.6) {
        if (tapered && legs > 1) continue;
        text += ` ${via} ${special ? '' : maybe(pick(TURNS))}`;
        level += up ? 1 : -1;
      } else if (legs === 1) text += ` RECT ( ${-size(5, 30)} ${-size(5, 30)} ${size(5, 30)} 0 )`;
    }
    return text;
  };
  const paths = (special, ruled) =>
    many(int(1, 3), () => path(special, ruled ? pick(['', 'TAPER', 'TAPERRULE fat']) : '')).join('\n NEW ');
  const u = (...values) => values.map((value) => (value * units) / 100).join(' ');

  return defOf(
    section('VIAS', [
      `drawn + RECT M1 ( ${u(-20, -10)} ) ( ${u(10, 30)} ) + RECT V1 + MASK 1 ( ${u(-5, -5)} ) ( ${u(5, 5)} ) + POLYGON M2 ${ell([0, 0])}`,
      `ruled + VIARULE gen + CUTSIZE ${u(10, 12)} + LAYERS M2 V2 M3 + CUTSPACING ${u(10, 14)} + ENCLOSURE ${u(1, 2, 3, 4)}
         + ROWCOL 3 5 + ORIGIN ${u(7, -3)} + OFFSET ${u(1, -2, 4, 3)} + PATTERN 2_A8_1_R2F`,
    ]) +
      section('NONDEFAULTRULES', [
        `own + LAYER M1 WIDTH ${u(24)} + LAYER M2 WIDTH ${u(36)} SPACING ${u(40)} + LAYER M3 WIDTH ${u(50)}`,
      ]) +
      section(
        'COMPONENTS',
        many(16, (k) => `u${k} inv + ${pick(['PLACED', 'FIXED'])} ${point()} ${TURNS[k % 8]}`),
      ) +
      section(
        'PINS',
        many(8, (k) => {
          // KLayout 0.28 reads neither a pin's vias nor its polygons.
          const shape = () => `LAYER ${layer()} ${maybe('MASK 2')} ${box([0, 0])}`;
          return `p${k} + NET n${k} ${many(2, () => `+ PORT + ${shape()} + PLACED ${point()} ${TURNS[k]}`).join(' ')}`;
        }),
      ) +
      section('BLOCKAGES', [`LAYER M1 RECT ${box()}`, `PLACEMENT RECT ${box()}`]) +
      section('FILLS', [`LAYER M2 RECT ${box()} RECT ${box()}`, `LAYER M3 + OPC POLYGON ${ell()}`]) +
      section(
        'SPECIALNETS',
        many(
          6,
          (k) =>
            `s${k} ( * VDD ) + USE POWER + ROUTED ${paths(true)}\n + RECT ${layer()} ${box()} + POLYGON ${layer()} ${ell()} + VIA v12 ${pick(TURNS)} ${point()}`,
        ),
      ) +
      section(
        'NETS',
        many(16, (k) => {
          const rule = pick(['', '+ NONDEFAULTRULE fat', '+ NONDEFAULTRULE own']);
          return `n${k} ( u${k} A ) ${rule} + USE SIGNAL + ${pick(['ROUTED', 'FIXED', 'COVER'])} ${paths(false, rule)}`;
        }),
      ),
    { die: `( 0 0 ) ( ${200 * units} ${200 * units} )`, units },
  );
}

export const SPEF = `*SPEF "IEEE 1481-1999"
*DESIGN "top *D_NET"
*DIVIDER /
*DELIMITER :
*BUS_DELIMITER [ ]
*C_UNIT 10 FF
// a comment
*NAME_MAP
*1 mid\\[1\\]
*2 u\\[0\\]
*PORTS
in[0] I
/* another,
   *D_NET tail 9 */
*D_NET *1 0.1:0.25:0.4
*CONN
*I *2:Y O *D inv
*I u1:A I
*CAP
1 *1:1 0.25
*END
*D_NET in\\[0\\] 4e-1
*CONN
*P in[0] I
*I *2:A I
*END
*R_NET ghost 1
*END
`;

/** Laid out as OpenSTA does it. */
export const reportOf = (start, rows) => `Startpoint: ${start}
            (rising edge-triggered flip-flop clocked by clk)
Endpoint: out (output port clocked by clk)
Path Group: clk
Path Type: max

Fanout     Cap   Delay    Time   Description
---------------------------------------------------------------------
                 0.00    0.00   clock clk (rise edge)
                 0.00    0.00 ^ input external delay
${rows.map((row) => (row.endsWith('(net)') ? `    1    0.01                   ${row}` : `                 0.10    0.30 v ${row}`)).join('\n')}
                         0.40   data arrival time

                 0.00    1.00 ^ u[0]/A (inv)
    1    0.01                   in[0] (net)
                         0.60   slack (MET)
`;
