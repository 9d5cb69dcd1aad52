import type { Method } from '../../method.js';
import type { Problem } from '../../problem.js';
import type { Search } from '../../search.js';
import { Certifier } from './certifier.js';
import { BOLD, CAUTIOUS, InteriorPoint, type Pace } from './interior-point.js';
import { toThresholdNetwork, type ThresholdNetwork } from './network.js';
import { netFlow } from './reading.js';

const MOST_RUNS = 20;
const MOST_STEPS = 60;
/** Above this complementarity a point is not worth turning into a design. */
const COARSE_GAP = 1e-5;
const LEAST_GAP = 1e-19;
const STALLED_LENGTH = 1e-4;
/** A drop of this many bounds shows a level so far too high that starting again is faster than steering. */
const OVERSHOT_DROP = 8;

interface Start {
  readonly level: number;
  readonly pace: Pace;
}

/** Runs the interior-point method; returns where to start again if it has to be. */
function run(network: ThresholdNetwork, certifier: Certifier, search: Search, start: Start): Start | undefined {
  const method = new InteriorPoint(network, start.level, start.pace);
  const { point } = method;
  for (let steps = 1; !search.shouldStop(); steps++) {
    const { level } = point;
    const earlier = netFlow(network, point);
    const length = method.advance();
    const drop = point.potential[network.source];
    if (!Number.isFinite(method.gap + drop)) return { level, pace: CAUTIOUS };
    if (drop > OVERSHOT_DROP + 2 * method.gap) return { level: point.level / drop ** 1.5, pace: start.pace };
    const isLast = steps === MOST_STEPS || method.gap < LEAST_GAP || length < STALLED_LENGTH;
    if (method.gap < COARSE_GAP) certifier.offerPoint(point, method.gap, earlier, isLast);
    if (certifier.isDone) break;
    if (isLast) return { level: point.level, pace: CAUTIOUS };
  }
  return undefined;
}

/** Without a priced shortest path to go by, the geometric mean of the prices sets the scale. */
function typicalThreshold({ threshold }: ThresholdNetwork): number {
  const priced = threshold.filter((value) => value > 0);
  return Math.exp(priced.reduce((sum, value) => sum + Math.log(value), 0) / Math.max(1, priced.length));
}

function solveConvex(problem: Problem, search: Search): void {
  const { variableCost, maxConductance } = problem;
  const network = toThresholdNetwork(problem);
  const certifier = new Certifier(problem, network, search);
  const shortest = certifier.offerShortestPath();
  if (shortest === 0 && !certifier.isDone) certifier.offerInFull((edge) => variableCost[edge] === 0);

  // No drop is below its threshold, so the level is at most 1 / shortest.
  let start: Start | undefined = { level: 0.5 / (shortest || typicalThreshold(network)), pace: BOLD };
  for (let runs = 0; start && runs < MOST_RUNS && !certifier.isDone; runs++) {
    start = run(network, certifier, search, start);
  }
  if (!search.design) certifier.offerInFull(() => true);
  if (!search.design) certifier.offerInFull((edge) => maxConductance[edge] < Infinity || variableCost[edge] === 0);
}

/**
 * Any network without fixed costs, which is a convex problem (arXiv:2604.26882, Corollary 2.7). A primal-dual
 * interior-point method finds the flow and the potentials; the flow gives a feasible design and the potentials a
 * lower bound, neither of which relies on convergence. It usually takes 10 to 20 steps, each one factorisation of the
 * network's Laplacian, and always goes on to a gap of 1e-6.
 */
export const convexMethod: Method = {
  name: 'convex',
  prepare(problem) {
    if (problem.sizeCost.length > 0) return 'some connections have a catalogue of sizes';
    if (problem.fixedCost.some((cost) => cost > 0)) return 'some connections have a fixed cost';
    return (search) => solveConvex(problem, search);
  },
};
