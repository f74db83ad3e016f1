import type { ThreeStepConstants } from '../design/surface-constants.ts';

// Tugbawa's model as He, Kahng, Tam and Xiong (2005) state it. Depths are µm.

export interface Wear {
  /** Of the copper below the oxide beside it; negative where it stands proud. */
  readonly dishing: number;
  /** The oxide that is lost. */
  readonly erosion: number;
}

/** A wire in an array: its width and space in µm, and the effective density of all metal round it. */
export interface WirePattern {
  readonly width: number;
  readonly space: number;
  readonly density: number;
}

/** Blanket rates, and the depth at which the pad lets go of the copper. */
export interface Phase {
  readonly copperRate: number;
  readonly upRate: number;
  readonly depth: number;
}

/** Wider lines and spaces wear like this one, as the pad bends fully into them. In µm. */
const WIDEST = 100;
const NARROWEST = 0.01;
/** A wire is never polished thinner than this share of itself, so that its resistance stays finite. */
const THINNEST = 0.05;

export function threeStepWear(pattern: WirePattern, constants: ThreeStepConstants): Wear {
  const [width, space] = [pattern.width, pattern.space].map((side) => Math.min(WIDEST, Math.max(NARROWEST, side)));
  const density = Math.min(0.95, Math.max(0.01, pattern.density));
  const rounded = 1 + constants.rounding * Math.exp(-space / constants.roundingLength);
  const depth = constants.maxDishing * width ** constants.widthExponent * space ** constants.spaceExponent;
  let barrier = constants.barrierThickness;
  let dishing = 0;

  /** Polishes what is left of the barrier, and returns the time that remains for the oxide. */
  const clearBarrier = (copperRate: number, rate: number, time: number): number => {
    if (barrier <= 0) return time;
    const after = (t: number): Wear => settle({ copperRate, upRate: rate * rounded, depth }, density, dishing, t);
    const clears = after(time).erosion > barrier;
    const spent = clears ? firstRoot((t) => barrier - after(t).erosion, time) : time;
    const wear = after(spent);
    [dishing, barrier] = [wear.dishing, clears ? 0 : barrier - wear.erosion];
    return time - spent;
  };

  const { overpolishCopperRate, finalCopperRate } = constants;
  const second = clearBarrier(overpolishCopperRate, constants.overpolishBarrierRate, constants.overpolishTime);
  const overpolish = { copperRate: overpolishCopperRate, upRate: constants.overpolishOxideRate * rounded, depth };
  const overpolished = settle(overpolish, density, dishing, second);
  dishing = overpolished.dishing;
  const third = clearBarrier(finalCopperRate, constants.finalBarrierRate, constants.finalTime);
  const final = { copperRate: finalCopperRate, upRate: constants.finalOxideRate * rounded, depth };
  const wear = buff(final, { width, space, density }, dishing, third);
  return { dishing: wear.dishing, erosion: overpolished.erosion + wear.erosion };
}

/** What polishing multiplies the resistance of a wire `thickness` µm thick by. */
export function resistanceFactor({ dishing, erosion }: Wear, thickness: number): number {
  return 1 / Math.max(THINNEST, 1 - (dishing + erosion) / thickness);
}

/** Copper beside barrier or oxide for `time`, from a dishing of `start`. */
export function settle({ copperRate, upRate, depth }: Phase, density: number, start: number, time: number): Wear {
  const mixed = copperRate * (1 - density) + upRate * density;
  const tau = (depth * (1 - density)) / mixed;
  const change = (tau * (copperRate - upRate) - start) * (1 - Math.exp(-time / tau));
  return { dishing: start + change, erosion: (upRate * (copperRate * time - density * change)) / mixed };
}

/** The last step, in which oxide wears faster than copper: alone at first, until the pad reaches the copper. */
export function buff({ copperRate, upRate, depth }: Phase, pattern: WirePattern, start: number, time: number): Wear {
  const { width, space, density } = pattern;
  const alone = Math.min(time, Math.max(0, ((start - depth) * (1 - density)) / upRate));
  const lost = (upRate * alone) / (1 - density);
  const proud = (depth * space) / width;
  const tau = (proud * density) / (copperRate * (1 - density) + upRate * density);
  const steady = tau * (copperRate - upRate);
  const together = time - alone;
  const change = (steady - (start - lost)) * (1 - Math.exp(-together / tau));
  return {
    dishing: start - lost + change,
    erosion: lost + upRate * (1 + steady / proud) * together - (upRate * tau * change) / proud,
  };
}

/** Where a falling function, positive at 0 and not at `limit`, crosses zero. */
export function firstRoot(falling: (time: number) => number, limit: number): number {
  let [low, high] = [0, limit];
  for (let step = 0; step < 48; step++) {
    const middle = (low + high) / 2;
    if (falling(middle) > 0) low = middle;
    else high = middle;
  }
  return (low + high) / 2;
}
