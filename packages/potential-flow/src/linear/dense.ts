/** Solves `matrix · x = values` by Gaussian elimination with row pivoting. Both are overwritten, `values` with x. */
export function solveDense(matrix: number[][], values: number[]): void {
  const size = values.length;
  for (let column = 0; column < size; column++) {
    let best = column;
    for (let row = column + 1; row < size; row++) {
      if (Math.abs(matrix[row][column]) > Math.abs(matrix[best][column])) best = row;
    }
    [matrix[column], matrix[best]] = [matrix[best], matrix[column]];
    [values[column], values[best]] = [values[best], values[column]];
    for (let row = column + 1; row < size; row++) {
      const factor = matrix[row][column] / matrix[column][column];
      if (factor === 0) continue;
      for (let other = column + 1; other < size; other++) matrix[row][other] -= factor * matrix[column][other];
      values[row] -= factor * values[column];
    }
  }
  for (let row = size - 1; row >= 0; row--) {
    for (let other = row + 1; other < size; other++) values[row] -= matrix[row][other] * values[other];
    values[row] /= matrix[row][row];
  }
}
