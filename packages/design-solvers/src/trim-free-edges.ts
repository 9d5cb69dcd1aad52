import type { BuiltEdge } from '@pbnd/graph';
import { prepareUnitFlow } from '@pbnd/potential-flow';
import type { Subgraph } from './subgraph.js';

/** Each round simulates a few times; the first rounds remove nearly all that can go. */
const MOST_ROUNDS = 12;
/** After the rounds, this many edges are tried one by one. */
const MOST_SINGLE_TRIALS = 300;
/** An edge with less than this share of the flow serves no purpose. */
const IDLE = 1e-9;

/**
 * Where reuse is free, taking every old pipe of a continent is as cheap as taking those needed. This leaves out free
 * edges, those with the least flow first, for as long as the bound holds. Ideal connections go only if they are idle.
 * Returns each edge's conductance, with 0 for those left out.
 */
export function trimFreeEdges(
  network: Subgraph,
  bought: readonly Pick<BuiltEdge, 'conductance' | 'cost'>[],
  { exponent, resistanceBound }: { readonly exponent: number; readonly resistanceBound: number },
): Float64Array {
  let kept = Float64Array.from(bought, ({ conductance }) => conductance);
  const free = [...bought.keys()].filter((edge) => bought[edge].cost === 0);
  if (free.length === 0) return kept;
  const unitFlow = prepareUnitFlow(network, network.source, network.sink, exponent);
  const whole = unitFlow.solve(kept);
  // A design may use the tolerance of the bound; trimming takes no more of it.
  const mostResistance = Math.max(resistanceBound, whole.resistance);
  let flow = whole.flow.map(Math.abs);

  function leastUsedFirst(): number[] {
    return free.filter((edge) => kept[edge] > 0 && kept[edge] < Infinity).sort((a, b) => flow[a] - flow[b]);
  }
  function tryWithout(edges: readonly number[]): boolean {
    const trial = kept.slice();
    for (const edge of edges) trial[edge] = 0;
    const result = unitFlow.solve(trial);
    const holds = result.status === 'converged' && result.resistance <= mostResistance;
    if (holds) [kept, flow] = [trial, result.flow.map(Math.abs)];
    return holds;
  }
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const order = leastUsedFirst();
    // Removing an edge never lowers the resistance, so bisection finds how many can go.
    let [least, most] = [0, order.length];
    while (least < most) {
      const count = Math.ceil((least + most) / 2);
      if (tryWithout(order.slice(0, count))) least = count;
      else most = count - 1;
    }
    if (least === 0) break;
  }
  for (const edge of leastUsedFirst().slice(0, MOST_SINGLE_TRIALS)) tryWithout([edge]);
  tryWithout(free.filter((edge) => flow[edge] <= IDLE));
  return kept;
}
