import { couplingLaws } from '../../src/capacitance/laws.ts';

/** Every coupling of a scene, found one unit cell and one unit line at a time. */
export function bruteCouplings({ side, layerCount, model, wires }, fills) {
  const laws = couplingLaws(model);
  const shapes = [
    ...wires.map((wire, i) => ({ ...wire, node: wire.net === 0 ? 'ground' : wire.net < 0 ? `wire ${i}` : wire.net })),
    ...fills.map((fill, i) => ({ ...fill, node: `fill ${i}` })),
  ];
  const turned = shapes.map((shape) => ({ ...shape, x0: shape.y0, y0: shape.x0, x1: shape.y1, y1: shape.x1 }));
  return [...areas(shapes, side, layerCount, laws), ...edges(shapes, laws), ...edges(turned, laws)];
}

function areas(shapes, side, layerCount, laws) {
  const substrate = { layer: -1, node: 'ground' };
  const seen = new Map(shapes.map((shape) => [shape, new Map()]));
  for (let y = 0; y < side; y++) {
    const row = shapes.filter((shape) => shape.y0 <= y && y < shape.y1);
    for (let x = 0; x < side; x++) {
      let below = substrate;
      for (let layer = 0; layer < layerCount; layer++) {
        const owner = row.find((shape) => shape.layer === layer && shape.x0 <= x && x < shape.x1);
        if (!owner) continue;
        seen.get(owner).set(below, (seen.get(owner).get(below) ?? 0) + 1);
        below = owner;
      }
    }
  }
  return [...seen].flatMap(([upper, lowers]) =>
    [...lowers].map(([lower, area]) => ({
      a: lower.node,
      b: upper.node,
      kind: 'area',
      value: laws.area(lower.layer, upper.layer, area),
    })),
  );
}

function edges(shapes, laws) {
  const found = [];
  const top = Math.max(...shapes.map(({ y1 }) => y1));
  for (let y = Math.min(...shapes.map(({ y0 }) => y0)); y < top; y++) {
    const row = shapes.filter((shape) => shape.y0 <= y && y < shape.y1);
    const owns = (edge) => (shape) => row.find((s) => s.layer === shape.layer && s[edge] === shape[edge]) === shape;
    const rights = row.filter(owns('x0'));
    for (const left of row.filter(owns('x1'))) {
      for (const right of rights) {
        const value = right.x0 < left.x1 ? 0 : laws.edge(left.layer, right.layer, right.x0 - left.x1);
        const between = (layer) => (layer - left.layer) * (layer - right.layer) <= 0;
        if (value === 0 || row.some((s) => between(s.layer) && s.x0 < right.x0 && s.x1 > left.x1)) continue;
        found.push({ a: left.node, b: right.node, kind: left.layer === right.layer ? 'lateral' : 'fringe', value });
      }
    }
  }
  return found;
}

export const sumOf = (couplings) => couplings.reduce((sum, { value }) => sum + value, 0);

export const bruteScore = (couplings, net) =>
  sumOf(couplings.filter(({ a }) => a === net)) + sumOf(couplings.filter(({ b }) => b === net));

/** Removes every other node by Gaussian elimination; what is left on the diagonal is the capacitance. */
export function bruteCapacitance(couplings, net) {
  const others = new Set(couplings.flatMap(({ a, b }) => [a, b]).filter((node) => node !== net && node !== 'ground'));
  const place = new Map([...others, net, 'ground'].map((node, i) => [node, i]));
  const rows = Array.from(place, () => new Float64Array(place.size));
  for (const { a, b, value } of couplings) {
    const [i, j] = [place.get(a), place.get(b)];
    if (i === j) continue;
    rows[i][i] += value;
    rows[j][j] += value;
    rows[i][j] -= value;
    rows[j][i] -= value;
  }
  const last = others.size;
  for (let pivot = 0; pivot < last; pivot++) {
    if (rows[pivot][pivot] < 1e-9) continue;
    for (let i = pivot + 1; i <= last; i++) {
      const factor = rows[i][pivot] / rows[pivot][pivot];
      if (factor !== 0) for (let j = pivot; j <= last; j++) rows[i][j] -= factor * rows[pivot][j];
    }
  }
  return rows[last][last];
}
