import { InputError, quote, requireNumber, type NumberRule, type Place } from '@pbnd/graph';
import { readCsvRows } from '../../tables/csv.js';
import { filledCells, headerKey, type TableRow } from '../../tables/rows.js';
import { Table } from '../../tables/table.js';
import { readSheets, type Sheet } from '../../tables/xlsx/workbook.js';
import { decodeText } from '../../text/decode.js';
import { isZip } from '../../text/input-file.js';

/** The settings, and the start of the first block, lie within this many filled rows. */
const TOP_ROWS = 60;
const TITLES = `NODE DATA, PIPE DATA, COMMERCIAL PIPE DATA, ESR GENERAL DATA, ESR COST DATA, PUMP GENERAL DATA,
  MANUAL PUMPS DATA, VALVES DATA, MAP NODE DATA, MAP PIPE DATA`;
const TITLE_KEYS = new Set(TITLES.split(',').map(headerKey));
const HEADER_KEYS = new Set(['Node ID', 'Node Name', 'Elevation', 'Demand', 'Min. Pressure'].map(headerKey));
export const SETTINGS = 'settings';

export function labelOf({ cells }: TableRow): string {
  return String(cells.find((cell) => cell !== '') ?? '');
}

function isSchemeSheet({ rows }: Sheet): boolean {
  const labels = rows(TOP_ROWS).map((row) => headerKey(labelOf(row)));
  return (
    labels.includes('sourcenodeid') && labels.some((label) => label === 'nodedata' || label.startsWith('jaltantra'))
  );
}

export function isSchemeWorkbook(bytes: Uint8Array): boolean {
  try {
    return readSheets(bytes).some(isSchemeSheet);
  } catch (error) {
    // The reader of tables says what is wrong with it.
    if (error instanceof InputError) return false;
    throw error;
  }
}

/** The rows under a title, of which the first is the header. Its errors name the cell. */
export class Block {
  readonly rows: readonly TableRow[];
  private readonly table: Table;
  private readonly read = new Set<number>();

  constructor(
    readonly title: string,
    rows: readonly TableRow[],
    private readonly sheet: Table,
  ) {
    this.rows = rows.slice(1);
    this.table = new Table(rows.at(0) ?? { line: 1, cells: [] }, this.rows, sheet.usualMark);
  }

  column(...names: string[]): number {
    const column = this.optionalColumn(...names);
    if (column !== undefined) return column;
    throw new InputError(`${this.title} has no column ${quote(names[0])}`, { line: this.table.headerLine });
  }

  optionalColumn(...names: string[]): number | undefined {
    const column = this.table.findColumn(names);
    if (column !== undefined) this.read.add(column);
    return column;
  }

  place(row: TableRow, column: number): Place {
    return cellPlace(row, column, this.table.headers[column]);
  }

  text(row: TableRow, column: number | undefined): string | undefined {
    return (column === undefined ? '' : this.table.text(row, column)) || undefined;
  }

  key(row: TableRow, column: number): string {
    const key = this.text(row, column);
    if (key === undefined) throw new InputError('is empty', this.place(row, column), { fault: 'missing-value' });
    return key.replace(/^(\d+)[.,]0+$/, '$1');
  }

  number(row: TableRow, column: number, rule: NumberRule): number {
    return this.optional(row, column, rule) ?? requireNumber(undefined, rule, this.place(row, column));
  }

  optional(row: TableRow, column: number | undefined, rule: NumberRule): number | undefined {
    return column === undefined ? undefined : numberIn(this.sheet, row, column, rule, this.place(row, column));
  }

  /** The headers of the filled columns that nothing has asked for. */
  unread(): string[] {
    const filled = new Set(this.rows.flatMap(({ cells }) => cells.flatMap((cell, at) => (cell === '' ? [] : at))));
    return [...filled].flatMap((at) => (this.read.has(at) ? [] : this.table.headers[at] || columnLetters(at)));
  }
}

function columnLetters(column: number): string {
  return (column >= 26 ? columnLetters(Math.floor(column / 26) - 1) : '') + String.fromCharCode(65 + (column % 26));
}

export function cellPlace({ line }: TableRow, column: number, name: string): Place {
  return { line, field: `cell ${columnLetters(column)}${line} (${name})` };
}

/** The whole `sheet` tells whether 1,234 has a decimal mark. */
export function numberIn(
  sheet: Table,
  row: TableRow,
  column: number,
  rule: NumberRule,
  place: Place,
): number | undefined {
  try {
    const value = sheet.number(row, column);
    return value === undefined ? undefined : requireNumber(value, rule, place);
  } catch (error) {
    throw error instanceof InputError ? new InputError(error.reason, place) : error;
  }
}

function readRows(bytes: Uint8Array): { rows: TableRow[]; delimiter?: string; otherSheets: string[] } {
  if (!isZip(bytes)) return { ...readCsvRows(decodeText(bytes), HEADER_KEYS, Infinity), otherSheets: [] };
  const sheets = readSheets(bytes);
  const main = sheets.find((sheet) => !sheet.hidden && isSchemeSheet(sheet)) ?? sheets.find(isSchemeSheet);
  const others = sheets.filter((sheet) => sheet !== main && sheet.rows(0).length > 0);
  return { rows: main?.rows(Infinity) ?? [], otherSheets: others.map(({ name }) => name) };
}

/** The sheet's rows under each title, in capitals; those above the first are the `SETTINGS`. */
export function splitBlocks(bytes: Uint8Array): {
  blocks: Map<string, TableRow[]>;
  sheet: Table;
  otherSheets: string[];
} {
  const { rows, delimiter, otherSheets } = readRows(bytes);
  let current: TableRow[] = [];
  const blocks = new Map([[SETTINGS, current]]);
  for (const row of rows) {
    const label = labelOf(row);
    if (headerKey(label) === 'mapsourcenode') continue;
    if (filledCells(row) === 1 && (TITLE_KEYS.has(headerKey(label)) || /^[A-Z ]+ DATA$/.test(label))) {
      const title = label
        .toUpperCase()
        .replace(/[^A-Z]+/g, ' ')
        .trim();
      if (blocks.has(title)) throw new InputError(`there is already a block ${title}`, { line: row.line });
      blocks.set(title, (current = []));
    } else current.push(row);
  }
  const width = rows.reduce((most, { cells }) => Math.max(most, cells.length), 0);
  const header = { line: 0, cells: Array<string>(width).fill('') };
  return { blocks, otherSheets, sheet: new Table(header, rows, delimiter === ';' ? ',' : '.') };
}
