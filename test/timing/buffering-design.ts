import { CELLS, defOf, section, TECH } from '../formats/def/cases.ts';

export const RESISTIVE_TECH = TECH.replaceAll('TYPE ROUTING ;', 'TYPE ROUTING ; RESISTANCE RPERSQ 0.5 ;').replaceAll(
  'TYPE CUT ;',
  'TYPE CUT ; RESISTANCE 4 ;',
);
export const DIRECTED_CELLS = CELLS.replace('PIN Y\n', 'PIN Y\n    DIRECTION OUTPUT ;\n');

/**
 * Rows 6 µm apart, each a port, an inverter, a wire `length` µm long on M2 and another inverter. The wires have these
 * names. Fill lies between the rows, for the first 60 µm.
 */
export function rowsDef(length: number, names = ['line[0]', 'line[1]', 'core.a\\[3\\]$x']): string {
  const far = 4000 + 1000 * length;
  const rows = names.map((name, k) => ({ name, k, y: 2000 + 6000 * k, driver: `top.u\\[${k}\\]` }));
  const fills = rows.flatMap(({ y }) =>
    Array.from(
      { length: 20 },
      (_, k) => `RECT ( ${8000 + 2500 * k} ${y + 2300} ) ( ${10_000 + 2500 * k} ${y + 6300} )`,
    ),
  );
  return defOf(
    section(
      'COMPONENTS',
      rows.flatMap(({ k, y, driver }) => [
        `${driver} inv + PLACED ( 2000 ${y} ) N`,
        `s${k} inv + PLACED ( ${far} ${y} ) N`,
      ]),
    ) +
      section(
        'PINS',
        rows.map(
          ({ k, y }) =>
            `in[${k}] + NET in[${k}] + DIRECTION INPUT + LAYER M1 ( 0 0 ) ( 200 200 ) + PLACED ( 0 ${y + 600} ) N`,
        ),
      ) +
      `FILLS ${fills.length} ;\n# fillwright fill begin\n${fills.map((rect) => `- LAYER M2 ${rect} ;\n`).join('')}# fillwright fill end\nEND FILLS\n` +
      section('SPECIALNETS', ['vdd ( * VDD ) + USE POWER + ROUTED M3 400 ( 30000 0 ) ( * 20000 )']) +
      section(
        'NETS',
        rows.flatMap(({ name, k, y, driver }) => [
          `in[${k}] ( PIN in[${k}] ) ( ${driver} A ) + ROUTED M1 ( 100 ${y + 700} ) ( 2200 * )`,
          `${name} ( ${driver} Y ) ( s${k} A ) + ROUTED M2 ( 2900 ${y + 1300} ) ( ${far + 200} * ) ( * ${y + 750} ) v12`,
        ]),
      ),
    { die: `( 0 0 ) ( ${far + 4000} ${6000 * names.length + 4000} )` },
  );
}

export function rowsFiles(length: number, names?: string[]): Record<string, string> {
  return { 'top.def': rowsDef(length, names), 'tech.lef': RESISTIVE_TECH, 'cells.lef': DIRECTED_CELLS };
}

export function asInput(files: Record<string, string>) {
  return Object.entries(files).map(([name, text]) => ({ name, bytes: new TextEncoder().encode(text) }));
}
