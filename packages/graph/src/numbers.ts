import { InputError, quote, type Place } from './errors.js';

const RULES = {
  finite: ['a finite number', (value: number) => Number.isFinite(value)],
  positive: ['a finite number above 0', (value: number) => value > 0 && value < Infinity],
  nonNegative: ['a finite number of at least 0', (value: number) => value >= 0 && value < Infinity],
  nonNegativeOrInfinite: ['a number of at least 0, or Infinity', (value: number) => value >= 0],
  atLeastOne: ['a finite number of at least 1', (value: number) => value >= 1 && value < Infinity],
} as const;

export type NumberRule = keyof typeof RULES;

/** The value as a number, or an InputError at `place`. The text "Infinity" counts, since JSON has no such number. */
export function requireNumber(value: unknown, rule: NumberRule, place: Place): number {
  const number = value === 'Infinity' ? Infinity : value;
  const [wanted, holds] = RULES[rule];
  if (typeof number === 'number' && holds(number)) return number;
  if (value === undefined) throw new InputError(`missing; it must be ${wanted}`, place, { fault: 'missing-value' });
  throw new InputError(`must be ${wanted}, not ${typeof number === 'string' ? 'the text ' : ''}${quote(value)}`, place);
}
