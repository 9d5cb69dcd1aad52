import { createStopTest, requireNumber, type BoundOnly } from '@pbnd/graph';
import type { AbstractGraph } from 'graphology-types';
import { Trials } from './designs/trials.js';
import { explainInfeasibility } from './explain/explain.js';
import { findStarvedNodes } from './explain/starved-nodes.js';
import { startNodeJob } from './jobs/node-threads.js';
import { SecondJob } from './jobs/second-job.js';
import { LinearSolver } from './linear/linear-solver.js';
import type { NetworkOptions } from './options.js';
import { buildProblem } from './problem/build-problem.js';
import { readGiven, takeQuestion } from './question/read-question.js';
import { clamp } from './question/violation.js';
import type { NetworkDesign, NetworkResult } from './result.js';
import { gapBetween, OPTIMAL_GAP } from './search/gap.js';
import { Search } from './search/search.js';
import { drive } from './search/tasks.js';
import { solve, type Account } from './solve.js';

const DEFAULT_EPSILON = 0.01;
/** Bounds are sums of rounded numbers, and continuous sizes are found by iteration; neither closes a gap to nothing. */
const LEAST_EPSILON = { discrete: 1e-9, continuous: OPTIMAL_GAP };
const PROGRESS_SECONDS = 0.05;
/** An explanation is refined for about as long as the proof took, within these limits. */
const WORK_OF_EXPLAINING = [1e4, 3e5] as const;

/**
 * The cheapest design under which every scenario has a state that meets all laws and limits, for any number of
 * supplies and demands. The design is verified, and costs at most 1 + epsilon times the proven `lowerBound` unless the
 * run is stopped. A question without a design is a result with the status `infeasible`; bad input is an `InputError`.
 * The problem is NP-hard, so give large looped networks a `timeLimit`. The event loop turns during the run.
 *
 * @example
 * const result = await designNetwork(graph, { epsilon: 0.001, timeLimit: 10 });
 * if (result.edges) console.log(result.cost, result.gap);
 */
export async function designNetwork(graph: AbstractGraph, options: NetworkOptions = {}): Promise<NetworkResult> {
  const start = performance.now();
  const elapsed = (): number => (performance.now() - start) / 1000;
  const mustStop = createStopTest(options);
  const epsilon = requireNumber(options.epsilon ?? DEFAULT_EPSILON, 'nonNegative', { field: 'epsilon' });
  const jobs = requireNumber(options.jobs ?? 1, 'atLeastOne', { field: 'jobs' });
  const given = takeQuestion(graph, options);
  const question = readGiven(given);
  const problem = buildProblem(question);
  const sizes = question.edges.some(({ kind }) => kind === 'continuous') ? 'continuous' : 'discrete';
  const search = new Search(problem, Math.max(Math.min(epsilon, 1e9), LEAST_EPSILON[sizes]));
  const trials = new Trials(search, new LinearSolver());
  const second = jobs >= 2 ? new SecondJob(options.startJob ?? startNodeJob, given) : undefined;
  const account: Account = {
    method: 'propagation',
    methodReason: 'The balances and limits settle the question without a search.',
    warnings: [...question.warnings],
  };

  function closing(): Omit<BoundOnly, 'status' | 'lowerBound'> {
    const { method, warnings } = account;
    const methodReason = account.methodReason + (second?.hasAnswered ? ' A second job joined the search.' : '');
    return { method, methodReason, seconds: elapsed(), ...(warnings.length > 0 && { warnings: [...warnings] }) };
  }
  function best(): NetworkDesign | BoundOnly {
    if (search.best === undefined) return { status: 'stopped', lowerBound: search.lowerBound, ...closing() };
    const { cost, edges, states } = search.best.finished;
    const lowerBound = Math.min(search.lowerBound, cost);
    const gap = gapBetween(cost, lowerBound);
    const status = gap <= OPTIMAL_GAP ? 'optimal' : gap <= epsilon ? 'approximate' : 'stopped';
    return { status, cost, lowerBound, gap, ...closing(), edges, states };
  }
  let reported = { seconds: 0, cost: Infinity };
  function report(): void {
    const { cost } = search;
    const lowerBound = Math.min(search.lowerBound, cost);
    reported = { seconds: elapsed(), cost };
    if (lowerBound < Infinity)
      options.onProgress?.({ ...reported, lowerBound, gap: gapBetween(cost, lowerBound), best });
  }
  function reportThenTest(): boolean {
    second?.attend();
    const isFirstDesign = reported.cost === Infinity && search.cost < Infinity;
    if (isFirstDesign || elapsed() - reported.seconds >= PROGRESS_SECONDS) report();
    return mustStop();
  }

  let failure = findStarvedNodes(problem);
  try {
    const proving = failure ? 0 : await drive(solve(trials, account, second), () => reportThenTest() || search.isDone);
    second?.end();
    if (search.lowerBound === Infinity) {
      const explaining = explainInfeasibility(trials, (explanation) => (failure = explanation));
      const allowed = clamp(proving, ...WORK_OF_EXPLAINING);
      await drive(explaining, (work) => failure !== undefined && (work > allowed || mustStop()));
    }
  } finally {
    second?.end();
    trials.solver.dispose();
  }
  if (failure !== undefined) return { status: 'infeasible', ...failure, ...closing() };
  report();
  return best();
}
