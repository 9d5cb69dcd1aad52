import { createGraph } from '@pbnd/graph';
import fc from 'fast-check';
import { expect } from 'vitest';

/** A graph from `[from, to, cost, resource, undirected?]`, keyed e0, e1, … */
export function graphOf(edges, nodes = ['s', 't']) {
  const graph = createGraph('mixed');
  for (const node of nodes) graph.addNode(node);
  edges.forEach(([from, to, cost, resource, undirected], index) => {
    const merge = undirected ? 'mergeUndirectedEdgeWithKey' : 'mergeDirectedEdgeWithKey';
    graph[merge](`e${index}`, from, to, { cost, resource });
  });
  return graph;
}

const weights = [
  fc.nat(2),
  fc.nat(30),
  fc.nat(12).map((tenths) => tenths / 10),
  fc.oneof(
    fc.constant(0),
    fc.integer({ min: -60, max: 60 }).map((power) => 1.37 ** power),
  ),
];
const node = fc.constantFrom('s', 't', 'a', 'b', 'c', 'd', 'constructor');

/** Mixed multigraphs full of zeros, ties, loops, and decimals whose sums depend on their order. */
export const smallGraphs = fc
  .tuple(fc.constantFrom(...weights), fc.constantFrom(...weights))
  .chain(([cost, resource]) =>
    fc.array(fc.tuple(node, node, cost, resource, fc.boolean()), { maxLength: 20, size: 'max' }),
  )
  .map((edges) => graphOf(edges));

/** The totals of every simple path from s to t. */
export function enumerate(graph, canPass: (node: string) => boolean = () => true) {
  const totals = [];
  function visit(node, seen, cost, resource) {
    if (node === 't') return void totals.push({ cost, resource });
    if (node !== 's' && !canPass(node)) return;
    graph.forEachEdge((_edge, weights, from, to, _from, _to, undirected) => {
      const next = from === node ? to : undirected && to === node ? from : undefined;
      if (next === undefined || seen.includes(next)) return;
      visit(next, [...seen, next], cost + weights.cost, resource + weights.resource);
    });
  }
  visit('s', ['s'], 0, 0);
  return totals;
}

/** A sum of decimals that is the limit, but for rounding, keeps it. */
function keeps(graph, resource, limit) {
  const decimal = (value) => Number(value.toFixed(8));
  if (resource <= limit) return true;
  return decimal(resource) === limit && graph.everyEdge((_, edge) => decimal(edge.resource) === edge.resource);
}

export function expectValidPath(graph, { nodes, edges, cost, resource }, limit, ends = ['s', 't']) {
  expect([nodes[0], nodes.at(-1), new Set(nodes).size, edges.length + 1]).toEqual([
    ...ends,
    nodes.length,
    nodes.length,
  ]);
  const follows = (edge, leg) =>
    graph.hasExtremity(edge, nodes[leg]) &&
    graph.opposite(nodes[leg], edge) === nodes[leg + 1] &&
    (graph.isUndirected(edge) || graph.source(edge) === nodes[leg]);
  expect(edges.every(follows)).toBe(true);
  const total = (name) => edges.reduce((sum, edge) => sum + graph.getEdgeAttribute(edge, name), 0);
  expect([cost, resource]).toEqual([total('cost'), Math.min(total('resource'), limit)]);
  expect(keeps(graph, total('resource'), limit)).toBe(true);
}

const ROUNDING = 1 + 1e-13;

/** Checks an answer against `totals`, which hold at least the Pareto front. */
export function expectBest(graph, result, totals, limit, epsilon, ends?) {
  const optimum = Math.min(...totals.filter(({ resource }) => keeps(graph, resource, limit)).map(({ cost }) => cost));
  if (optimum === Infinity) {
    const least = Math.min(...totals.map(({ resource }) => resource));
    expect(result.status).toBe('infeasible');
    expect(result.leastResource).toBeGreaterThanOrEqual(least);
    return expect(result.leastResource).toBeLessThanOrEqual(least * ROUNDING);
  }
  expect(epsilon > 0 ? ['optimal', 'approximate'] : ['optimal']).toContain(result.status);
  expectValidPath(graph, result, limit, ends);
  expect(result.lowerBound).toBeLessThanOrEqual(optimum * ROUNDING);
  expect(result.cost).toBeLessThanOrEqual(result.lowerBound * (result.status === 'optimal' ? 1 : 1 + epsilon));
}

export function expectFront(graph, { status, paths }, totals, limit, epsilon, ends?) {
  const feasible = totals.filter(({ resource }) => keeps(graph, resource, limit));
  if (feasible.length === 0) return expect(status).toBe('infeasible');
  expect(epsilon > 0 ? ['optimal', 'approximate'] : ['optimal']).toContain(status);
  for (const path of paths) expectValidPath(graph, path, limit, ends);
  expect(paths.slice(1).every((path, at) => path.cost > paths[at].cost && path.resource < paths[at].resource)).toBe(
    true,
  );
  const covers = (path, { cost, resource }) =>
    path.cost <= cost * (1 + epsilon) * ROUNDING && path.resource <= resource * ROUNDING;
  expect(feasible.filter((point) => !paths.some((path) => covers(path, point)))).toEqual([]);
}

export const methods = fc.constantFrom(
  { epsilon: 0 },
  { epsilon: 0 },
  ...[1e-6, 0.01, 0.3, 5].flatMap((epsilon) => [{ epsilon }, { epsilon, algorithm: 'scaled-dp' as const }]),
);

/** A chain on which each amount is paid either as cost or as resource, so that every path is Pareto-optimal. */
export function tradeOffChain(amounts) {
  const name = (at) => (at === 0 ? 's' : at === amounts.length ? 't' : `v${at}`);
  return graphOf(
    amounts.flatMap((amount, at) => [
      [name(at), name(at + 1), amount, 0],
      [name(at), name(at + 1), 0, amount],
    ]),
  );
}

/** Small amounts with all different sums, then three large ones that keep every Lagrangian bound 12 % short. */
export function stubbornChain(count) {
  const small = Array.from({ length: count }, (_, at) => 2 + Math.sin(at * at + 1));
  const sum = small.reduce((total, amount) => total + amount);
  return { graph: tradeOffChain([...small, 4 * sum, 4 * sum, 4 * sum]), limit: 6 * sum, optimum: 8 * sum };
}
