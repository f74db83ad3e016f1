/** A `ref` that scrolls its element into view, for one that may appear beyond the foot of a panel or list. */
export function reveal(element: HTMLElement | null): void {
  element?.scrollIntoView({ block: 'nearest' });
}
