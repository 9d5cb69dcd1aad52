import { InputError } from '@pbnd/graph';
import { filledCells, type TableRow } from '../rows.js';
import type { CellStyle } from './styles.js';
import { walk } from './walk.js';

/** What the sheets of a workbook have in common. */
interface Shared {
  readonly strings: readonly string[];
  readonly styles: readonly CellStyle[];
}

interface Row extends TableRow {
  readonly cells: (string | number)[];
  shownUnits?: Record<number, string>;
  mark?: TableRow['mark'];
}

interface Cell {
  readonly column: number;
  readonly type?: string;
  readonly style?: CellStyle;
  raw: string;
  formula?: boolean;
}

/** Wider than any table of ours; it bounds the memory of a row with one far cell. */
const MOST_COLUMNS = 1000;
/** Spreadsheets count days from 30 December 1899. */
const DAYS_BEFORE_1970 = 25_569;

function columnOf(reference: string): number {
  let column = 0;
  for (const letter of reference.replace(/[^A-Z]/g, '')) column = 26 * column + letter.charCodeAt(0) - 64;
  return column - 1;
}

function cellValue({ type, raw, style, formula }: Cell, strings: readonly string[]): string | number {
  // Read as empty, a formula that was never computed would take the column's default.
  if (raw === '') return formula && type !== 'str' ? '#formula without a saved value' : '';
  if (type === 's') return (strings.at(Number(raw)) ?? '').trim();
  if (type === 'b') return raw === '1' ? 'true' : 'false';
  if (type !== undefined && type !== 'n') return raw.trim();
  if (!style?.isDate) return Number(raw);
  // A typed 1.5 that became 1 May must not pass for 46,143.
  const date = new Date((Number(raw) - DAYS_BEFORE_1970) * 86_400_000);
  return Number.isNaN(date.getTime()) ? Number(raw) : date.toISOString().replace(/T00:00.*|:00\.000Z/, '');
}

function setCell(row: Row, column: number, value: string | number, unit?: string): void {
  if (column >= MOST_COLUMNS) {
    throw new InputError(`the sheet is wider than the limit of ${MOST_COLUMNS} columns`, { line: row.line });
  }
  while (row.cells.length < column) row.cells.push('');
  row.cells[column] = value;
  if (unit && typeof value === 'number') (row.shownUnits ??= {})[column] = unit;
}

/** A merged cell counts in each of its rows, but in its first column alone: across columns it is a title. */
function spreadMerged(rows: readonly Row[], ranges: readonly string[]): void {
  const places = new Map(rows.map(({ line }, place) => [line, place]));
  for (const range of ranges) {
    const [, letters = '', top = '', bottom = ''] = /^([A-Z]+)(\d+):[A-Z]+(\d+)$/.exec(range) ?? [];
    const [column, first] = [columnOf(letters), places.get(Number(top))];
    if (first === undefined) continue;
    const { cells, shownUnits } = rows[first];
    const value = cells.at(column) ?? '';
    for (let place = first + 1; place < rows.length && rows[place].line <= Number(bottom); place++) {
      setCell(rows[place], column, value, shownUnits?.[column]);
    }
  }
}

/** The filled rows of a sheet. Reading stops soon after there are more than `most`. */
export function readSheet(part: Uint8Array | undefined, { strings, styles }: Shared, most: number): TableRow[] {
  const rows: Row[] = [];
  const merged: string[] = [];
  let row: Row = { line: 0, cells: [] };
  let cell: Cell = { column: -1, raw: '' };
  walk(
    part,
    (name, { r: reference, t: type, s: style = '0', hidden, ref: range }) => {
      if (name === 'row') {
        row = { line: reference === undefined ? row.line + 1 : Number(reference), cells: [] };
        if (hidden === '1' || hidden === 'true') row.mark = 'hidden';
        cell = { column: -1, raw: '' };
      } else if (name === 'c') {
        const column = reference === undefined ? cell.column + 1 : columnOf(reference);
        cell = { column, type, style: styles.at(Number(style)), raw: '' };
      } else if (name === 'f') cell.formula = true;
      else if (name === 'mergeCell' && range !== undefined) merged.push(range);
    },
    (name, text) => {
      if (name === 'v' || name === 't') cell.raw += text;
      if (name === 'row' && filledCells(row) > 0) rows.push(row);
      const value = name === 'c' ? cellValue(cell, strings) : '';
      if (value === '') return;
      setCell(row, cell.column, value, cell.style?.unit);
      if (cell.style?.struckOut) row.mark ??= 'struck out';
    },
    () => rows.length > most,
  );
  spreadMerged(rows, merged);
  return rows;
}
