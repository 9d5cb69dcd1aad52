import { parseDecimal } from '../text/decimal.js';

export type DecimalMark = '.' | ',';

/** 1.234 or 1,234: a fraction to some readers and a thousand times that to others. */
const TWO_READINGS = /^[+\u2212-]?[1-9]\d{0,2}([.,])\d{3}$/;
const GROUPED = {
  '.': /^[+\u2212-]?[1-9]\d{0,2}(,\d{3})+(\.\d+)?$/,
  ',': /^[+\u2212-]?[1-9]\d{0,2}(\.\d{3})+(,\d+)?$/,
};
const SPACED = /^[+\u2212-]?\d{1,3}([\s'’]\d{3})+([.,]\d+)?$/;

/** The number that a cell spells when `mark` is the decimal mark, with or without thousands separators. */
export function parseWithMark(cell: string, mark: DecimalMark): number | undefined {
  const other = mark === '.' ? ',' : '.';
  const grouped = cell.includes(other);
  if (grouped && !GROUPED[mark].test(cell)) return undefined;
  const digits = grouped ? cell.replaceAll(other, '') : SPACED.test(cell) ? cell.replace(/[\s'’]/g, '') : cell;
  return parseDecimal(mark === '.' ? digits : digits.replace(',', '.'));
}

/** The mark in a cell that could be either a decimal mark or a thousands separator. */
export function doubtfulMark(cell: string): DecimalMark | undefined {
  return TWO_READINGS.exec(cell)?.[1] as DecimalMark | undefined;
}

/** The decimal mark that a cell proves its writer to use. */
export function provenMark(cell: string): DecimalMark | undefined {
  const withPoint = parseWithMark(cell, '.') !== undefined;
  if (withPoint === (parseWithMark(cell, ',') !== undefined)) return undefined;
  return withPoint ? '.' : ',';
}

/** The numbers that a text may mean: "1,5" has one reading, and "1,500" two. That with a decimal point comes first. */
export function numberReadings(text: string): number[] {
  return [...new Set([parseWithMark(text, '.'), parseWithMark(text, ',')])].filter((value) => value !== undefined);
}
