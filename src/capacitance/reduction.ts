import { product, reciprocal, sum, type Estimate } from './estimate.ts';

export interface Coupling extends Estimate {
  readonly a: number;
  readonly b: number;
}

/**
 * The couplings that remain between the other nodes when the floating ones are eliminated, fewest neighbours first.
 * A new coupling below `negligible` times the total of the node that it replaces is dropped. The errors are carried as
 * if all values were independent, which they are only roughly.
 */
export function reduceNetwork(couplings: Iterable<Coupling>, floating: Iterable<number>, negligible = 0): Coupling[] {
  const graph = new Map<number, Map<number, Estimate>>();
  const linksOf = (node: number): Map<number, Estimate> => {
    if (!graph.has(node)) graph.set(node, new Map());
    return graph.get(node) as Map<number, Estimate>;
  };
  const join = (a: number, b: number, added: Estimate): void => {
    const known = linksOf(a).get(b);
    const link = sum(known ? [known, added] : [added]);
    linksOf(a).set(b, link);
    linksOf(b).set(a, link);
  };
  for (const coupling of couplings) if (coupling.a !== coupling.b) join(coupling.a, coupling.b, coupling);

  const left = new Set(floating);
  while (left.size > 0) {
    let [node, degree] = [0, Infinity];
    for (const other of left) if (linksOf(other).size < degree) [node, degree] = [other, linksOf(other).size];
    const links = [...linksOf(node)];
    const total = sum(linksOf(node).values());
    left.delete(node);
    graph.delete(node);
    for (const [other] of links) linksOf(other).delete(node);
    if (total.value <= 0) continue;
    links.forEach(([a, toA], k) => {
      const share = product(toA, reciprocal(total));
      for (const [b, toB] of links.slice(0, k)) {
        const through = product(share, toB);
        if (Math.abs(through.value) >= negligible * total.value) join(a, b, through);
      }
    });
  }
  return [...graph].flatMap(([a, links]) => [...links].flatMap(([b, link]) => (a < b ? [{ a, b, ...link }] : [])));
}
