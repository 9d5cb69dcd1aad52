import { InputError } from '@pbnd/graph';
import Papa from 'papaparse';
import { filledCells, findHeader, knownHeaders, type TableRow } from './rows.js';

const DELIMITERS = [',', ';', '\t', '|'];
const SAMPLE_LENGTH = 1 << 16;

function countLines(text: string, from: number, to: number): number {
  let lines = 0;
  for (let at = from; at < to; at++) if (text.charCodeAt(at) === 10) lines++;
  return lines;
}

/** Papa takes a quotation mark as one only right after the delimiter, and people type a space there. */
function dropSpaceBeforeQuotes(text: string, delimiter: string): string {
  if (!text.includes(' "')) return text;
  const field = new RegExp(`(^|[${delimiter}]) *("[^"]*(?:""[^"]*)*")`, 'gm');
  return text.replace(field, '$1$2');
}

function splitRows(original: string, delimiter: string, most = Infinity): { rows: TableRow[]; brokenLine?: number } {
  const text = dropSpaceBeforeQuotes(original, delimiter);
  const rows: TableRow[] = [];
  let brokenLine: number | undefined;
  let line = 1;
  let cursor = 0;
  Papa.parse<string[]>(text, {
    delimiter,
    newline: '\n',
    // The fast mode splits the whole text before its first step.
    fastMode: false,
    step({ data, errors, meta }, parser) {
      const row = { line, cells: data.map((cell) => cell.trim()) };
      if (errors.length > 0) brokenLine ??= line;
      const isComment = row.cells.length === 1 && row.cells[0].startsWith('#');
      if (filledCells(row) > 0 && !isComment) rows.push(row);
      line += countLines(text, cursor, meta.cursor);
      cursor = meta.cursor;
      if (rows.length > most) parser.abort();
    },
  });
  return { rows, brokenLine };
}

/** The delimiter that reveals the most known headers, and failing that gives the most rows the header's width. */
function detectDelimiter(text: string, known: ReadonlySet<string>): string {
  const trials = DELIMITERS.map((delimiter) => {
    const { rows } = splitRows(text.slice(0, SAMPLE_LENGTH), delimiter);
    const header = rows.at(findHeader(rows, known));
    if (header === undefined || header.cells.length < 2) return { delimiter, matches: 0, regular: 0, width: 0 };
    const width = header.cells.length;
    const regular = rows.filter((row) => row.cells.length === width).length;
    return { delimiter, matches: knownHeaders(header, known), regular, width };
  });
  return trials.sort((a, b) => b.matches - a.matches || b.regular - a.regular || b.width - a.width)[0].delimiter;
}

/** The filled rows of delimited text. Reading stops when there are more than `most`. */
export function readCsvRows(
  text: string,
  known: ReadonlySet<string>,
  most: number,
): { rows: TableRow[]; delimiter: string } {
  // Excel's way to name the delimiter; the line stays, empty, so that line numbers hold.
  const hint = /^"?sep=([,;\t|])"?.*/i.exec(text);
  const body = hint ? text.slice(hint[0].length) : text;
  const delimiter = hint?.[1] ?? detectDelimiter(body, known);
  const { rows, brokenLine } = splitRows(body, delimiter, most);
  if (brokenLine !== undefined) {
    throw new InputError('a quoted cell is not closed, or text follows its closing quotation mark', {
      line: brokenLine,
    });
  }
  return { rows, delimiter };
}
