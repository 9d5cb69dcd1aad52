import { nonNegative, positive } from './pipe.js';

export interface Conductor {
  /** In m, there and back if the return conductor is to count. */
  readonly length: number;
  /** In m². */
  readonly crossSection: number;
  /** In Ω·m: at 20 °C about 1.72e-8 for copper and 2.83e-8 for aluminium. */
  readonly resistivity: number;
}

/** In siemens, for exponent 1, current in A and potential in V. */
export function directCurrentConductance({ length, crossSection, resistivity }: Conductor): number {
  const resistancePerLength = positive(resistivity, 'resistivity') / positive(crossSection, 'crossSection');
  return 1 / Math.abs(resistancePerLength * nonNegative(length, 'length'));
}
