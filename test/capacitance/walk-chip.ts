import { defOf } from '../formats/def/cases.ts';

const LAYERS = 'li1 mcon met1 via met2 via2 met3 via3 met4 via4 met5'.split(' ');
const layer = (name, k) => `LAYER ${name}\n  TYPE ${k % 2 ? 'CUT' : 'ROUTING'} ;\n  WIDTH 0.14 ;\nEND ${name}\n`;

/** Two wires on a small sky130 die, by file name. */
export const WALK_CHIP = {
  'tech.lef': `VERSION 5.8 ;\n${LAYERS.map(layer).join('')}END LIBRARY\n`,
  'top.def': defOf(
    'NETS 2 ;\n- clk + ROUTED met1 ( 2000 8000 ) ( 18000 * ) ;\n- data + ROUTED met1 ( 2000 8280 ) ( 18000 * ) ;\nEND NETS\n',
    { die: '( 0 0 ) ( 20000 20000 )' },
  ),
};
