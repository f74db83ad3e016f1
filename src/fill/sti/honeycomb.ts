import type { RectList } from '../../geometry/rects.ts';

// Kahng, Sharma and Zelikovsky, "Fill for Shallow Trench Isolation CMP", 2006. A square hole of side β clears the
// oxide within α of it, which is a rounded square. A hexagon stands for that, because hexagons tile the plane.

/** Holes in rows, every other row shifted by half a column. The product of the pitches is a hexagon's area. */
export interface Honeycomb {
  readonly hole: number;
  readonly columnPitch: number;
  readonly rowPitch: number;
}

/** The hexagon within the rounded square that is `reach` wider than the hole on each side. The paper takes α. */
export function hexagonWithin(alpha: number, hole: number, reach: number): Honeycomb {
  return { hole, columnPitch: hole + 2 * reach, rowPitch: hole + alpha + Math.sqrt(alpha ** 2 - reach ** 2) };
}

/** The fewest holes that leave no oxide. */
export function inscribed(alpha: number, hole: number): Honeycomb {
  return best((share) => hexagonWithin(alpha, hole, share * alpha), 1);
}

/** The closest holes whose rounded squares do not overlap. They leave no oxide only if it shrinks with square corners. */
export function circumscribed(alpha: number, hole: number): Honeycomb {
  const half = hole / 2 + alpha;
  return best((share) => {
    const [cos, sin] = [Math.cos((share * Math.PI) / 2), Math.sin((share * Math.PI) / 2)];
    const support = alpha + (hole / 2) * (cos + sin);
    return { hole, columnPitch: 2 * half, rowPitch: (2 * support - half * cos) / sin };
  }, -1);
}

const SAMPLES = 1000;

function best(family: (share: number) => Honeycomb, sign: 1 | -1): Honeycomb {
  const merit = ({ columnPitch, rowPitch }: Honeycomb): number => sign * columnPitch * rowPitch;
  return Array.from({ length: SAMPLES }, (_, k) => family((k + 1) / SAMPLES)).reduce((a, b) =>
    merit(b) > merit(a) ? b : a,
  );
}

export interface WebRules {
  readonly minWidth: number;
  readonly minArea: number;
  down(length: number): number;
}

/** Holes along one side of a plate, with a web of one width before, between and after them. */
interface Run {
  readonly holes: number;
  readonly web: number;
  readonly length: number;
}

/**
 * Adds a perforated plate that fits in `width` × `height` from the origin, as the bars between the rows and the posts
 * between the holes. The honeycomb is squeezed to fit, and lies whichever way leaves more. False if no hole fits.
 */
export function addPerforated(width: number, height: number, comb: Honeycomb, rules: WebRules, out: RectList): boolean {
  const { hole } = comb;
  let chosen: { across: Run; up: Run; isTurned: boolean } | undefined;
  let most = Math.max(1, rules.minArea) - 1;
  for (const isTurned of [false, true]) {
    for (const across of runsIn(isTurned ? height : width, hole, comb.columnPitch, rules)) {
      for (const up of runsIn(isTurned ? width : height, hole, comb.rowPitch, rules)) {
        // A shifted row has a post less, and longer holes at its ends.
        const posts = up.holes * (across.holes + 1) - (across.holes > 1 ? up.holes >> 1 : 0);
        const area = (up.holes + 1) * up.web * across.length + posts * across.web * hole;
        if (area > most) [most, chosen] = [area, { across, up, isTurned }];
      }
    }
  }
  if (!chosen) return false;

  const { across, up, isTurned } = chosen;
  const add = (x0: number, y0: number, x1: number, y1: number): number =>
    isTurned ? out.add(y0, x0, y1, x1) : out.add(x0, y0, x1, y1);
  const pitch = hole + across.web;
  for (let row = 0; row <= up.holes; row++) {
    const y = row * (hole + up.web) + up.web;
    add(0, y - up.web, across.length, y);
    if (row === up.holes) break;
    const addPost = (x: number): number => add(x, y, x + across.web, y + hole);
    const shift = row % 2 === 1 && across.holes > 1 ? rules.down(pitch / 2) : 0;
    addPost(0);
    for (let k = 1; k < across.holes - (shift > 0 ? 1 : 0); k++) addPost(k * pitch + shift);
    addPost(across.holes * pitch);
  }
  return true;
}

/** The fewest holes that serve the whole length, and one less, which serve a part of it. */
function runsIn(length: number, hole: number, pitch: number, rules: WebRules): Run[] {
  const widest = Math.max(rules.minWidth, rules.down(pitch - hole));
  const enough = Math.ceil((length - widest) / (hole + widest));
  return [enough, enough - 1].flatMap((holes) => {
    const web = Math.min(widest, rules.down((length - holes * hole) / (holes + 1)));
    return holes > 0 && web >= rules.minWidth ? [{ holes, web, length: holes * (hole + web) + web }] : [];
  });
}
