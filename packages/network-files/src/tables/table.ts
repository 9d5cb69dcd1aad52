import { InputError, quote, type Place } from '@pbnd/graph';
import { doubtfulMark, parseWithMark, provenMark, type DecimalMark } from './cell-numbers.js';
import { headerKey, type TableRow } from './rows.js';

const INFINITE = /^\+?(inf|infinity|∞)$/i;

/** The rows under a header, with typed access whose errors name the line and the column. */
export class Table {
  readonly headers: readonly string[];
  readonly headerLine: number;
  readonly rows: readonly TableRow[];
  /** The filled rows above the header. */
  readonly titles: readonly TableRow[];
  /** The decimal mark that goes with the delimiter, where the numbers themselves do not tell. */
  readonly usualMark: DecimalMark;
  private readonly grouping = new Map<string, boolean>();
  private readonly limits = new Map<number, number>();
  private provenMarks: Set<DecimalMark>[] | undefined;

  constructor(header: TableRow, rows: readonly TableRow[], usualMark: DecimalMark, titles: readonly TableRow[] = []) {
    this.headers = header.cells.map(String);
    this.headerLine = header.line;
    this.rows = rows;
    this.titles = titles;
    this.usualMark = usualMark;
  }

  /** The column with the first of `names` that occurs, ignoring case, accents, spacing and punctuation. */
  findColumn(names: readonly string[]): number | undefined {
    const keys = this.headers.map(headerKey);
    for (const name of names) {
      const column = keys.indexOf(headerKey(name));
      if (column < 0) continue;
      if (keys.lastIndexOf(keys[column]) === column) return column;
      throw new InputError(`two columns are named ${quote(this.headers[column])}`, { line: this.headerLine });
    }
    return undefined;
  }

  place(row: TableRow, column: number): Place {
    return { line: row.line, field: `column ${quote(this.headers[column])}` };
  }

  /** Tells that no number in a column is above `most`, which settles a latitude such as 47.820. */
  limit(column: number, most: number): void {
    this.limits.set(column, most);
    this.provenMarks = undefined;
    this.grouping.clear();
  }

  /** Empty for an empty cell. */
  text(row: TableRow, column: number): string {
    return String(row.cells.at(column) ?? '').normalize();
  }

  /** Undefined for an empty cell; an InputError for one that is no number, or could be two. */
  number(row: TableRow, column: number): number | undefined {
    const cell = row.cells.at(column) ?? '';
    if (typeof cell === 'number') return cell;
    if (cell === '') return undefined;
    if (INFINITE.test(cell)) return Infinity;
    const mark = doubtfulMark(cell);
    if (mark !== undefined && this.groupsThousands(mark, column))
      return Number(cell.replace(mark, '').replace('\u2212', '-'));
    if (mark !== undefined && !this.markBySize(cell, column) && !this.isDecimalMark(mark, column)) {
      const readings = `${cell.replace(mark, '')} or ${cell.replace(',', '.')}0`;
      throw new InputError(`${quote(cell)} could mean ${readings}; write one of those`, this.place(row, column));
    }
    const value = mark ? parseWithMark(cell, mark) : (parseWithMark(cell, '.') ?? parseWithMark(cell, ','));
    if (value === undefined)
      throw new InputError(`must be a number, not the text ${quote(cell)}`, this.place(row, column));
    return value;
  }

  /** The mark in a cell that would be too large if the mark separated thousands. */
  private markBySize(cell: string, column: number): DecimalMark | undefined {
    const mark = doubtfulMark(cell);
    return mark && Number(cell.replace(/\D/g, '')) > (this.limits.get(column) ?? Infinity) ? mark : undefined;
  }

  /** Whether a number such as 1,060.5 shows that, and none in the column speaks against it. */
  private groupsThousands(mark: DecimalMark, column: number): boolean {
    const key = `${mark}${column}`;
    if (!this.grouping.has(key)) {
      const cells = this.rows.map((row) => this.text(row, column)).filter((cell) => cell.includes(mark));
      const proofs = cells.flatMap((cell) => provenMark(cell) ?? this.markBySize(cell, column) ?? []);
      this.grouping.set(key, proofs.length > 0 && !proofs.includes(mark));
    }
    return this.grouping.get(key) === true;
  }

  /** Judged by the column's other numbers, then by the whole table's, then by the delimiter. */
  private isDecimalMark(mark: DecimalMark, column: number): boolean {
    this.provenMarks ??= this.headers.map((_, at) => {
      const marks = new Set<DecimalMark>();
      for (const { cells } of this.rows) {
        const cell = cells.at(at);
        const proven = typeof cell === 'string' ? (provenMark(cell) ?? this.markBySize(cell, at)) : undefined;
        if (proven) marks.add(proven);
      }
      return marks;
    });
    const own = this.provenMarks[column];
    const marks = own.size > 0 ? own : new Set(this.provenMarks.flatMap((other) => [...other]));
    return marks.size > 0 ? marks.size === 1 && marks.has(mark) : mark === this.usualMark;
  }
}
