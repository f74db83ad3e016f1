import { create } from 'zustand';

export type Theme = 'light' | 'dark';

const lightSystem = matchMedia('(prefers-color-scheme: light)');

/** Follows the system until the user picks one. */
export const useTheme = create<{ readonly theme: Theme }>(() => ({ theme: 'dark' }));

const STORED_AS = 'fillwright-theme';

function showTheme(theme: Theme): void {
  document.documentElement.dataset.theme = theme;
  useTheme.setState({ theme });
}

/** Where storage is forbidden, a choice lasts until the page is closed. */
function tryStorage<Value>(act: (storage: Storage) => Value): Value | null {
  try {
    return act(localStorage);
  } catch {
    return null;
  }
}

const systemTheme = (): Theme => (lightSystem.matches ? 'light' : 'dark');

/** Picking the system's own theme goes back to following the system. */
export function setTheme(theme: Theme): void {
  tryStorage((storage) =>
    theme === systemTheme() ? storage.removeItem(STORED_AS) : storage.setItem(STORED_AS, theme),
  );
  showTheme(theme);
}

function showPreferred(): void {
  const stored = tryStorage((storage) => storage.getItem(STORED_AS));
  showTheme(stored === 'light' || stored === 'dark' ? stored : systemTheme());
}

showPreferred();
lightSystem.addEventListener('change', showPreferred);

/** As many as `ui/theme.css` defines. */
const LAYER_COLOURS = 10;

/** The name of the CSS variable that holds a layer's colour. */
export function layerVariable(layer: number): string {
  return `--layer-${layer % LAYER_COLOURS}`;
}

const colours = new Map<string, string>();

/** The value of a CSS variable, as hex digits. Cached, because reading it can make the browser lay out the page. */
export function themeColour(variable: string): string {
  const key = useTheme.getState().theme + variable;
  if (!colours.has(key)) colours.set(key, getComputedStyle(document.documentElement).getPropertyValue(variable).trim());
  return colours.get(key) as string;
}
