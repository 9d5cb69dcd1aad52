import type { DesignResult } from '@pbnd/graph';
import type { DesignReport } from '@pbnd/planning';
import type { Terms } from '../work/work.js';

/** A change of the question that makes an infeasible one feasible. */
export interface Remedy {
  readonly label: string;
  readonly terms: Terms;
}

export interface Answer {
  readonly result: DesignResult;
  /** The result in the user's own keys and units. */
  readonly report: DesignReport;
  readonly remedies: readonly Remedy[];
  /** For a reduction, what the design says about the original problem. */
  readonly conclusion?: string;
}

export interface Progress {
  readonly cost: number;
  readonly lowerBound: number;
  readonly gap: number;
  readonly seconds: number;
}

/** While a solve runs, `answer` comes only when the design has improved. */
export interface SolveUpdate {
  readonly progress?: Progress;
  readonly answer?: Answer;
}
