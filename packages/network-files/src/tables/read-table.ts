import { InputError, quote } from '@pbnd/graph';
import { decodeText } from '../text/decode.js';
import { gunzipIfPacked } from '../text/gunzip.js';
import { isZip } from '../text/input-file.js';
import { readCsvRows } from './csv.js';
import { findHeader, headerKey, knownHeaders, type TableRow } from './rows.js';
import { Table } from './table.js';
import { readSheets } from './xlsx.js';

export interface TableOptions {
  /** Headers that the table may have. They tell the header from title rows, and the right sheet from others. */
  readonly knownHeaders?: readonly string[];
  /** The sheet of a workbook. Default: the first with the most known headers. */
  readonly sheet?: string;
}

function chooseSheet(bytes: Uint8Array, known: ReadonlySet<string>, wanted: string | undefined): TableRow[] {
  const names: string[] = [];
  let best = { rows: [] as TableRow[], matches: -1 };
  for (const { name, rows } of readSheets(bytes)) {
    if (name.toLowerCase() === wanted?.toLowerCase()) return rows;
    names.push(quote(name));
    const matches = rows.length > 0 ? knownHeaders(rows[findHeader(rows, known)], known) : -1;
    if (matches > best.matches) best = { rows, matches };
  }
  if (wanted !== undefined) throw new InputError(`there is no sheet ${quote(wanted)}; found ${names.join(', ')}`);
  return best.rows;
}

/** A row of another width has lost or gained a delimiter, so its cells may stand in the wrong columns. */
function requireHeaderWidth(row: TableRow, header: TableRow, delimiter: string): void {
  const named = header.cells.findLastIndex((cell) => cell !== '') + 1;
  const filled = row.cells.findLastIndex((cell) => cell !== '') + 1;
  if (row.cells.length >= named && filled <= header.cells.length) return;
  const hint = filled > named && delimiter === ',' ? '; put a cell that holds a comma in quotation marks' : '';
  const counts = `the row has ${row.cells.length} ${row.cells.length === 1 ? 'cell' : 'cells'}, but the header on line ${header.line} has ${named}`;
  throw new InputError(counts + hint, { line: row.line });
}

/** Reads delimited text of any usual dialect, or an .xlsx workbook. Title rows and blank rows are passed over. */
export function readTable(content: string | Uint8Array, options: TableOptions = {}): Table {
  const known = new Set(options.knownHeaders?.map(headerKey));
  const plain = typeof content === 'string' ? content : gunzipIfPacked(content);
  const { rows, delimiter } =
    typeof plain !== 'string' && isZip(plain)
      ? { rows: chooseSheet(plain, known, options.sheet), delimiter: undefined }
      : readCsvRows(typeof plain === 'string' ? plain.replace(/\r\n?/g, '\n') : decodeText(plain), known);
  if (rows.length === 0) throw new InputError('the table is empty');

  const at = findHeader(rows, known);
  const header = rows[at];
  const body = rows.slice(at + 1).filter((row) => !header.cells.every((cell, column) => cell === row.cells[column]));
  if (delimiter !== undefined) for (const row of body) requireHeaderWidth(row, header, delimiter);
  return new Table(header, body, delimiter === ';' ? ',' : '.');
}
