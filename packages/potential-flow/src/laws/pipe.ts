import { requireNumber } from '@pbnd/graph';

export interface Pipe {
  /** In m. A pipe of length 0 is an ideal connection, of conductance `Infinity`. */
  readonly length: number;
  /** The inner diameter, in m. */
  readonly diameter: number;
}

export function positive(value: unknown, field: string): number {
  return requireNumber(value, 'positive', { field });
}

export function nonNegative(value: unknown, field: string): number {
  return requireNumber(value, 'nonNegative', { field });
}

export function checkPipe({ length, diameter }: Pipe): Pipe {
  // Adding 0 turns −0 into 0, whose reciprocal is +Infinity.
  return { length: nonNegative(length, 'length') + 0, diameter: positive(diameter, 'diameter') };
}

export function crossSection(diameter: number): number {
  return (Math.PI / 4) * diameter ** 2;
}
