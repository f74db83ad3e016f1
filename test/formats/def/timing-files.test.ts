import { expect, test } from 'vitest';
import { findNets } from '../../../src/design/net-names.ts';
import { withSpef } from '../../../src/formats/spef/annotate.ts';
import { netsInFile } from '../../../src/formats/timing-files.ts';
import { Warnings } from '../../../src/formats/warnings.ts';
import { file } from '../cases.ts';
import { CHAIN, open, reportOf, SPEF } from './cases.ts';

const critical = (report) => {
  const { design, warnings } = open(CHAIN, [file('top.rpt', report)]);
  return { nets: design.settings.critical.map(({ net }) => design.netNames[net]), warnings };
};

test('a SPEF gives each net its typical total in farads, and names the nets that match nothing', () => {
  const { design, warnings } = open(CHAIN, [file('top.spef', SPEF)]);
  expect([...design.extracted].map((farads) => farads * 1e15)).toEqual([
    expect.closeTo(4),
    NaN,
    NaN,
    expect.closeTo(2.5),
  ]);
  expect(warnings).toContain('top.spef, line 27: net "ghost" is not in the layout.');
});

test.each([
  ['*C_UNIT 10 FF', '*C_UNIT 10 NF', 'line 6: expected PF or FF'],
  ['*C_UNIT 10 FF', '', 'line 15: the unit is not known'],
  ['*D_NET *1', '*D_NET *9', 'line 15: "*9" is not in the *NAME_MAP'],
  ['ghost 1\n*END', 'ghost 1', 'line 27: expected "*END" for net "ghost", but the file ends'],
])('a SPEF with %s changed to %s is refused', (from, to, message) => {
  expect(() => open(CHAIN, [file('top.spef', SPEF.replace(from, to))])).toThrow(`top.spef, ${message}`);
});

test('the nets of a path are those that the report names', () => {
  const { nets, warnings } = critical(reportOf('x', ['u1/A (inv)', 'tail (net)', 'gone (net)']));
  expect(nets).toEqual(['tail']);
  expect(warnings).toContain('top.rpt, line 13: net "gone" is not in the layout, so it is left out.');
});

test('without net lines they are those of its ports and pins', () => {
  expect(critical(reportOf('in[0]', ['in[0] (in)', 'u[0]/Y (inv)', 'out (out)'])).nets).toEqual([
    'in[0]',
    'mid\\[1\\]',
    'tail',
  ]);
});

test('the clock of the register that starts a path is not critical', () => {
  const rows = ['in[0] (in)', 'in[0] (net)', 'u[0]/A (inv)', 'u[0]/Y (inv)', 'mid[1] (net)'];
  expect(critical(reportOf('u[0]', rows)).nets).toEqual(['mid\\[1\\]']);
  expect(critical(reportOf('u[0]', rows.slice(2, 4))).nets).toEqual(['mid\\[1\\]']);
});

test('a SPEF gives the pins where there is no DEF', () => {
  const bare = { ...open(CHAIN).design, netPins: undefined };
  const report = file('top.rpt', reportOf('x', ['u[0]/Y (inv)']));
  expect(() => netsInFile(bare, report, new Warnings())).toThrow('none of the nets on its paths');
  expect(netsInFile(withSpef(bare, file('top.spef', SPEF), new Warnings()), report, new Warnings())).toEqual([3]);
});

test('a list may hold wildcards', () => {
  expect(netsInFile(open(CHAIN).design, file('list', 'mid*, t?il\n'), new Warnings())).toEqual([3, 1]);
});

const NAMES = ['d\\[0\\]', 'd[1]', 'd[10]', 'data', 'cpu/q[2]', 'x[0]', 'x\\[0\\]', 'a'.repeat(60)];
test.each([
  ['d[0]', [0]],
  ['d\\[1\\]', [1]],
  ['d<10>', [2]],
  ['d', [0, 1, 2]],
  ['d[9:0]', [0, 1]],
  ['d[?]', [0, 1]],
  ['d*', [0, 1, 2, 3]],
  ['cpu.q(*)', [4]],
  ['x[0]', [5]],
  ['D*', []],
  [`${'*a'.repeat(30)}b`, []],
])('the name %s picks the nets %j', (wanted, nets) => expect(findNets(NAMES, wanted)).toEqual(nets));
