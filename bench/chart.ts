export interface Point {
  readonly name: string;
  readonly units: number;
  readonly added: number;
}

/** The open C++ fillers on the course case, as measured by the same referee. */
const OTHERS: Point[] = [
  { name: 'fastest open filler', units: 1, added: 35_259 },
  { name: 'best open filler', units: 12, added: 17_194 },
];

/** Added score against time, both on log scales, as SVG. */
export function qualityChart(ours: readonly Point[]): string {
  const x = (units: number): string => (70 + 250 * Math.log10(units / 0.5)).toFixed(1);
  const y = (added: number): string => (270 - 145 * Math.log10(added / 1000)).toFixed(1);
  const text = (left: string, top: string, words: string | number, more = ''): string =>
    `<text x="${left}" y="${top}" ${more}>${words}</text>`;
  const dot =
    (colour: string) =>
    ({ name, units, added }: Point) =>
      `<circle cx="${x(units)}" cy="${y(added)}" r="4" fill="${colour}"/>${text(x(units), y(added), name, 'dx="8" dy="-7"')}`;
  return [
    '<svg xmlns="http://www.w3.org/2000/svg" width="600" height="320" font-family="sans-serif" font-size="12">',
    '<rect width="600" height="320" fill="white"/>',
    ...[1, 3, 10, 30].map(
      (units) => `<path d="M${x(units)} 20V270" stroke="#ddd"/>${text(x(units), '286', units, 'text-anchor="middle"')}`,
    ),
    ...[1000, 3000, 10_000, 30_000].map(
      (added) =>
        `<path d="M70 ${y(added)}H580" stroke="#ddd"/>${text('64', y(added), added.toLocaleString('en'), 'text-anchor="end" dy="4"')}`,
    ),
    text('325', '308', 'time, in units', 'text-anchor="middle"'),
    text('10', '14', 'score added to 3.txt'),
    `<polyline points="${ours.map(({ units, added }) => `${x(units)},${y(added)}`).join(' ')}" fill="none" stroke="#2563eb"/>`,
    ...ours.map(dot('#2563eb')),
    ...OTHERS.map(dot('#666')),
    '</svg>\n',
  ].join('\n');
}
