import type { Domain } from '../domain/domain.js';
import { Components } from '../problem/components.js';
import { emptyDesign, isOpen, widenGroups, type Design, type State } from '../problem/problem.js';
import { outside } from '../question/violation.js';
import type { Task } from '../search/tasks.js';
import { choicesAt } from '../tree/choices.js';
import { sizeForest } from '../tree/size-forest.js';

/**
 * A design for given flows in the first loading of a domain. The corridors that carry most form a forest, which is
 * sized by dynamic programming; each other corridor gets the option that comes nearest to its flow at the drop that
 * results. Unless the flows run on a forest, the design's own flows differ, and it may need repair.
 */
export function* sizeAtFlows(
  domain: Domain,
  flow: Float64Array,
  precision: number,
): Task<{ design: Design; state: State } | undefined> {
  const { problem, loadings } = domain.arcs;
  const { nodeCount, tail, head, scales } = problem;
  const { minPotential, maxPotential, regimes } = problem.loadings[loadings[0]];
  const parts = new Components(nodeCount + 1);
  for (let node = 0; node < nodeCount; node++)
    if (minPotential[node] === maxPotential[node]) parts.join(node, nodeCount);
  const isIdle = (corridor: number): boolean =>
    Math.abs(flow[corridor]) <= 1e-9 * scales.flow && isOpen(regimes[corridor][0][0]);
  const choices = new Array<ReturnType<typeof choicesAt> | undefined>(problem.edgeCount).fill(undefined);
  for (const corridor of [...choices.keys()].sort((one, other) => Math.abs(flow[other]) - Math.abs(flow[one]))) {
    if (isIdle(corridor) || !parts.join(tail[corridor], head[corridor])) continue;
    choices[corridor] = choicesAt(domain, corridor, flow[corridor]);
  }
  yield 3 * problem.edgeCount;
  const limits = {
    low: domain.potential.low.subarray(0, nodeCount),
    high: domain.potential.high.subarray(0, nodeCount),
  };
  const sized = yield* sizeForest(
    { ...problem, choices, potential: limits, slack: 1e-10 * scales.potential },
    precision,
  );
  if (typeof sized === 'string') return undefined;
  const { option, potential } = sized;
  regimes.forEach((byOption, corridor) => {
    if (choices[corridor] !== undefined || isIdle(corridor)) return;
    const drop = potential[tail[corridor]] - potential[head[corridor]];
    // Carrying more than was planned is seldom harmful, but it is paid for.
    const misses = byOption.map(([{ law, minFlow, maxFlow }]) => {
      const carried = law?.flowAt(drop) ?? 0;
      return Math.abs(Math.abs(carried) - Math.abs(flow[corridor])) + outside(flow[corridor], minFlow, maxFlow);
    });
    option[corridor] = misses.indexOf(Math.min(...misses));
  });
  widenGroups(problem, option);
  return { design: { ...emptyDesign(problem), option }, state: { flow, potential } };
}
