import type { EdgeMode } from '@pbnd/network-design';
import { boreArea } from '../media/medium.js';
import { BAR } from '../units/units.js';
import type { EdgeLaw } from './network.js';

export const OPEN: EdgeMode = { minGain: 0, maxGain: 0 };
export const CLOSED: EdgeMode = { minFlow: 0, maxFlow: 0 };

/** Undefined for a limit that is none. */
export function finite(limit: number | undefined): number | undefined {
  return Number.isFinite(limit) ? limit : undefined;
}

/** The potential of a pressure in Pa. */
export function squaredBar(pressure: number | undefined): number | undefined {
  return finite(((pressure ?? NaN) / BAR) ** 2);
}

/** The loss of `drag` velocity heads at the mean density: `p₁² − p₂² = drag · (soundSpeed · flow / area)²`. */
export function dragLaw(drag: number, diameter: number, soundSpeed: number): EdgeLaw {
  return { conductance: (BAR * boreArea(diameter)) / (soundSpeed * Math.sqrt(drag)) };
}
