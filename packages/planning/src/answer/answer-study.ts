import { solveDesign, verifyDesign, type MethodName } from '@pbnd/design-solvers';
import type { DesignResult, StopOptions } from '@pbnd/graph';
import type { JobOptions, NetworkResult } from '@pbnd/network-design';
import type { Plan } from '../plan/build-plan.js';
import type { NetworkPlan } from '../whole/network-plan.js';
import { keepPipesFull } from './keep-full.js';
import { networkRoute } from './network-route.js';
import { reportPlan } from './report-plan.js';
import type { DesignReport } from './report.js';
import type { Route, SolverProgress } from './route.js';

/** What `solveDesign` or `designNetwork` gives. */
export type AnyResult = DesignResult | NetworkResult;

export interface StudyAnswer<Result = DesignResult> {
  /** In the terms of `plan.graph`, against which its design has been verified. */
  readonly result: Result;
  /** The same design in the study's own names and units. */
  readonly report: DesignReport;
}

/** Costs are in the money of the plan's catalogue. */
export interface StudyProgress<Result = DesignResult> {
  /** Of the best design so far; `Infinity` while there is none. */
  readonly cost: number;
  readonly lowerBound: number;
  readonly gap: number;
  readonly seconds: number;
  /** The answer that stopping now would give. It is verified and reported, so call it only when it is needed. */
  readonly best: () => StudyAnswer<Result>;
}

export interface AnswerOptions<Result = DesignResult> extends StopOptions, JobOptions {
  /**
   * The gap to prove. Default: 0.01, after which a whole network gets a few more seconds to close it.
   * Without this and `timeLimit`, the search of a whole network ends after 50 s.
   */
  readonly epsilon?: number;
  /** For a study with one source and one sink. Default: `auto`. */
  readonly method?: MethodName | 'auto';
  /** Whether to spend a few seconds on what would help a whole network that has no design. Default: true. */
  readonly remedies?: boolean;
  /** Called for the first design, then several times a second, and at the end. */
  readonly onProgress?: (progress: StudyProgress<Result>) => void;
}

function simpleRoute(plan: Plan): Route<DesignResult> {
  const { graph } = plan;
  return {
    solve(options) {
      const { epsilon = 0.01, method, timeLimit = Infinity, signal, onProgress } = options;
      const deadline = performance.now() + 1000 * timeLimit;
      // What a stop would hand out must keep its pipes full too, and there is no time to solve again for it.
      const watch =
        onProgress &&
        ((progress: SolverProgress<DesignResult>) =>
          onProgress({ ...progress, best: () => keepPipesFull(plan, progress.best(), epsilon, () => undefined) }));
      return keepPipesFull(plan, solveDesign(graph, { ...options, onProgress: watch }), epsilon, (narrowed) => {
        const left = (deadline - performance.now()) / 1000;
        return left > 0
          ? solveDesign(narrowed, { epsilon, method, signal, timeLimit: options.timeLimit && left })
          : undefined;
      });
    },
    faultsOf: (design) => verifyDesign(graph, design).faults,
    report: (result) => reportPlan(plan, result),
  };
}

async function follow<Result extends AnyResult>(
  { solve, faultsOf, report }: Route<Result>,
  { epsilon, method, timeLimit, signal, remedies, jobs, startJob, onProgress }: AnswerOptions<AnyResult>,
): Promise<StudyAnswer<Result>> {
  function answerOf(result: Result): StudyAnswer<Result> {
    const fault = result.edges && faultsOf(result).at(0);
    if (fault) throw new Error(`internal fault: the design fails its check: ${fault.message}`);
    return { result, report: report(result) };
  }
  const watch =
    onProgress &&
    ((progress: SolverProgress<Result>) => onProgress({ ...progress, best: () => answerOf(progress.best()) }));
  // Nothing may be awaited before this: a terminal can break off a search that never yields only while it holds the call.
  return answerOf(await solve({ epsilon, method, timeLimit, signal, remedies, jobs, startJob, onProgress: watch }));
}

/**
 * Solves a study, verifies the design, and puts it into the study's own terms. A time limit or an abort gives the best
 * design so far, with the status `stopped`; it never rejects for that. Bad input rejects with an `InputError`.
 *
 * With one source and one sink, the whole search runs before the promise is returned, so no timer or event can abort
 * it: use `timeLimit`, abort from `onProgress`, or call this in a worker. For a whole network the event loop turns.
 *
 * @example
 * const { report } = await answerStudy(preparePlan(study, files), { epsilon: 0.001, timeLimit: 60 });
 */
export function answerStudy(plan: Plan, options?: AnswerOptions): Promise<StudyAnswer>;
export function answerStudy(
  plan: NetworkPlan,
  options?: AnswerOptions<NetworkResult>,
): Promise<StudyAnswer<NetworkResult>>;
export function answerStudy(
  plan: Plan | NetworkPlan,
  options?: AnswerOptions<AnyResult>,
): Promise<StudyAnswer<AnyResult>>;
export function answerStudy(plan: Plan | NetworkPlan, given: object = {}): Promise<StudyAnswer<AnyResult>> {
  const options: AnswerOptions<AnyResult> = given;
  // The one place that knows which solver a plan goes to.
  return plan.wholeNetwork ? follow(networkRoute(plan), options) : follow(simpleRoute(plan), options);
}
