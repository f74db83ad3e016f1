import { create } from 'zustand';

export interface Shortcut {
  /** The heading that it stands under in the help sheet. */
  readonly group: string;
  readonly label: string;
  /**
   * Any one of these, such as "K", "?", "F2", "Shift+ArrowUp" or "Mod+Z", where Mod is Ctrl or ⌘. An entry without
   * `run` only tells of a gesture, in any words: "Middle-drag".
   */
  readonly keys: readonly string[];
  /** It needs the canvas to have the focus, as other controls use the same keys. */
  readonly onCanvas?: boolean;
  /** Of the shortcuts that share a key, one whose `when` holds goes before one that has none. */
  when?(): boolean;
  run?(event: KeyboardEvent): void;
}

/** Every shortcut of the page. The help sheet is made from this list. */
export const useShortcuts = create<{ readonly shortcuts: readonly Shortcut[] }>(() => ({ shortcuts: [] }));

export function registerShortcuts(...added: Shortcut[]): void {
  useShortcuts.setState(({ shortcuts }) => ({ shortcuts: [...shortcuts, ...added] }));
}

const IS_APPLE = /Mac|iPhone|iPad/.test(navigator.userAgent);
const KEY_TITLES: Record<string, string> = {
  Mod: IS_APPLE ? '⌘' : 'Ctrl',
  ArrowLeft: '←',
  ArrowRight: '→',
  ArrowUp: '↑',
  ArrowDown: '↓',
  Escape: 'Esc',
};

/** As the user's keyboard has it: "Ctrl+Z". */
export function keyTitle(keys: string): string {
  return keys.replace(/\w+/g, (name) => KEY_TITLES[name] ?? name);
}

function keysOf({ key, ctrlKey, metaKey, altKey, shiftKey }: KeyboardEvent): string {
  // Shift is part of how a sign such as "?" is typed, on some keyboards and not on others.
  const isSign = key.length === 1 && !/[a-z ]/i.test(key);
  const name = key === ' ' ? 'Space' : key.length === 1 ? key.toUpperCase() : key;
  return [(ctrlKey || metaKey) && 'Mod', altKey && 'Alt', shiftKey && !isSign && 'Shift', name]
    .filter(Boolean)
    .join('+');
}

const TAKES_KEYS = 'textarea, input:not([type=checkbox], [type=radio], [type=range]), [role=menu], dialog';

window.addEventListener('keydown', (event) => {
  if (event.defaultPrevented || !event.key) return;
  const keys = keysOf(event);
  const target = event.target instanceof Element ? event.target : null;
  const isTyping = target?.closest(keys.startsWith('Mod+') ? TAKES_KEYS : `select, ${TAKES_KEYS}`);
  if (isTyping && !/^(F\d+|Mod\+[SO])$/.test(keys)) return;
  // The buttons that lie over the canvas have no use for arrows.
  const isPassedOn = event.key.startsWith('Arrow') && target?.matches('main button');
  const isOnCanvas = target instanceof HTMLCanvasElement || target === document.body || isPassedOn;
  const matching = useShortcuts
    .getState()
    .shortcuts.filter((shortcut) => shortcut.run && shortcut.keys.includes(keys) && (isOnCanvas || !shortcut.onCanvas));
  const shortcut = matching.find(({ when }) => when?.()) ?? matching.find(({ when }) => !when);
  if (!shortcut) return;
  event.preventDefault();
  shortcut.run?.(event);
});
