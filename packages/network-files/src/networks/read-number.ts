import { InputError, quote, requireNumber, type NumberRule, type Place } from '@pbnd/graph';
import { parseDecimal } from '../text/decimal.js';

/** A number in a format whose specification fixes the decimal point. */
export function readNumber(text: string | undefined, rule: NumberRule, place: Place): number {
  const value = text === undefined ? undefined : parseDecimal(text);
  if (text === undefined || value !== undefined) return requireNumber(value, rule, place);
  const hint = /^[+-]?[\d.]+,[\d,.]+$/.test(text) ? '; write it with a decimal point and no commas' : '';
  throw new InputError(`${quote(text)} is not a number${hint}`, place);
}
