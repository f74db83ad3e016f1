import { create } from 'zustand';
import { isInputError } from '../design/input-error.ts';

export interface Notice {
  readonly kind: 'error' | 'warning' | 'news';
  readonly title: string;
  readonly lines: readonly string[];
  readonly action?: { readonly label: string; run(): void };
}

/** The latest thing that the user must be told. It stays until it is dismissed or overtaken. */
export const useNotice = create<{ readonly notice: Notice | null }>(() => ({ notice: null }));

export function notify(notice: Notice | null): void {
  useNotice.setState({ notice });
}

export function reportError(title: string, error: unknown): void {
  // Recovery tells of an engine that has stopped, once for all the calls that it cut short.
  if (error instanceof Error && error.name === 'EngineStopped') return;
  const message = error instanceof Error ? error.message : String(error);
  const lines = isInputError(error) ? [message] : [message, 'This is not a fault in your files.'];
  notify({ kind: 'error', title, lines });
}

export function warn(lines: readonly string[]): void {
  const title = `Opened with ${lines.length} warning${lines.length === 1 ? '' : 's'}`;
  notify(lines.length > 0 ? { kind: 'warning', title, lines } : null);
}

export function dismissError(): void {
  if (useNotice.getState().notice?.kind === 'error') notify(null);
}
