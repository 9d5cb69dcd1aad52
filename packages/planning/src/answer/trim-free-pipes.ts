import type { Design } from '@pbnd/graph';
import { prepareUnitFlow } from '@pbnd/potential-flow';
import type { Plan } from '../plan/build-plan.js';

/** Each round simulates a few times; the first rounds remove nearly all that can go. */
const MOST_ROUNDS = 12;
/** After the rounds, this many pipes are tried one by one. */
const MOST_SINGLE_TRIALS = 300;

/** The design with only the edges that `keep` marks; undefined if that misses the bound. */
function simulator({ graph, context }: Plan, design: Design): (keep: readonly boolean[]) => Design | undefined {
  const { medium, demand, source, sink } = context;
  const numbers = new Map(design.nodes.map(({ key }, number) => [key, number]));
  const numberOf = (key: string): number => numbers.get(key) ?? -1;
  const topology = {
    nodeCount: design.nodes.length,
    edgeCount: design.edges.length,
    tail: Int32Array.from(design.edges, ({ key }) => numberOf(graph.source(key))),
    head: Int32Array.from(design.edges, ({ key }) => numberOf(graph.target(key))),
  };
  const unitFlow = prepareUnitFlow(topology, numberOf(source.site.key), numberOf(sink.site.key), medium.exponent);
  const scale = demand.si ** medium.exponent;
  return (keep) => {
    const result = unitFlow.solve(Float64Array.from(design.edges, (edge, at) => (keep[at] ? edge.conductance : 0)));
    const potentialDrop = result.resistance * scale;
    if (result.status !== 'converged' || !(potentialDrop <= graph.getAttribute('potentialBound'))) return undefined;
    const edges = design.edges.map((edge, at) => ({ ...edge, flow: result.flow[at] * demand.si }));
    const nodes = design.nodes.map(({ key }, at) => ({ key, potential: result.potential[at] * scale }));
    return { ...design, potentialDrop, edges, nodes };
  };
}

/**
 * Where reuse is free, taking every old pipe of a continent is as cheap as taking those needed. This leaves out free
 * pipes, those with the least flow first, for as long as the bound holds. Cost and gap stay as they are.
 */
export function trimFreePipes(plan: Plan, design: Design): Design {
  const isFree = design.edges.map(({ cost, conductance }) => cost === 0 && conductance < Infinity);
  if (!isFree.includes(true)) return design;
  const simulate = simulator(plan, design);
  let [best, keep] = [design, design.edges.map(() => true)];
  function leastUsedFirst(): number[] {
    const { edges } = best;
    const free = [...edges.keys()].filter((at) => isFree[at] && keep[at]);
    return free.sort((a, b) => Math.abs(edges[a].flow) - Math.abs(edges[b].flow));
  }
  function tryWithout(edges: readonly number[]): boolean {
    const trial = [...keep];
    for (const at of edges) trial[at] = false;
    const trimmed = simulate(trial);
    if (trimmed) [best, keep] = [trimmed, trial];
    return trimmed !== undefined;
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
  for (const at of leastUsedFirst().slice(0, MOST_SINGLE_TRIALS)) tryWithout([at]);
  return { ...best, edges: best.edges.filter((_, at) => keep[at]) };
}
