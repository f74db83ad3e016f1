import { create } from 'zustand';

export type Theme = 'light' | 'dark';

const lightSystem = matchMedia('(prefers-color-scheme: light)');

/** Follows the system until the user picks one. */
export const useTheme = create<{ readonly theme: Theme }>(() => ({ theme: 'dark' }));

export function setTheme(theme: Theme): void {
  document.documentElement.dataset.theme = theme;
  useTheme.setState({ theme });
}

setTheme(lightSystem.matches ? 'light' : 'dark');
lightSystem.addEventListener('change', ({ matches }) => setTheme(matches ? 'light' : 'dark'));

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
