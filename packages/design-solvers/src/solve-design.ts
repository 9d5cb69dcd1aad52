import {
  createStopTest,
  readDesignInstance,
  requireNumber,
  type BoundOnly,
  type Design,
  type DesignResult,
} from '@pbnd/graph';
import type { AbstractGraph } from 'graphology-types';
import { chooseMethod, findMethod } from './choose-method.js';
import { findInfeasibility, unreachableSink } from './feasibility.js';
import { finishDesign, type SimulatedDesign } from './finish.js';
import { gapBetween, statusAt } from './gap.js';
import { DEFAULT_EPSILON, type DesignOptions } from './options.js';
import { preprocess, withoutHairlines } from './preprocess.js';
import { isDiscrete } from './problem.js';
import { Search } from './search.js';

/** Continuous sizes are found by iteration, which cannot close a gap to nothing. */
const LEAST_CONTINUOUS_EPSILON = 1e-7;
const PROGRESS_SECONDS = 0.05;

type Provenance = Pick<Design, 'method' | 'methodReason'>;

/**
 * The cheapest network that carries the demand from source to sink within the potential bound: problem (6) of
 * arXiv:2604.26882. The design is simulated, and costs at most 1 + epsilon times the proven `lowerBound` unless the run
 * is stopped. An instance without a design is a result with the status `infeasible`; bad input is an `InputError`.
 *
 * @example
 * const result = solveDesign(graph, { epsilon: 0.001, timeLimit: 10 });
 * if (result.edges) console.log(result.cost, result.gap);
 */
export function solveDesign(graph: AbstractGraph, options: DesignOptions = {}): DesignResult {
  const start = performance.now();
  const elapsed = (): number => (performance.now() - start) / 1000;
  const mustStop = createStopTest(options);
  const epsilon = requireNumber(options.epsilon ?? DEFAULT_EPSILON, 'nonNegative', { field: 'epsilon' });
  const wanted = findMethod(options.method ?? 'auto');
  const instance = readDesignInstance(graph, options);
  const closing = (): Pick<Design, 'seconds' | 'warnings'> =>
    instance.warnings.length > 0 ? { seconds: elapsed(), warnings: instance.warnings } : { seconds: elapsed() };

  function resultOf(provenance: Provenance, design: SimulatedDesign | undefined, bound: number): Design | BoundOnly {
    if (design === undefined) return { status: 'stopped', ...provenance, lowerBound: bound, ...closing() };
    const { cost, potentialDrop, edges, nodes } = design;
    const lowerBound = Math.min(bound, cost);
    const gap = gapBetween(cost, lowerBound);
    return {
      status: statusAt(gap, epsilon),
      ...provenance,
      cost,
      lowerBound,
      gap,
      potentialDrop,
      ...closing(),
      edges,
      nodes,
    };
  }

  if (instance.source === instance.sink) {
    const nothing = { cost: 0, potentialDrop: 0, edges: [], nodes: [] };
    return resultOf({ method: 'path', methodReason: 'The source is the sink, so nothing is built.' }, nothing, 0);
  }
  const noSearch = { method: wanted?.name ?? 'auto', methodReason: 'No design exists, so no search was needed.' };
  const whole = preprocess(instance);
  if (whole === undefined) return { ...unreachableSink(instance), ...noSearch, ...closing() };
  const infeasibility = findInfeasibility(instance, whole);
  if (infeasibility !== undefined) return { ...infeasibility, ...noSearch, ...closing() };

  const problem = withoutHairlines(instance, whole);
  const { solver, ...provenance } = chooseMethod(problem, epsilon, wanted);
  const best = (): Design | BoundOnly =>
    resultOf(provenance, search.design && finishDesign(instance, problem, search.design), search.lowerBound);

  let reported = { seconds: 0, cost: Infinity };
  function report(): void {
    const { cost } = search;
    const lowerBound = Math.min(search.lowerBound, cost);
    reported = { seconds: elapsed(), cost };
    options.onProgress?.({ ...reported, lowerBound, gap: gapBetween(cost, lowerBound), best });
  }
  function reportThenTest(): boolean {
    const firstDesign = reported.cost === Infinity && search.cost < Infinity;
    if (firstDesign || elapsed() - reported.seconds >= PROGRESS_SECONDS) report();
    return mustStop();
  }

  const exact = provenance.method === 'path' || isDiscrete(problem);
  const search = new Search(problem, {
    epsilon: exact ? epsilon : Math.max(epsilon, LEAST_CONTINUOUS_EPSILON),
    shouldStop: options.onProgress ? reportThenTest : mustStop,
  });
  solver(search);
  report();
  return best();
}
