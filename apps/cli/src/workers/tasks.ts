import type { StopOptions } from '@pbnd/graph';
import { solvePoint } from '../frontier/solve-point.js';
import { solveLine } from '../solving/solve-line.js';

/** What a worker can run. Each task takes settings, one item, and the signal that Ctrl-C raises. */
export const tasks = { solveLine, solvePoint } satisfies Record<
  string,
  (settings: never, item: never, signal: StopOptions['signal']) => unknown
>;

export type Tasks = typeof tasks;

export interface TaskRequest {
  readonly name: keyof Tasks;
  readonly settings: unknown;
  readonly item: unknown;
}
