import { headerKey } from '@pbnd/network-files';
import type { Row } from '../work/survey.js';
import { headingOf, withUnit, type Column, type Sheet, type TextChange } from './sheet.js';

export interface Pasted {
  readonly changes: readonly TextChange[];
  readonly hasHeader: boolean;
  /** The headings of the columns that the table has no place for. */
  readonly unused: readonly string[];
}

const CELL = /(?:"((?:[^"]|"")*)"(?=[\t\r\n]|$)|([^\t\r\n]*))(\t|\r\n?|\n|$)/g;
/** What other tables call a column. */
const OTHER_NAMES = new Map([
  ['node', 'key'],
  ['site', 'key'],
  ['diameter', 'size'],
  ['cost', 'price'],
  ['unitcost', 'price'],
]);

/** Cells as spreadsheets copy them: parted by tabs, and in quotation marks if they hold one or a line break. */
function splitCells(text: string): string[][] {
  const rows: string[][] = [[]];
  for (const match of text.matchAll(CELL)) {
    const [, quoted, plain = '', end] = match as (string | undefined)[];
    rows[rows.length - 1].push((quoted?.replaceAll('""', '"') ?? plain).trim());
    if (end === '') break;
    if (end !== '\t') rows.push([]);
  }
  return rows.slice(0, 1 + rows.findLastIndex((cells) => cells.some(Boolean)));
}

/** The column that a heading names, with the heading's own unit. */
function columnNamed(heading: string, { columns, kind }: Sheet): Column | undefined {
  const [, words = heading, unit] = /^(.*)[([](.*)[)\]]$/.exec(heading) ?? ([] as (string | undefined)[]);
  const name = headerKey(words);
  const other = kind === 'edge' && name === 'diameter' ? 'existing' : OTHER_NAMES.get(name);
  const column = columns.find(({ id, title }) => headerKey(title) === name || id === other);
  return column && { ...column, unit: unit ?? column.unit };
}

/** What a text from the clipboard changes, if it is pasted at a cell of the rows shown. A header or ids say where. */
export function readPasted(text: string, sheet: Sheet, shown: readonly Row[], at: readonly [number, number]): Pasted {
  const table = splitCells(text);
  const first = table.at(0) ?? [];
  const named = first.map((heading) => columnNamed(heading, sheet));
  const hasHeader = table.length > 1 && named.filter(Boolean).length >= Math.min(2, first.length);
  const columns = hasHeader ? named : first.map((_, offset) => sheet.columns.at(at[1] + offset));
  const find = (id: string): number => columns.findIndex((column) => column?.id === id);
  const keyAt = find('key') < 0 && hasHeader && sheet.kind === 'node' ? find('name') : find('key');
  const rows = new Map([
    ...sheet.rows.map((row) => [row.cells.name, row] as const),
    ...sheet.rows.map((row) => [row.key, row] as const),
  ]);
  const changes = table.slice(Number(hasHeader)).flatMap((cells, offset): TextChange[] => {
    const id = keyAt < 0 ? '' : (cells.at(keyAt) ?? '');
    const row = keyAt < 0 ? shown.at(at[0] + offset) : rows.get(id);
    const texts = columns.flatMap((column, place) => {
      const own = sheet.columns.find((other) => other.id === column?.id);
      if (!column || !own || column.result || column.id === 'key') return [];
      const cell = withUnit(cells.at(place) ?? '', column.unit);
      // A table that is copied out and pasted back leaves no edit where nothing has changed.
      const isSame = sheet.kind && cell === (row ? withUnit(sheet.text(row, own), own.unit) : '');
      return isSame ? [] : [[column.id, cell] as const];
    });
    const isIdle = row ? texts.length === 0 : !cells.some(Boolean);
    return isIdle ? [] : [{ key: row?.key ?? (id || undefined), cells: Object.fromEntries(texts) }];
  });
  return { changes, hasHeader, unused: first.filter((heading, place) => heading !== '' && !columns[place]) };
}

/** The rows with their header, for a spreadsheet, which must not take a name for a formula. */
export function copiedText({ columns, text }: Sheet, rows: readonly Row[]): string {
  const safe = (cell: string): string => (/^([=@]|[+-](?![\d.,]+( \S+)?$))/.test(cell) ? `'${cell}` : cell);
  const quoted = (cell: string): string => (/["\t\r\n]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell);
  const lines = [columns.map(headingOf), ...rows.map((row) => columns.map((column) => text(row, column)))];
  return lines.map((cells) => cells.map((cell) => quoted(safe(cell))).join('\t')).join('\n');
}
