import type { AnswerOptions, StudyProgress } from './answer-study.js';
import type { DesignReport } from './report.js';

export type SolverProgress<Result> = Omit<StudyProgress, 'best'> & { readonly best: () => Result };

/** A solver, with the checker that does not trust it. */
export interface Route<Result> {
  readonly solve: (
    options: Omit<AnswerOptions, 'onProgress'> & { readonly onProgress?: (progress: SolverProgress<Result>) => void },
  ) => Result | Promise<Result>;
  readonly faultsOf: (design: Result) => readonly { readonly message: string }[];
  readonly report: (result: Result) => DesignReport;
}
