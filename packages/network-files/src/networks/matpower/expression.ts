import { InputError, quote } from '@pbnd/graph';
import { combine, isScalar, mapCells, select, type Matrix, type Subscript } from './matrix.js';
import type { Scanner } from './scanner.js';

const DEEPEST_NESTING = 50;
const LONGEST_RANGE = 1_000_000;
const CONSTANTS = new Map(
  Object.entries({ Inf: Infinity, inf: Infinity, NaN, nan: NaN, pi: Math.PI, true: 1, false: 0, nargin: 0 }),
);
const FUNCTIONS = new Map(
  (['sqrt', 'abs', 'sin', 'cos', 'tan', 'asin', 'acos', 'atan'] as const).map(
    (name): [string, (x: number) => number] => [name, (x) => Math[name](x)],
  ),
);
/** From the loosest binding to the tightest. Signs bind between products and powers. */
const OPERATORS = [
  ['+', '-'],
  ['*', '/', '.*', './'],
  ['^', '.^'],
];

const TESTS = [['||'], ['&&'], ['|'], ['&'], ['==', '~=', '!=', '<', '<=', '>', '>=']];

/** Evaluates the part of MATLAB that case files use: tables, arithmetic, and subscripts by row and column. */
export class Evaluator {
  /** The line of each row that was written out in a table. */
  readonly rowLines = new WeakMap<readonly number[], number>();
  private depth = 0;
  private inCondition = false;

  constructor(
    private readonly scanner: Scanner,
    private readonly variables: ReadonlyMap<string, Matrix>,
  ) {}

  expression(inTable = false): Matrix {
    if (++this.depth > DEEPEST_NESTING) throw this.scanner.error(`nested more than ${DEEPEST_NESTING} deep`);
    const value = this.operation(0, inTable);
    this.depth--;
    return value;
  }

  /** Whether the condition of an `if` or `while` holds. Only there are comparisons read: as a subscript they would select. */
  condition(): boolean {
    this.inCondition = true;
    const cells = this.test(0).flat();
    this.inCondition = false;
    return cells.length > 0 && !cells.includes(0);
  }

  private test(level: number): Matrix {
    if (level === TESTS.length) {
      let isNegated: boolean | undefined;
      while (this.scanner.accept('~') || this.scanner.accept('!')) isNegated = !isNegated;
      const value = this.expression();
      return isNegated === undefined ? value : mapCells(value, (cell) => Number((cell === 0) === isNegated));
    }
    let value = this.test(level + 1);
    while (TESTS[level].includes(this.scanner.peek().text)) {
      const operator = this.scanner
        .take()
        .text.replace('!', '~')
        .replace(/([&|])\1/, '$1');
      value = combine(operator, value, this.test(level + 1));
    }
    return value;
  }

  /** `rows, columns)` of a matrix. */
  subscripts(): Subscript[] {
    const { inCondition } = this;
    this.inCondition = false;
    const subscripts = [',', ')'].map((closer) => {
      const subscript = this.scanner.accept(':') ? ':' : this.range();
      this.scanner.expect(closer);
      return subscript;
    });
    this.inCondition = inCondition;
    return subscripts;
  }

  range(): number[] {
    const first = this.expression().flat();
    if (!this.scanner.accept(':')) return first;
    const last = this.expression();
    if (first.length !== 1 || !isScalar(last) || !(last[0][0] - first[0] < LONGEST_RANGE)) {
      throw this.scanner.error('cannot evaluate this range');
    }
    return Array.from({ length: last[0][0] - first[0] + 1 }, (_, step) => first[0] + step);
  }

  private operation(level: number, inTable: boolean): Matrix {
    const isPower = level === OPERATORS.length - 1;
    const operand = (): Matrix => (isPower ? this.operand(inTable) : this.operation(level + 1, inTable));
    const signed = (read: () => Matrix): Matrix => {
      let sign = 1;
      while (isPower && OPERATORS[0].includes(this.scanner.peek().text))
        if (this.scanner.take().text === '-') sign *= -1;
      return sign === 1 ? read() : mapCells(read(), (value) => -value);
    };
    return signed(() => {
      let value = operand();
      while (true) {
        const { text, spaceBefore, spaceAfter } = this.scanner.peek();
        const startsNextCell = inTable && level === 0 && spaceBefore && !spaceAfter;
        if (!OPERATORS[level].includes(text) || startsNextCell) return value;
        value = combine(this.scanner.take().text, value, signed(operand));
      }
    });
  }

  private operand(inTable: boolean): Matrix {
    const { scanner } = this;
    const { kind, text } = scanner.peek();
    if (kind === 'number') return [[Number(scanner.take().text.replace(/d/i, 'e'))]];
    if (scanner.accept('[')) return this.table();
    if (scanner.accept('(')) return this.bracketed();
    if (kind !== 'name') throw scanner.unexpected();

    const constant = CONSTANTS.get(text);
    const value = this.variables.get(text) ?? (constant === undefined ? undefined : [[constant]]);
    const apply = FUNCTIONS.get(text);
    if (value !== undefined) {
      scanner.take();
      const indexed = !(inTable && scanner.peek().spaceBefore) && scanner.accept('(');
      return indexed ? select(value, this.subscripts()) : value;
    }
    if (apply === undefined) throw scanner.error(`cannot evaluate ${quote(text)}`);
    scanner.take();
    scanner.expect('(');
    return mapCells(this.bracketed(), (cell) => apply(cell));
  }

  private bracketed(): Matrix {
    const value = this.inCondition ? this.test(0) : this.expression();
    this.scanner.expect(')');
    return value;
  }

  private table(): Matrix {
    const { scanner } = this;
    const rows: number[][] = [];
    while (!scanner.accept(']')) {
      if (scanner.accept(';') || scanner.accept('\n')) continue;
      const { line } = scanner.peek();
      const row = this.row();
      if (rows.length > 0 && row.length !== rows[0].length) {
        throw new InputError(`this row has ${row.length} columns, but the first has ${rows[0].length}`, { line });
      }
      rows.push(row);
      this.rowLines.set(row, line);
    }
    return rows;
  }

  private row(): number[] {
    const { scanner } = this;
    const row: number[] = [];
    const separators = new Set<string>();
    while (true) {
      const cell = this.expression(true);
      if (!isScalar(cell)) throw scanner.error('cannot evaluate a matrix inside a table');
      row.push(cell[0][0]);
      const comma = scanner.accept(',');
      const { text, spaceBefore } = scanner.peek();
      if (text === ';' || text === '\n' || text === ']') return row;
      if (!comma && !spaceBefore) throw scanner.unexpected();
      // MATLAB would read `1 0,5` as three numbers.
      if (comma !== spaceBefore) separators.add(comma ? 'comma' : 'space');
      if (separators.size > 1) throw scanner.error('this row seems to have decimal commas; write decimal points');
    }
  }
}
