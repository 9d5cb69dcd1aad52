/** A linear program that is written column by column. Keys name rows and columns from one program to the next. */
export class Program {
  readonly rowKey: number[] = [];
  readonly rowLow: number[] = [];
  readonly rowHigh: number[] = [];
  readonly columnKey: number[] = [];
  readonly cost: number[] = [];
  readonly low: number[] = [];
  readonly high: number[] = [];
  /** The entries of a column are `start[column]` up to `start[column + 1]`. */
  readonly start: number[] = [0];
  readonly row: number[] = [];
  readonly value: number[] = [];

  addRow(key: number, low: number, high: number): number {
    this.rowLow.push(low);
    this.rowHigh.push(high);
    return this.rowKey.push(key) - 1;
  }

  addColumn(key: number, cost: number, low: number, high: number): number {
    this.cost.push(cost);
    this.low.push(low);
    this.high.push(high);
    this.start.push(this.row.length);
    return this.columnKey.push(key) - 1;
  }

  /** An entry of the last column. */
  put(row: number, value: number): void {
    if (value === 0) return;
    this.row.push(row);
    this.start[this.start.length - 1] = this.value.push(value);
  }

  /** The multipliers with the signs that the rows allow, and what the rows add to the Lagrangian under them. */
  priceRows(duals: Float64Array): number {
    let sum = 0;
    for (let row = 0; row < duals.length; row++) {
      const end = duals[row] > 0 ? this.rowLow[row] : this.rowHigh[row];
      if (Number.isFinite(end) && Number.isFinite(duals[row])) sum += duals[row] * end;
      else duals[row] = 0;
    }
    return sum;
  }

  /** Each column's cost less the price of its entries. Without costs, they test a proof of infeasibility. */
  reducedCosts(duals: Float64Array, cost: ArrayLike<number> | undefined): Float64Array {
    const { start, row, value } = this;
    const reduced = new Float64Array(this.columnKey.length);
    for (let column = 0; column < reduced.length; column++) {
      let rest = cost ? cost[column] : 0;
      for (let at = start[column]; at < start[column + 1]; at++) rest -= duals[row[at]] * value[at];
      reduced[column] = rest;
    }
    return reduced;
  }
}
