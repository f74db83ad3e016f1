import type { Progress } from '../jobs/job.ts';

export const EXIT = { violations: 1, badInput: 2, fault: 3 };

const BAR_WIDTH = 24;
const CLEAR_LINE = '\r\x1b[K';
let shownProgress = '';

/** The result: one JSON value, or lines for people. */
export function report(json: boolean | undefined, value: unknown, lines: readonly string[]): void {
  clearProgress();
  process.stdout.write(`${json ? JSON.stringify(value, null, 2) : printable(lines.join('\n'))}\n`);
}

/** A line on standard error. */
export function note(line: string): void {
  clearProgress();
  process.stderr.write(`${printable(line)}\n`);
}

export function showProgress({ stage, fraction }: Progress): void {
  if (!process.stderr.isTTY || process.env.TERM === 'dumb') return;
  const line = `${'█'.repeat(Math.round(fraction * BAR_WIDTH)).padEnd(BAR_WIDTH, '░')} ${stage}`;
  if (line !== shownProgress) process.stderr.write(CLEAR_LINE + (shownProgress = line));
}

/** Lines of aligned columns. The first is set to the left, and the others, being numbers, to the right. */
export function table(rows: readonly (readonly string[])[]): string[] {
  const widths = rows[0].map((_, k) => rows.reduce((most, row) => Math.max(most, row[k].length), 0));
  return rows.map((row) => row.map((cell, k) => (k ? cell.padStart(widths[k]) : cell.padEnd(widths[k]))).join('  '));
}

function clearProgress(): void {
  if (shownProgress) process.stderr.write(CLEAR_LINE);
  shownProgress = '';
}

/** Names come from the user's files, and must not drive the terminal. */
function printable(text: string): string {
  return text.replace(/[^\P{Cc}\n]/gu, '?');
}

export function warn(message: string): void {
  note(`warning: ${message}`);
}
