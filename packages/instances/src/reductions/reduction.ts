import { InputError, requireNumber } from '@pbnd/graph';

export interface ReductionOptions {
  /** r ≥ 1. It does not change the answer. Default: 1. */
  readonly exponent?: number;
}

/** The parts of a design result that answer the original problem. */
export interface SolvedDesign {
  readonly edges: readonly { readonly key: string }[];
  readonly lowerBound: number;
}

/** Sums of the same numbers in another order differ by at most about this much, relatively. */
export const ROUNDING = 1e-12;

export function readExponent({ exponent = 1 }: ReductionOptions): number {
  return requireNumber(exponent, 'atLeastOne', { field: 'exponent' });
}

export function requireList(list: unknown, field: string): void {
  if (!Array.isArray(list) || list.length === 0) throw new InputError('must be a list of at least one', { field });
}

export function sum(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

/** Where every cost is a whole number, so is the optimum, and a lower bound may be rounded up. */
export function sharpenBound(lowerBound: number, costs: readonly number[]): number {
  return costs.every(Number.isInteger) ? Math.ceil(lowerBound * (1 - ROUNDING)) : lowerBound;
}

export function meetsBound(cost: number, lowerBound: number): boolean {
  return cost <= lowerBound * (1 + 2 * ROUNDING);
}
