import { InputError } from '@pbnd/graph';
import { unzipSync } from 'fflate';
import { SaxesParser } from 'saxes';
import { decodeText } from '../text/decode.js';
import { MOST_DEPTH, requireReadableSize } from '../text/limits.js';
import { filledCells, type TableRow } from './rows.js';

type XmlAttributes = Readonly<Partial<Record<string, string>>>;
type Parts = Readonly<Partial<Record<string, Uint8Array>>>;

/** Wider than any table of ours; it bounds the memory of a row with one far cell. */
const MOST_COLUMNS = 1000;

function unzipParts(bytes: Uint8Array): Parts {
  let size = 0;
  try {
    return unzipSync(bytes, {
      filter({ name, originalSize }) {
        if (!/^xl\/.*\.(xml|rels)$/.test(name)) return false;
        size += originalSize;
        requireReadableSize(size, 'the unpacked workbook');
        return true;
      },
    });
  } catch (error) {
    throw error instanceof InputError ? error : new InputError('the workbook is damaged or cut short');
  }
}

/** Calls `onOpen` and `onClose` for each element, by its name without a prefix; `onClose` also gets its text. */
function walk(
  part: Uint8Array | undefined,
  onOpen: (name: string, attributes: XmlAttributes) => void,
  onClose?: (name: string, text: string) => void,
): void {
  if (part === undefined) return;
  const parser = new SaxesParser();
  const localName = (name: string): string => name.slice(name.indexOf(':') + 1);
  let text = '';
  let depth = 0;
  parser.on('error', () => {
    throw new InputError('the workbook is damaged: its XML is broken');
  });
  parser.on('text', (more) => (text += more));
  parser.on('cdata', (more) => (text += more));
  parser.on('opentag', ({ name, attributes }) => {
    if (++depth > MOST_DEPTH)
      throw new InputError(`the workbook is nested deeper than the limit of ${MOST_DEPTH} levels`);
    text = '';
    onOpen(localName(name), attributes);
  });
  parser.on('closetag', ({ name }) => {
    depth--;
    onClose?.(localName(name), text);
  });
  parser.write(decodeText(part)).close();
}

function readSharedStrings(part: Uint8Array | undefined): string[] {
  const strings: string[] = [];
  let phonetic = false;
  walk(
    part,
    (name) => {
      if (name === 'si') strings.push('');
      if (name === 'rPh') phonetic = true;
    },
    (name, text) => {
      if (name === 'rPh') phonetic = false;
      if (name === 't' && !phonetic) strings[strings.length - 1] += text;
    },
  );
  return strings;
}

function columnOf(reference: string): number {
  let column = 0;
  for (const letter of reference.replace(/[^A-Z]/g, '')) column = 26 * column + letter.charCodeAt(0) - 64;
  return column - 1;
}

function cellValue(type: string | undefined, raw: string, strings: readonly string[]): string | number {
  if (raw === '') return '';
  if (type === 's') return (strings.at(Number(raw)) ?? '').trim();
  if (type === 'b') return raw === '1' ? 'true' : 'false';
  return type === undefined || type === 'n' ? Number(raw) : raw.trim();
}

function readSheet(part: Uint8Array | undefined, strings: readonly string[]): TableRow[] {
  const rows: TableRow[] = [];
  let row = { line: 0, cells: [] as (string | number)[] };
  let cell = { column: -1, type: undefined as string | undefined, raw: '', formula: false };
  walk(
    part,
    (name, { r: reference, t: type }) => {
      if (name === 'row') {
        row = { line: reference === undefined ? row.line + 1 : Number(reference), cells: [] };
        cell.column = -1;
      } else if (name === 'c') {
        cell = {
          column: reference === undefined ? cell.column + 1 : columnOf(reference),
          type,
          raw: '',
          formula: false,
        };
      } else if (name === 'f') cell.formula = true;
    },
    (name, text) => {
      if (name === 'v' || name === 't') cell.raw += text;
      if (name === 'row' && filledCells(row) > 0) rows.push(row);
      if (name !== 'c') return;
      // Read as empty, a formula that was never computed would take the column's default.
      const uncomputed = cell.formula && cell.raw === '' && cell.type !== 'str';
      const value = uncomputed ? '#formula without a saved value' : cellValue(cell.type, cell.raw, strings);
      if (value === '') return;
      if (cell.column >= MOST_COLUMNS) {
        throw new InputError(`the sheet is wider than the limit of ${MOST_COLUMNS} columns`, { line: row.line });
      }
      while (row.cells.length < cell.column) row.cells.push('');
      row.cells[cell.column] = value;
    },
  );
  return rows;
}

/** The filled rows of each visible sheet of an .xlsx workbook, read as they are asked for. */
export function* readSheets(bytes: Uint8Array): Generator<{ name: string; rows: TableRow[] }> {
  const parts = unzipParts(bytes);
  if (parts['xl/workbook.xml'] === undefined) throw new InputError('this zip archive is not an .xlsx workbook');
  const paths = new Map<string | undefined, string>();
  walk(parts['xl/_rels/workbook.xml.rels'], (_name, { Id: id, Target: target = '' }) => {
    paths.set(id, target.startsWith('/') ? target.slice(1) : `xl/${target}`);
  });
  const sheets: { name: string; path: string }[] = [];
  walk(parts['xl/workbook.xml'], (name, attributes) => {
    if (name !== 'sheet' || (attributes.state ?? 'visible') !== 'visible') return;
    const id = Object.entries(attributes).find(([key]) => key.endsWith(':id'))?.[1];
    sheets.push({ name: attributes.name ?? '', path: paths.get(id) ?? '' });
  });
  const strings = readSharedStrings(parts['xl/sharedStrings.xml']);
  for (const { name, path } of sheets) yield { name, rows: readSheet(parts[path], strings) };
}
