import { InputError, quote } from '@pbnd/graph';
import { Scanner } from '../matpower/scanner.js';

export type Cell = number | string;

export interface Row {
  readonly line: number;
  readonly cells: readonly Cell[];
}

/** What is assigned to a field; a single value is a row of one cell. */
export interface Assignment {
  readonly line: number;
  readonly rows: readonly Row[];
}

const WORDS = new Map(Object.entries({ Inf: Infinity, inf: Infinity, true: 1, false: 0 }));

function readCell(scanner: Scanner): Cell {
  const sign = scanner.accept('-') ? -1 : (scanner.accept('+'), 1);
  const { kind, text } = scanner.peek();
  const word = WORDS.get(text);
  if (kind !== 'number' && kind !== 'string' && word === undefined) throw scanner.unexpected();
  scanner.take();
  if (kind === 'string') return text.slice(1, -1).replaceAll(text[0] + text[0], text[0]);
  return sign * (word ?? Number(text.replace(/d/i, 'e')));
}

function readRow(scanner: Scanner, closer: string): Row {
  const { line } = scanner.peek();
  const cells: Cell[] = [];
  const separators = new Set<string>();
  while (true) {
    cells.push(readCell(scanner));
    const comma = scanner.accept(',');
    const { text, spaceBefore, spaceAfter } = scanner.peek();
    if (text === ';' || text === '\n' || text === closer) return { line, cells };
    const isArithmetic = (text === '-' || text === '+') && spaceAfter;
    if ((!comma && !spaceBefore) || isArithmetic) throw scanner.unexpected();
    if (comma !== spaceBefore) separators.add(comma ? 'comma' : 'space');
    if (separators.size > 1) throw scanner.error('this row seems to have decimal commas; write decimal points');
  }
}

function readRows(scanner: Scanner): Row[] {
  const closer = scanner.accept('[') ? ']' : scanner.accept('{') ? '}' : undefined;
  if (closer === undefined) return [{ line: scanner.peek().line, cells: [readCell(scanner)] }];
  const rows: Row[] = [];
  while (!scanner.accept(closer)) {
    if (scanner.accept(';') || scanner.accept('\n')) continue;
    const row = readRow(scanner, closer);
    const [width, first] = [row.cells.length, rows.at(0)?.cells.length];
    if (first !== undefined && width !== first) {
      throw new InputError(`this row has ${width} columns, but the first has ${first}`, { line: row.line });
    }
    rows.push(row);
  }
  return rows;
}

/** A matgas file looks like MATLAB but is never run: it assigns plain values to the fields of `mgc`. */
export function readAssignments(text: string): { title: string; fields: Map<string, Assignment> } {
  const scanner = new Scanner(text);
  const fields = new Map<string, Assignment>();
  let title = '';
  while (scanner.peek().kind !== 'end') {
    if ([';', '\n', 'end', 'endfunction'].some((filler) => scanner.accept(filler))) continue;
    const { text: word, line } = scanner.take();
    if (word === 'function') {
      while (scanner.peek().kind !== 'end' && scanner.peek().text !== '\n') title += scanner.take().text;
      continue;
    }
    if (!word.startsWith('mgc.') || !scanner.accept('=')) {
      throw new InputError(`expected "mgc.NAME = …", but the statement begins with ${quote(word)}`, { line });
    }
    const name = word.slice('mgc.'.length);
    const earlier = fields.get(name);
    if (earlier) throw new InputError(`${word} is already set on line ${earlier.line}`, { line });
    fields.set(name, { line, rows: readRows(scanner) });
    const next = scanner.peek();
    if (next.kind !== 'end' && next.text !== ';' && next.text !== '\n') throw scanner.unexpected();
  }
  return { title: title.replace(/^.*=|;$/g, ''), fields };
}
