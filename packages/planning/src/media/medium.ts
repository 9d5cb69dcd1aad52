import type { ExistingPipe, NetworkTerms } from '../network/network.js';
import type { Scale } from '../units/units.js';
import type { PricedSize } from '../study/study.js';

/**
 * The physics of what is carried. A size is an inner diameter in m or a cross-section in m². A level is what a gauge
 * shows: absolute pressure in Pa, pressure head in m, or voltage in V. A flow is in kg/s, m³/s or A.
 */
export interface Medium {
  readonly label: string;
  readonly noun: 'pipe' | 'line';
  readonly exponent: number;
  readonly figures: {
    readonly size: 'diameter' | 'crossSection';
    readonly level: 'pressure' | 'voltage';
    readonly intensity: 'velocity' | 'currentDensity';
  };
  readonly intensityUnit: string;
  /** Planners usually stay below this velocity or current density. */
  readonly usualIntensity: number;
  /** Of new pipes. */
  readonly roughness?: number;
  /** Whether elevation is part of the potential. */
  readonly feelsHeight: boolean;
  readonly assumptions: readonly string[];
  /** Illustrative. */
  readonly catalogue: readonly PricedSize[];
  /** The scale of a unit as the user spells it, or an InputError. */
  flowScale(spelling: string): Scale;
  conductance(size: number, length: number, roughness?: number): number;
  /** The roughness that gives a pipe its whole loss at `flow`, if that can differ from the pipe's `roughness`. */
  roughnessOf?(pipe: ExistingPipe, length: number, flow: number): number;
  /** The share of the demand's flow that runs in a design with this drop at that flow. Default: all of it. */
  load?(drop: number): number;
  potential(level: number, elevation: number): number;
  level(potential: number, elevation: number): number;
  /** Velocity or current density where the level is `level`. */
  intensity(flow: number, size: number, level: number): number;
}

/** The levels at the source and, at the least, at the sink. */
export interface Levels {
  readonly inlet: number;
  readonly outlet: number;
  /** In place of the usual natural gas. */
  readonly gas?: NetworkTerms['gas'];
}

export function boreArea(diameter: number): number {
  return (Math.PI / 4) * diameter ** 2;
}
