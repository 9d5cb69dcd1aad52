/** How far an approximate curve may lie under the true one: the larger of a sum and a share of the cost there. */
export interface Tolerance {
  readonly absolute: number;
  readonly relative: number;
}

export function toleranceAt({ absolute, relative }: Tolerance, cost: number): number {
  return Math.max(absolute, relative * cost);
}
