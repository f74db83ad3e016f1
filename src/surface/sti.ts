import type { StiConstants } from '../design/surface-constants.ts';
import { firstRoot } from './three-step.ts';

// Lee's two-material model as Chen, Kahng, Robins and Zelikovsky (2002) use it. `density` is the effective density
// of the active layer, and heights are µm above the silicon.

export interface StiSurface {
  /** Of the active areas: their nitride, and any oxide still on it. */
  readonly height: number;
  /** From there down to the oxide in the trenches. */
  readonly step: number;
}

/** An empty place would wear infinitely fast. */
const SPARSEST = 0.01;

/** The surface after `time` seconds. */
export function stiSurface(density: number, time: number, constants: StiConstants): StiSurface {
  const rho = Math.max(SPARSEST, density);
  const exposed = exposureTime(rho, constants);
  const oxide = oxidePhase(rho, Math.min(time, exposed), constants);
  if (time <= exposed) return { height: constants.nitrideThickness + oxide.height, step: oxide.step };
  return nitridePhase(rho, oxide.step, time - exposed, constants);
}

/** When the nitride is used up at this density. Polishing must stop when that happens at the sparsest place. */
export function stiEndTime(density: number, constants: StiConstants): number {
  const rho = Math.max(SPARSEST, density);
  const exposed = exposureTime(rho, constants);
  const { step } = oxidePhase(rho, exposed, constants);
  const limit = constants.nitrideThickness / constants.nitrideRate;
  return exposed + firstRoot((time) => nitridePhase(rho, step, time, constants).height, limit);
}

/** ΔH: the height that is left at the densest place when the sparsest has lost its nitride. */
export function stiRange(sparsest: number, densest: number, constants: StiConstants): number {
  return Math.max(0, stiSurface(densest, stiEndTime(sparsest, constants), constants).height);
}

/** Nitride and oxide together, from a step of `start`. */
export function nitridePhase(density: number, start: number, time: number, constants: StiConstants): StiSurface {
  const { oxideRate, nitrideRate, nitrideThickness } = constants;
  const contact = contactHeight(density, constants);
  const gain = (1 - density) / (density * contact);
  const tau = 1 / (oxideRate / contact + gain * nitrideRate);
  const steady = (oxideRate - nitrideRate) * tau;
  const change = (steady - start) * (1 - Math.exp(-time / tau));
  const lost = nitrideRate * ((1 + gain * steady) * time - gain * tau * change);
  return { height: nitrideThickness - lost, step: start + change };
}

/** Oxide alone. Its height is above the nitride. */
function oxidePhase(density: number, time: number, constants: StiConstants): StiSurface {
  const { oxideRate, thickness, stepHeight } = constants;
  const contact = contactHeight(density, constants);
  const touching = Math.min(contact, stepHeight);
  const touched = (density * (stepHeight - touching)) / oxideRate;
  const step =
    time <= touched
      ? stepHeight - (oxideRate * time) / density
      : touching * Math.exp((-(time - touched) * oxideRate) / (density * contact));
  return { height: thickness - oxideRate * time - (1 - density) * (stepHeight - step), step };
}

/** When the oxide over the nitride is gone. It wears ever more slowly, so Newton's steps never overshoot. */
function exposureTime(density: number, constants: StiConstants): number {
  const contact = contactHeight(density, constants);
  let time = 0;
  for (let round = 0; round < 100; round++) {
    const { height, step } = oxidePhase(density, time, constants);
    if (height <= 1e-14 * constants.thickness) break;
    time += height / (constants.oxideRate * (1 + (Math.min(1, step / contact) * (1 - density)) / density));
  }
  return time;
}

function contactHeight(density: number, constants: StiConstants): number {
  return constants.contactHeight + constants.sparseContactHeight * Math.exp(-density / constants.contactDecay);
}
