import type { DesignResult } from '@pbnd/graph';
import type { DesignReport } from '@pbnd/planning';
import type { Dial } from '../work/dials.js';

/** A change of the question that makes an infeasible one feasible. */
export interface Remedy {
  readonly label: string;
  readonly dial: Dial;
  readonly value: number;
}

export interface Answer {
  /** The design in the user's own keys and units. */
  readonly report: DesignReport;
  /** Only of the paper's solvers. */
  readonly result?: DesignResult;
  readonly methodReason: string;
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

/** While a solve runs, `answer` comes less often than `progress`. */
export interface SolveUpdate {
  readonly progress?: Progress;
  readonly answer?: Answer;
  /** Whether the solver would hear a request to stop. */
  readonly listens?: boolean;
}
