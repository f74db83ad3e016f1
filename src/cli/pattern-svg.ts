import type { Exploration } from '../engine/explore/exploration.ts';
import { attofarads, describePattern, patternPicture } from '../engine/explore/pattern-picture.ts';

/** In pixels. */
const SIDE = 320;
const MARGIN = 20;
const LINE = 18;

/** The best and the worst pattern side by side, to one scale. It holds no text from the user's files. */
export function patternSvg(found: Exploration): string {
  const { patterns, bare, grid } = found;
  const panels = [patterns[0], patterns[patterns.length - 1]].map(({ pattern, coupling }, k) => {
    const { height, wires, fills } = patternPicture(found, pattern);
    const lines = [
      `${(coupling / bare.coupling).toPrecision(3)} times that without fill`,
      ...describePattern(pattern, grid),
    ];
    return [
      `<g transform="translate(${MARGIN + k * (SIDE + MARGIN)} ${MARGIN + LINE})">`,
      `<text y="-10" font-weight="bold">${k === 0 ? 'Best' : 'Worst'}: coupling ${attofarads(coupling)}</text>`,
      `<g transform="scale(${SIDE / height})"><path fill="#1f5fa8" d="${wires}"/><path fill="#e0a13c" d="${fills}"/></g>`,
      ...lines.map((line, row) => `<text y="${SIDE + (row + 1) * LINE + 4}">${line}</text>`),
      '</g>',
    ].join('\n');
  });
  const [width, height] = [2 * SIDE + 3 * MARGIN, SIDE + 2 * MARGIN + 5 * LINE];
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" font-family="sans-serif" font-size="13">`,
    '<title>Fill patterns of equal density between two wires</title>',
    '<rect width="100%" height="100%" fill="#fff"/>',
    ...panels,
    '</svg>\n',
  ].join('\n');
}
