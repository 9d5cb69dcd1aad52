import { formatDigits } from '@pbnd/planning';
import { textWidth } from './text-width.js';

/** Users' text with its control characters spelt out, so that it cannot steer the terminal or break a line. */
export function safeText(text: string): string {
  return text.replace(/[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu, (letter) => {
    return `\\u${letter.charCodeAt(0).toString(16).padStart(4, '0')}`;
  });
}

export const TABLE_DIGITS = 5;

export function formatNumber(value: number, digits = TABLE_DIGITS): string {
  return formatDigits(value, digits);
}

export function formatSeconds(seconds: number): string {
  return seconds < 1 ? `${formatNumber(1000 * seconds, 2)} ms` : `${formatNumber(seconds, 3)} s`;
}

/** A `figure` is a number that is formatted already. */
export type Cell = string | number | { readonly figure: string };

function textOf(cell: Cell): string {
  if (typeof cell === 'number') return formatNumber(cell);
  return safeText(typeof cell === 'string' ? cell : cell.figure);
}

function alignColumns(rows: readonly (readonly Cell[])[]): string[] {
  const texts = rows.map((row) => row.map(textOf));
  const widths = texts.map((row) => row.map(textWidth));
  const columns = texts[0].map((_, column) => ({
    width: widths.reduce((widest, row) => Math.max(widest, row[column]), 0),
    numeric: rows.some((row) => typeof row[column] !== 'string'),
  }));
  return texts.map((row, line) =>
    columns
      .map(({ width, numeric }, column) => {
        const padding = ' '.repeat(width - widths[line][column]);
        return numeric ? padding + row[column] : row[column] + padding;
      })
      .join('  ')
      .trimEnd(),
  );
}

/** Aligned lines; a column that holds a number is aligned to the right. */
export function formatTable(headers: readonly string[], rows: readonly (readonly Cell[])[]): string[] {
  return alignColumns([headers, ...rows]);
}

/** Labels with their values beside them. */
export function formatFacts(facts: readonly (readonly [label: string, value: string])[]): string[] {
  return alignColumns(facts);
}
