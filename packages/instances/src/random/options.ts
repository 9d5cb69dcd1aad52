import { InputError, quote } from '@pbnd/graph';

export function requireChoice<Choice>(value: Choice, choices: readonly Choice[], field: string): Choice {
  if (choices.includes(value)) return value;
  throw new InputError(`must be one of ${choices.join(', ')}, not ${quote(value)}`, { field });
}

export function requireWhole(value: number, least: number, most: number, field: string): number {
  if (Number.isInteger(value) && value >= least && value <= most) return value;
  throw new InputError(`must be a whole number from ${least} to ${most}, not ${quote(value)}`, { field });
}
