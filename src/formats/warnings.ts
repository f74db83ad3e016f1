const SHOWN_OF_A_KIND = 3;

/** Collects warnings, and folds a long run of one kind into a count. */
export class Warnings {
  private readonly kinds = new Map<string, { shown: string[]; count: number }>();

  /** Messages of one `kind` are folded together. */
  add(message: string, kind: string = message): void {
    const entry = this.kinds.get(kind) ?? { shown: [], count: 0 };
    this.kinds.set(kind, entry);
    if (entry.count++ < SHOWN_OF_A_KIND) entry.shown.push(message);
  }

  list(): string[] {
    return [...this.kinds.values()].flatMap(({ shown, count }) =>
      count > shown.length ? shown.with(-1, `${shown.at(-1)} There are ${count - shown.length} more like it.`) : shown,
    );
  }
}
