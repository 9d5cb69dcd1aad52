export interface TableRow {
  /** The line of the file or the row of the sheet, from 1. */
  readonly line: number;
  /** Trimmed. Only a workbook has cells that are numbers already. */
  readonly cells: readonly (string | number)[];
  /** By column, the unit that a workbook shows after the number. With "%", it shows 1.5 as 150 %. */
  readonly shownUnits?: Readonly<Partial<Record<number, string>>>;
  /** How a workbook sets the row apart. */
  readonly mark?: 'hidden' | 'struck out';
}

/** A header without case, accents, spacing and punctuation, for comparing. */
export function headerKey(header: string): string {
  return header
    .normalize('NFKD')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, '');
}

/** The header is looked for in this many filled rows from the top. */
export const HEADER_SEARCH_ROWS = 50;

export function filledCells(row: TableRow): number {
  return row.cells.filter((cell) => cell !== '').length;
}

/** How many of a row's cells are among the `known` header keys. */
export function knownHeaders(row: TableRow, known: ReadonlySet<string>): number {
  return row.cells.filter((cell) => typeof cell === 'string' && known.has(headerKey(cell))).length;
}

/** The position of the header among the filled rows: title rows above it name fewer known columns, or are narrower. */
export function findHeader(rows: readonly TableRow[], known: ReadonlySet<string>): number {
  const top = rows.slice(0, HEADER_SEARCH_ROWS);
  const matches = top.map((row) => knownHeaders(row, known));
  if (Math.max(...matches) >= 2) return matches.indexOf(Math.max(...matches));
  const widest = Math.max(...top.map(filledCells));
  return top.findIndex((row) => filledCells(row) > widest / 2);
}
