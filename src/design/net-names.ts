interface NameIndex {
  readonly exact: Map<string, number>;
  readonly plain: Map<string, number[]>;
}

const indexes = new WeakMap<readonly string[], NameIndex>();

/** The same for every way in which tools spell one name: with or without escapes, in any bus brackets or dividers. */
export function plainName(name: string): string {
  return name
    .replace(/\\(.?)/g, '$1')
    .replace(/[<({](\d+|\d+:\d+|[*?]+)[>)}]/g, '[$1]')
    .replace(/[.|]/g, '/');
}

/** The net that another file means by this name, if there is exactly one. */
export function netNamed(netNames: readonly string[], name: string): number | undefined {
  const { exact, plain } = nameIndex(netNames);
  const net = exact.get(name);
  if (net !== undefined) return net;
  const alike = plain.get(plainName(name));
  return alike?.length === 1 ? alike[0] : undefined;
}

/**
 * The nets that a user means, in ascending order: by a name, by a wildcard with `*` and `?`, by a range of a bus such
 * as `data[7:0]`, or by the name of a whole bus. Brackets are never a character class.
 */
export function findNets(netNames: readonly string[], wanted: string): number[] {
  const { exact, plain } = nameIndex(netNames);
  const net = exact.get(wanted);
  if (net !== undefined) return [net];
  const name = plainName(wanted);
  const alike = plain.get(name);
  if (alike) return [...alike];

  const range = /\[(\d+):(\d+)\]$/.exec(name);
  const bus = range ? name.slice(0, range.index) : name;
  const [low, high] = range ? [Number(range[1]), Number(range[2])].sort((a, b) => a - b) : [0, Infinity];
  const isBit = (other: string): boolean => {
    const bit = other.startsWith(`${bus}[`) && other.endsWith(']') ? Number(other.slice(bus.length + 1, -1)) : NaN;
    return bit >= low && bit <= high;
  };
  const fits = /[*?]/.test(name) ? (other: string) => matchesWildcard(name, other) : isBit;
  const found: number[][] = [];
  for (const [other, nets] of plain) if (fits(other)) found.push(nets);
  return found.flat().sort((a, b) => a - b);
}

/** Goes back only to the last star, so that no pattern takes exponential time. */
export function matchesWildcard(pattern: string, text: string): boolean {
  let p = 0;
  for (let t = 0, star = -1, from = 0; t < text.length;) {
    if (pattern[p] === '*') [star, from] = [p++, t];
    else if (pattern[p] === '?' || pattern[p] === text[t]) [p, t] = [p + 1, t + 1];
    else if (star >= 0) [p, t] = [star + 1, ++from];
    else return false;
  }
  while (pattern[p] === '*') p++;
  return p === pattern.length;
}

function nameIndex(netNames: readonly string[]): NameIndex {
  let index = indexes.get(netNames);
  if (index) return index;
  indexes.set(netNames, (index = { exact: new Map(), plain: new Map() }));
  for (const [net, name] of netNames.entries()) {
    const plain = plainName(name);
    index.exact.set(name, net);
    if (!index.plain.get(plain)?.push(net)) index.plain.set(plain, [net]);
  }
  return index;
}
