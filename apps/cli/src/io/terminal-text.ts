import { formatDigits } from '@pbnd/planning';

/** Users' text with its control characters spelt out, so that it cannot steer the terminal or break a line. */
export function safeText(text: string): string {
  return text.replace(/[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu, (letter) => {
    return `\\u${letter.charCodeAt(0).toString(16).padStart(4, '0')}`;
  });
}

export function formatNumber(value: number, digits = 5): string {
  return formatDigits(value, digits);
}

/** A gap as a percentage. */
export function formatGap(gap: number): string {
  return `${formatNumber(gap < 1e-11 ? 0 : 100 * gap, 2)} %`;
}

export function formatSeconds(seconds: number): string {
  return seconds < 1 ? `${formatNumber(1000 * seconds, 2)} ms` : `${formatNumber(seconds, 3)} s`;
}

export type Cell = string | number;

function alignColumns(rows: readonly (readonly Cell[])[]): string[] {
  const texts = rows.map((row) => row.map((cell) => (typeof cell === 'number' ? formatNumber(cell) : safeText(cell))));
  const columns = texts[0].map((_, column) => ({
    width: texts.reduce((widest, row) => Math.max(widest, row[column].length), 0),
    numeric: rows.some((row) => typeof row[column] === 'number'),
  }));
  return texts.map((row) =>
    columns
      .map(({ width, numeric }, column) => (numeric ? row[column].padStart(width) : row[column].padEnd(width)))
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
