import type { NetAdvice } from '../../engine/advice/net-advice.ts';

export function roundedTime(seconds: number): string {
  const digits = Math.abs(seconds) < 1e-9 ? 1 : 0;
  return `${(seconds * 1e12).toLocaleString('en', { minimumFractionDigits: digits, maximumFractionDigits: digits })}\u00a0ps`;
}

export function changesNothing({ buffers, wires }: NetAdvice): boolean {
  return buffers.length + wires.length === 0;
}

/** Meeting the slew bound can cost time. */
export function gainText({ before, after }: NetAdvice): string {
  const gain = after.time - before.time;
  return `${roundedTime(Math.abs(gain))} ${gain < 0 ? 'slower' : 'faster'}`;
}
