import { quote } from '@pbnd/graph';
import { MaxFlow } from '../problem/max-flow.js';
import { TOLERANCE, type Problem } from '../problem/problem.js';
import { amountOf, namesOf, type Explanation } from './wording.js';

/** With `sign` 1, demands that supplies and capacities cannot meet; with −1, supplies that have nowhere to go. */
function findCut(problem: Problem, network: MaxFlow, loading: number, sign: number): Explanation | undefined {
  const { regimes, minBalance, maxBalance } = problem.loadings[loading];
  const { graph, scenarios } = problem.question;
  const offered = sign > 0 ? maxBalance : minBalance.map((least) => -least);
  network.excess.set(offered);
  regimes.forEach((byOption, corridor) => {
    const ways = byOption.flat();
    network.room[2 * corridor + (sign > 0 ? 0 : 1)] = Math.max(0, ...ways.map(({ maxFlow }) => maxFlow));
    network.room[2 * corridor + (sign > 0 ? 1 : 0)] = Math.max(0, ...ways.map(({ minFlow }) => -minFlow));
  });
  const inside = new Set(network.run());
  const starved = [...inside].filter((node) => network.excess[node] < -TOLERANCE * problem.scales.flow);
  if (starved.length === 0) return undefined;

  const scenario = scenarios[loading].name;
  const limit = sign > 0 ? 'supply' : 'surplus';
  const shortfalls = starved
    .map((node) => ({ scenario, node: graph.nodeKeys[node], limit, amount: -network.excess[node] }) as const)
    .sort((first, second) => second.amount - first.amount);
  const needy = [...inside].filter((node) => offered[node] < 0);
  const wanted = needy.reduce((sum, node) => sum - offered[node], 0);
  const missing = shortfalls.reduce((sum, { amount }) => sum + amount, 0);
  const crossing = graph.edgeKeys.filter((_key, edge) => inside.has(graph.tail[edge]) !== inside.has(graph.head[edge]));
  const partners = [...inside].filter((node) => offered[node] > 0).map((node) => graph.nodeKeys[node]);
  const [noun, other] = sign > 0 ? ['demand', 'supply'] : ['supply', 'demand'];
  const causes = [
    ...(partners.length > 0 ? [`the ${other} of ${namesOf('node', partners)} is used up`] : []),
    ...(crossing.length > 0 ? [`no more can pass ${namesOf('edge', crossing)}`] : []),
  ];
  const subject = `the ${noun} of ${namesOf(
    'node',
    needy.map((node) => graph.nodeKeys[node]),
  )}`;
  const reason =
    `In scenario ${quote(scenario)}, ${amountOf(missing)} of ${subject} (${amountOf(wanted)} in all) cannot be ` +
    `${sign > 0 ? 'served' : 'taken'}, whatever is built: ${causes.join(', and ') || `no edge leads to any ${other}`}.`;
  return { reason, shortfalls };
}

/** Balances that cannot add up within the capacities, whatever the potentials. The cut that it names is the proof. */
export function findStarvedNodes(problem: Problem): Explanation | undefined {
  const network = new MaxFlow(problem, 1e-14 * problem.scales.flow);
  for (const loading of problem.loadings.keys()) {
    const cut = findCut(problem, network, loading, 1) ?? findCut(problem, network, loading, -1);
    if (cut) return cut;
  }
  return undefined;
}
