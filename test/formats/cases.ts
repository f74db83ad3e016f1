export const file = (name, text) => ({ name, bytes: typeof text === 'string' ? new TextEncoder().encode(text) : text });
export const textOf = (bytes) => new TextDecoder().decode(bytes);

export const CONTEST = {
  'a.config':
    'design: a.cut\noutput: a.fill\nrule_file: rule.dat\nprocess_file: process.dat\ncritical_nets: 7 8\npower_nets: 2\nground_nets: 0\n',
  'a.cut': '0 0 100 80 ; die\n1 60 0 100 10 2 1 Normal;\n2 0 40 100 50 7 1 Drv_Pin\n3 0 40 10 80 8 3 Load_Pin\n',
  'rule.dat': '1 conductor 10 12 30 0.4 1\n2 via 5 5 5 0 1\n3 conductor 10 10 30 0.4 0.9\n',
  'process.dat': [
    'window: 20',
    ' 1 2 3',
    '0 (sub, *) (*, *) (sub, *)',
    '1 (*, side) (*, *) (plate, up)',
    '2 (*, *) (*, *) (*, *)',
    '3 (plate, down) (*, *) (*, side)',
    ...['sub', 'side', 'plate', 'up', 'down'].flatMap((name, k) => [
      `TableName: ${name}`,
      '10 50 100.0',
      `(-1e-3, ${k}) (0, 2)`,
    ]),
    '',
  ].join('\n'),
};

export const COURSE =
  '0 0 100 80 40\n1 2 2\n7\n1 10 12 30 0.4 1 2.5\n2 10 10 30 0.4 0.9 1\n1 60 0 100 10 2 1\n5 0 40 100 50 7 2\n';

/** The contest case, with some files changed, added, or (by null) left out. */
export const contest = (changes = {}) =>
  Object.entries({ ...CONTEST, ...changes }).flatMap(([name, text]) => (text === null ? [] : [file(name, text)]));
export const edited = (name, from, to) => contest({ [name]: CONTEST[name].replace(from, to) });
