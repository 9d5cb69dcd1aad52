import { InputError, quote } from '@pbnd/graph';
import { decodeText } from '../text/decode.js';
import { gunzipIfPacked } from '../text/gunzip.js';
import { isZip } from '../text/input-file.js';
import { readCsvRows } from './csv.js';
import { findHeader, HEADER_SEARCH_ROWS, headerKey, knownHeaders, type TableRow } from './rows.js';
import { Table } from './table.js';
import { readSheets, type Sheet } from './xlsx/workbook.js';

export interface TableOptions {
  /** Headers that the table may have. They tell the header from title rows, and the right sheet from others. */
  readonly knownHeaders?: readonly string[];
  /** The sheet of a workbook. Default: the first visible one with the most known headers. */
  readonly sheet?: string;
  /** A table of more rows is refused before it fills the memory. Default: no limit. */
  readonly mostRows?: number;
  /** Whether a row is a total or a note, which may have fewer cells than the header. It then becomes one cell. */
  readonly isRemark?: (row: TableRow) => boolean;
}

/** The top of a sheet, which tells what it holds. */
export interface SheetPreview {
  readonly name: string;
  readonly hidden: boolean;
  readonly table: Table;
}

function chooseSheet(sheets: readonly Sheet[], known: ReadonlySet<string>, wanted?: string): Sheet | undefined {
  if (wanted !== undefined) {
    const sheet = sheets.find(({ name }) => name.toLowerCase() === wanted.toLowerCase());
    if (sheet) return sheet;
    const names = sheets.map(({ name }) => quote(name));
    throw new InputError(`there is no sheet ${quote(wanted)}; found ${names.join(', ')}`);
  }
  const visible = sheets.filter(({ hidden }) => !hidden);
  const matches = visible.map((sheet) => {
    const rows = sheet.rows(HEADER_SEARCH_ROWS);
    return rows.length > 0 ? knownHeaders(rows[findHeader(rows, known)], known) : -1;
  });
  return visible.at(matches.indexOf(Math.max(...matches)));
}

function filledWidth({ cells }: TableRow): number {
  return cells.findLastIndex((cell) => cell !== '') + 1;
}

/** A row of another width has lost or gained a delimiter, so its cells may stand in the wrong columns. */
function requireHeaderWidth(row: TableRow, header: TableRow, delimiter: string): void {
  const [named, filled] = [filledWidth(header), filledWidth(row)];
  if (row.cells.length >= named && filled <= header.cells.length) return;
  const hint = filled > named && delimiter === ',' ? '; put a cell that holds a comma in quotation marks' : '';
  const counts = `the row has ${row.cells.length} ${row.cells.length === 1 ? 'cell' : 'cells'}, but the header on line ${header.line} has ${named}`;
  throw new InputError(counts + hint, { line: row.line });
}

function tableOf(rows: readonly TableRow[], known: ReadonlySet<string>, delimiter?: string): Table {
  const at = findHeader(rows, known);
  const header = rows[at];
  const body = rows.slice(at + 1).filter((row) => !header.cells.every((cell, column) => cell === row.cells[column]));
  // A sheet's cells may reach beyond its last header.
  const width = delimiter ? 0 : body.reduce((most, { cells }) => Math.max(most, cells.length), 0);
  const cells = [...header.cells, ...Array<string>(Math.max(0, width - header.cells.length)).fill('')];
  return new Table({ ...header, cells }, body, delimiter === ';' ? ',' : '.', rows.slice(0, at));
}

/** Reads delimited text of any usual dialect, or an .xlsx workbook. Title rows and blank rows are passed over. */
export function readTable(content: string | Uint8Array, options: TableOptions = {}): Table {
  const { mostRows = Infinity, isRemark } = options;
  const known = new Set(options.knownHeaders?.map(headerKey));
  const most = mostRows + HEADER_SEARCH_ROWS;
  const plain = typeof content === 'string' ? content : gunzipIfPacked(content);
  const { rows, delimiter } =
    typeof plain !== 'string' && isZip(plain)
      ? { rows: chooseSheet(readSheets(plain), known, options.sheet)?.rows(most) ?? [], delimiter: undefined }
      : readCsvRows(typeof plain === 'string' ? plain.replace(/\r\n?/g, '\n') : decodeText(plain), known, most);
  if (rows.length === 0) throw new InputError('the table is empty');
  const table = tableOf(rows, known, delimiter);
  if (rows.length > most || table.rows.length > mostRows) {
    throw new InputError(
      `the table has more rows than the limit of ${mostRows.toLocaleString('en')}`,
      {},
      { fault: 'too-large' },
    );
  }
  if (delimiter === undefined) return table;
  const header = rows[table.titles.length];
  const body = table.rows.map((row) => {
    if (row.cells.length < filledWidth(header) && isRemark?.(row))
      return { ...row, cells: [row.cells.join(' ').trim()] };
    requireHeaderWidth(row, header, delimiter);
    return row;
  });
  return new Table(header, body, table.usualMark, table.titles);
}

/** The first rows of each filled sheet of a workbook; none for any other file. */
export function previewSheets(content: Uint8Array, options: Pick<TableOptions, 'knownHeaders'> = {}): SheetPreview[] {
  const plain = gunzipIfPacked(content);
  if (!isZip(plain)) return [];
  const known = new Set(options.knownHeaders?.map(headerKey));
  return readSheets(plain).flatMap(({ name, hidden, rows }) => {
    const top = rows(HEADER_SEARCH_ROWS);
    return top.length > 0 ? { name, hidden, table: tableOf(top, known) } : [];
  });
}
