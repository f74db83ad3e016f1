import { distance } from 'fastest-levenshtein';

/** A sentence, after a space, that offers the name which was probably meant; nothing if none is near. */
export function suggestion(typed: string, names: Iterable<string>): string {
  const wanted = typed.trim().toLowerCase();
  // Two letters that changed places count as two edits.
  let least = Math.min(wanted.length, 1 + Math.max(2, wanted.length >> 2));
  let nearest: string | undefined;
  for (const name of names) {
    if (Math.abs(name.length - wanted.length) >= least) continue;
    const edits = distance(wanted, name.toLowerCase());
    if (edits < least) [least, nearest] = [edits, name];
  }
  return nearest === undefined ? '' : ` Did you mean ${nearest}?`;
}
