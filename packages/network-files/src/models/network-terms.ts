import type { NetworkFormulation } from '@pbnd/graph';
import type { Program, Term } from './program.js';

export type Corridor = NetworkFormulation['corridors'][number];
export type Scenario = NonNullable<NetworkFormulation['scenarios']>[number];
export type Way = Scenario['ways'][number][number];
export type Range = Way['flow'];

/** The variable that is always 1. */
export const ONE = 'one';

/** Solvers drop or refuse smaller numbers, which in a scaled model are the rounding errors of its ranges. */
const NOISE = 1e-9;

export function scaled([low, high]: Range, unit: number): Range {
  const clean = (value: number): number => (Math.abs(value / unit) < NOISE ? 0 : value / unit);
  return [clean(low), clean(high)];
}

export function multiplied(factor: number, terms: readonly Term[]): Term[] {
  return terms.map(([coefficient, ...variables]) => [factor * coefficient, ...variables]);
}

/** Requires that the sum is, or is at most, 0. Like terms are joined, as readers refuse a variable twice in a row. */
export function requireSum(program: Program, name: string, terms: readonly Term[], sense: '<=' | '='): void {
  const joined = new Map<string, Term>();
  for (const [coefficient, ...variables] of terms) {
    const key = variables.join(' ');
    joined.set(key, [coefficient + (joined.get(key)?.[0] ?? 0), ...variables]);
  }
  const row = [...joined.values()].filter(([coefficient]) => coefficient !== 0);
  if (row.length > 0) program.require(name, row, sense);
}

/** A quantity that lies in the range while the binary `on` is 1, and is 0 otherwise. */
export function switched(program: Program, name: string, [low, high]: Range, on: string): Term[] {
  if (high - low < NOISE / 10) return [[(low + high) / 2, on]];
  program.variable(
    name,
    on === ONE ? { lower: low, upper: high } : { lower: Math.min(low, 0), upper: Math.max(high, 0) },
  );
  if (on !== ONE && high !== 0)
    requireSum(
      program,
      `most_${name}`,
      [
        [1, name],
        [-high, on],
      ],
      '<=',
    );
  if (on !== ONE && low !== 0)
    requireSum(
      program,
      `least_${name}`,
      [
        [-1, name],
        [low, on],
      ],
      '<=',
    );
  return [[1, name]];
}
