import { InputError, quote, requireNumber, type NumberRule, type Place } from '@pbnd/graph';

const DECIMAL = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;

export function isDecimal(text: string): boolean {
  return DECIMAL.test(text);
}

/** A number in a format whose specification fixes the decimal point. */
export function readNumber(text: string | undefined, rule: NumberRule, place: Place): number {
  if (text === undefined || isDecimal(text)) return requireNumber(text && Number(text), rule, place);
  const hint = /^[+-]?[\d.]+,[\d,.]+$/.test(text) ? '; write it with a decimal point and no commas' : '';
  throw new InputError(`${quote(text)} is not a number${hint}`, place);
}
