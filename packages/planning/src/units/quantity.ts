import { InputError, quote } from '@pbnd/graph';
import { numberReadings } from '@pbnd/network-files';
import { findUnit, type Kind, type Unit } from './units.js';

export interface WrittenQuantity {
  readonly value: number;
  /** As written; empty if there is none. */
  readonly unit: string;
}

const QUANTITY = /^([+\u2212-]?[\d.,]+(?:[\s'’]\d{3}(?!\d)[\d.,]*)*(?:e[+-]?\d+)?)\s*(.*)$/iu;
const LONGEST_QUANTITY = 100;
/** Far beyond any real quantity, and small enough to be squared in any unit. */
const LARGEST_NUMBER = 1e50;

/** Splits "13 GW" into its number and its unit. A decimal comma is taken, unless it could separate thousands. */
export function splitQuantity(text: string): WrittenQuantity {
  const match = text.length > LONGEST_QUANTITY ? null : QUANTITY.exec(text.trim());
  const [, digits = '', unit = ''] = match ?? [];
  const values = numberReadings(digits);
  if (values.length > 1 && digits.includes(',')) {
    const readings = `${digits.replace(',', '')} or ${digits.replace(',', '.')}`;
    throw new InputError(`${quote(digits)} could mean ${readings}; write one of those`);
  }
  const value = values.at(0);
  if (value === undefined || !(Math.abs(value) < LARGEST_NUMBER)) {
    throw new InputError(`${quote(text)} is not a number followed by a unit`);
  }
  return { value, unit };
}

/** The unit of that spelling, which must be of one of the `kinds`. `examples` lists units that would do. */
export function requireUnit(spelling: string, kinds: readonly Kind[], examples: string): Unit {
  if (spelling === '') throw new InputError(`needs a unit, such as ${examples}`);
  const unit = findUnit(spelling);
  if (unit === undefined) throw new InputError(`the unit ${quote(spelling)} is unknown; use one such as ${examples}`);
  if (kinds.includes(unit.kind)) return unit;
  throw new InputError(`${unit.symbol} is a unit of ${unit.kind}; use one such as ${examples}`);
}

export function lengthUnit(spelling: string): Unit {
  return requireUnit(spelling, ['length'], 'km, m, mi or ft');
}

/** As `splitQuantity`, and also "DN 900" (millimetres) and "NPS 36" (inches). */
export function splitSize(text: string): WrittenQuantity {
  const nominal = /^(DN|NPS)\s*([\d.,]+)$/iu.exec(text.trim());
  if (nominal === null) return splitQuantity(text);
  return { value: splitQuantity(nominal[2]).value, unit: nominal[1].toUpperCase() === 'DN' ? 'mm' : 'in' };
}

export function requirePositive(value: number, text: string): number {
  if (value > 0 && value < Infinity) return value;
  throw new InputError(`must be above 0, not ${quote(text)}`);
}
