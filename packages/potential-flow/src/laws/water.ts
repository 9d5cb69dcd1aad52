import { InputError } from '@pbnd/graph';
import type { FlowEdgeAttributes } from '../flow-types.js';
import { checkPipe, crossSection, nonNegative, positive, type Pipe } from './pipe.js';

// Flow is in m³/s and the potential is the head in m. The constants are EPANET's, converted exactly from feet, so that
// its results are reproduced.
const FOOT = 0.3048;
const GRAVITY = 32.2 * FOOT;
const WATER_VISCOSITY = 1.1e-5 * FOOT ** 2;

export const HAZEN_WILLIAMS_EXPONENT = 1.852;
const HAZEN_WILLIAMS_CONSTANT = 4.727 * FOOT ** (4.871 - 3 * HAZEN_WILLIAMS_EXPONENT);
const MANNING_CONSTANT = FOOT ** (1.333 - 2) / 1.49 ** 2;
const MINOR_LOSS_CONSTANT = 0.02517 / FOOT;

export interface WaterPipe extends Pipe {
  /** Hazen-Williams: the coefficient C. Manning: the coefficient n. Darcy-Weisbach: the wall's roughness in m. */
  readonly roughness: number;
}

/** For the exponent 1.852, flow in m³/s and head in m. */
export function hazenWilliamsConductance(pipe: WaterPipe): number {
  const { length, diameter } = checkPipe(pipe);
  const smoothConductance = (diameter ** 4.871 / (HAZEN_WILLIAMS_CONSTANT * length)) ** (1 / HAZEN_WILLIAMS_EXPONENT);
  return positive(pipe.roughness, 'roughness') * smoothConductance;
}

/** Of a full pipe, for exponent 2, flow in m³/s and head in m. */
export function manningConductance(pipe: WaterPipe): number {
  const { length, diameter } = checkPipe(pipe);
  const velocityFactor = Math.sqrt((diameter / 4) ** 1.333 / (MANNING_CONSTANT * length));
  return (crossSection(diameter) * velocityFactor) / positive(pipe.roughness, 'roughness');
}

/**
 * The edge attributes of a pipe whose friction factor follows its flow, for exponent 2, flow in m³/s and head in m.
 * The kinematic `viscosity` is in m²/s; the default is that of water at 20 °C.
 */
export function darcyWeisbachAttributes(
  pipe: WaterPipe,
  { viscosity = WATER_VISCOSITY }: { readonly viscosity?: number } = {},
): Required<Pick<FlowEdgeAttributes, 'conductance' | 'reynoldsPerFlow' | 'relativeRoughness'>> {
  const { length, diameter } = checkPipe(pipe);
  if (nonNegative(pipe.roughness, 'roughness') >= diameter) {
    throw new InputError(`must be less than the diameter of ${diameter} m, not ${pipe.roughness} m`, {
      field: 'roughness',
    });
  }
  const area = crossSection(diameter);
  return {
    conductance: area * Math.sqrt((2 * GRAVITY * diameter) / length),
    reynoldsPerFlow: diameter / (area * positive(viscosity, 'viscosity')),
    relativeRoughness: pipe.roughness / diameter,
  };
}

/** The edge attribute `quadraticLoss` of fittings that lose `coefficient` velocity heads, for m³/s and head in m. */
export function minorLoss({
  coefficient,
  diameter,
}: {
  readonly coefficient: number;
  readonly diameter: number;
}): number {
  return (MINOR_LOSS_CONSTANT * nonNegative(coefficient, 'coefficient')) / positive(diameter, 'diameter') ** 4;
}
