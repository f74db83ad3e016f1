import { expect, test } from 'vitest';
import { writeCsv } from '../../src/ui/export/csv.ts';
import { writeReport } from '../../src/ui/export/report.ts';
import { openWorkspace } from '../engine/workspaces.ts';

const csv = (...cells) => new TextDecoder().decode(writeCsv([cells]));

test.each([
  ['=1+1', `"'=1+1"`],
  ['+x', `"'+x"`],
  ['-x', `"'-x"`],
  ['@SUM(A1)', `"'@SUM(A1)"`],
  [' \t=x', `"' \t'=x"`],
  ['a;=x', `"a;'=x"`],
  ['a","=x', '"a"",""=x"'],
  ['bus[3]-n', '"bus[3]-n"'],
])('the name %j is no formula in a CSV file', (name, cell) => {
  expect(csv(name)).toBe(`${cell}\r\n`);
});

test('numbers in a CSV file stay numbers', () => {
  expect(csv(-1.5e-15, 0, undefined, NaN)).toBe('-1.5e-15,0,,\r\n');
});

test('no name of a design, layer or net, and no warning, becomes markup in the report', async () => {
  const { state, settled } = await openWorkspace();
  await settled();
  const name = '"><script>x</script>';
  const { design, settings, capacitance } = state;
  const technology = {
    ...settings.technology,
    layers: settings.technology.layers.map((rules) => ({ ...rules, name })),
  };
  const named = {
    ...state,
    design: { ...design, name, warnings: [name] },
    settings: { ...settings, technology },
    capacitance: { ...capacitance, value: { ...capacitance.value, names: [name, name] } },
  };
  const html = writeReport(named, [{ source: 'data:,', caption: name }], new Date(0));
  expect(html).not.toContain('<script');
  expect(html).toContain('<td>&#34;&#62;&#60;script&#62;x');
});
