import { InputError } from '@pbnd/graph';

/** Rows of equal length. A number is a matrix of one cell. */
export type Matrix = readonly (readonly number[])[];

/** Positions from 1, or `:` for all. */
export type Subscript = readonly number[] | ':';

const MOST_CELLS = 20_000_000;

const OPERATIONS = new Map<string, (left: number, right: number) => number>([
  ['+', (left, right) => left + right],
  ['-', (left, right) => left - right],
  ['*', (left, right) => left * right],
  ['/', (left, right) => left / right],
  ['^', (left, right) => left ** right],
  ['==', (left, right) => Number(left === right)],
  ['~=', (left, right) => Number(left !== right)],
  ['<', (left, right) => Number(left < right)],
  ['<=', (left, right) => Number(left <= right)],
  ['>', (left, right) => Number(left > right)],
  ['>=', (left, right) => Number(left >= right)],
  ['&', (left, right) => Number(left !== 0 && right !== 0)],
  ['|', (left, right) => Number(left !== 0 || right !== 0)],
]);

export function isScalar(matrix: Matrix): boolean {
  return matrix.length === 1 && matrix[0].length === 1;
}

function widthOf(matrix: Matrix): number {
  return matrix.at(0)?.length ?? 0;
}

export function mapCells(matrix: Matrix, change: (value: number, row: number, column: number) => number): Matrix {
  return matrix.map((cells, row) => cells.map((value, column) => change(value, row, column)));
}

/** Arithmetic cell by cell. Products, quotients and powers of whole matrices are refused. */
export function combine(operator: string, left: Matrix, right: Matrix): Matrix {
  const operation = OPERATIONS.get(operator.replace('.', ''));
  const cellwise =
    (operator !== '*' || isScalar(left) || isScalar(right)) &&
    (operator !== '/' || isScalar(right)) &&
    (operator !== '^' || (isScalar(left) && isScalar(right)));
  if (operation === undefined || !cellwise) throw new InputError(`cannot evaluate "${operator}" on whole matrices`);
  if (isScalar(right)) return mapCells(left, (value) => operation(value, right[0][0]));
  if (isScalar(left)) return mapCells(right, (value) => operation(left[0][0], value));
  if (left.length !== right.length || widthOf(left) !== widthOf(right)) {
    throw new InputError(`the two sides of "${operator}" differ in size`);
  }
  return mapCells(left, (value, row, column) => operation(value, right[row][column]));
}

function positions(subscript: Subscript, count: number): number[] {
  if (subscript === ':') return Array.from({ length: count }, (_, index) => index);
  const stray = subscript.find((index) => !Number.isInteger(index) || index < 1 || index > count);
  if (stray !== undefined) throw new InputError(`the index ${stray} is not between 1 and ${count}`);
  return subscript.map((index) => index - 1);
}

function block(matrix: Matrix, [rows, columns]: readonly Subscript[]): [number[], number[]] {
  const chosen: [number[], number[]] = [positions(rows, matrix.length), positions(columns, widthOf(matrix))];
  if (chosen[0].length * chosen[1].length > MOST_CELLS) throw new InputError(`selects over ${MOST_CELLS} cells`);
  return chosen;
}

export function select(matrix: Matrix, subscripts: readonly Subscript[]): Matrix {
  const [rows, columns] = block(matrix, subscripts);
  return rows.map((row) => columns.map((column) => matrix[row][column]));
}

/** The matrix after `matrix(rows, columns) = values`; no values delete whole rows. */
export function assign(matrix: Matrix, subscripts: readonly Subscript[], values: Matrix): Matrix {
  const [rows, columns] = block(matrix, subscripts);
  if (values.length === 0 && subscripts[1] === ':') {
    const deleted = new Set(rows);
    return matrix.filter((_, row) => !deleted.has(row));
  }
  const cells = values.flat();
  const isVector = (rows.length === 1 || columns.length === 1) && cells.length === rows.length * columns.length;
  if (!isScalar(values) && !isVector && (values.length !== rows.length || widthOf(values) !== columns.length)) {
    throw new InputError('the two sides of "=" differ in size');
  }
  const result = [...matrix];
  rows.forEach((row, down) => {
    const changed = [...result[row]];
    columns.forEach((column, across) => (changed[column] = cells[(down * columns.length + across) % cells.length]));
    result[row] = changed;
  });
  return result;
}
