const BUS_BITS = /(?<!^|\\)(\[\d+\])+$/;
const NUMBER = /^\d+(e\d+)?$/i;

/**
 * A name from a DEF or a label as IEEE 1481 spells it. A slash between two parts divides the hierarchy and brackets at
 * the end are a bus's bit, unless they are already escaped. Every other special character gets a backslash. SPEF has no
 * way to write a space, a character beyond ASCII or a name that is a number, so those get an underscore.
 */
export function spefName(name: string): string {
  const bits = BUS_BITS.exec(name)?.[0] ?? '';
  const stem = name.slice(0, name.length - bits.length);
  const spelt = stem.replace(/\\.|\W/gsu, (text: string, at: number) => {
    const isDivider = text === '/' && at > 0 && at < stem.length - 1 && stem[at - 1] !== '/';
    if (isDivider) return text;
    const character = text.length > 1 && text[0] === '\\' ? text.slice(1) : text;
    return /\w/.test(character) ? character : /[!-~]/.test(character) ? `\\${character}` : '_';
  });
  return (spelt === '' || NUMBER.test(spelt) ? `_${spelt}` : spelt) + bits;
}

/** Spells names so that no two become one. */
export class NameTable {
  /** Those whose letters had to change. */
  readonly renamed: string[] = [];
  private readonly spellings = new Map<string, string>();
  private readonly taken = new Set<string>();

  spell(name: string): string {
    let spelt = this.spellings.get(name);
    if (spelt !== undefined) return spelt;
    spelt = spefName(name);
    for (let copy = 2; this.taken.has(spelt); copy++) spelt = spefName(`${name}_${copy}`);
    if (spelt.replaceAll('\\', '') !== name.replaceAll('\\', '')) this.renamed.push(name);
    this.spellings.set(name, spelt);
    this.taken.add(spelt);
    return spelt;
  }
}
