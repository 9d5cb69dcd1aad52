// Tables: boost, dijkstra, growth. A pattern chooses among them, and among Boost's queries, as in `boost-[1-3]$`.
import { createGraph } from '@pbnd/graph';
import { randomInstance } from '@pbnd/instances';
import { readRouteNetwork } from '@pbnd/network-files';
import { prepare, restrictedShortestPath, type PathAlgorithm, type PathResult } from '@pbnd/restricted-sp-fptas';
import { prepare as prepareDijkstra, shortestPath } from '@pbnd/shortest-paths';
import { DirectedGraph } from 'graphology';
import { dijkstra } from 'graphology-shortest-path';
import type { AbstractGraph } from 'graphology-types';
import createNgraph from 'ngraph.graph';
import ngraphPath from 'ngraph.path';
import assert from 'node:assert/strict';
import { BOOST_SECONDS, runBoost, type RouteQuery } from '../boost.js';
import { hasShared, sharedText } from '../files.js';
import { mean, median, seconds } from '../measure.js';
import { duration, figure, printHeader, printRow } from '../table.js';

type KnownQuery = RouteQuery & { readonly optimum: number };

const ROADS = 'BAY5-road-d.txt.gz';
const MAP_NAME = hasShared ? 'BAY5' : 'a generated map';
const EPSILON = 0.01;
const pattern = new RegExp(process.argv.at(2) ?? '');

function readRoads(): { text: string; graph: AbstractGraph; queries: KnownQuery[] } {
  const text = sharedText(`data/roads/${ROADS}`);
  const { graph } = readRouteNetwork({ name: ROADS, bytes: Buffer.from(text) });
  const expected = JSON.parse(sharedText('data/roads/expected.json')) as Record<string, KnownQuery[]>;
  return { text, graph, queries: expected[ROADS] };
}

/** Two-way roads of uneven speed. Boost's answers are the check on the optima, which are our own. */
function generateRoads(): ReturnType<typeof readRoads> {
  const map = randomInstance('planar', { edges: 30_000, costs: 'path' });
  const arcs = map.mapEdges((_edge, { length, fixedCost }, from, to) => {
    const weights = [length, fixedCost].map((value) => Math.ceil(100 * (value as number))).join(' ');
    return `${Number(from) + 1} ${Number(to) + 1} ${weights}\n${Number(to) + 1} ${Number(from) + 1} ${weights}`;
  });
  const text = [`${map.order} ${2 * map.size}`, ...arcs].join('\n');
  const { graph } = readRouteNetwork({ name: 'roads.txt', bytes: Buffer.from(text) });
  const [routes, times] = [prepare(graph), prepareDijkstra(graph, { weight: 'resource' })];
  const queries = Array.from({ length: 20 }, (_, pair) => [2 * pair + 1, 2 * pair + 2]).flatMap(([source, target]) =>
    [1.02, 1.05, 1.1].map((slack) => {
      const limit = Math.floor(slack * (times.path(source, target)?.length ?? NaN));
      const result = routes.query(source, target, { limit });
      assert(result.status === 'optimal');
      return { source, target, limit, optimum: result.cost };
    }),
  );
  return { text, graph, queries };
}

function requireWithin(result: PathResult, limit: number, optimum: number, epsilon: number): void {
  assert(result.status === 'optimal' || result.status === 'approximate');
  assert(result.resource <= limit && result.lowerBound <= optimum && result.cost <= (1 + epsilon) * optimum);
}

function compareWithBoost(text: string, graph: AbstractGraph, queries: readonly KnownQuery[]): void {
  const start = performance.now();
  const prepared = prepare(graph);
  const preparation = (performance.now() - start) / 1000;
  const pass = (epsilon: number): number[] =>
    queries.map(({ source, target, limit, optimum }) =>
      seconds(() => requireWithin(prepared.query(source, target, { limit, epsilon }), limit, optimum, epsilon)),
    );
  const warm = (epsilon: number): number[] => {
    const passes = Array.from({ length: 9 }, () => pass(epsilon));
    return queries.map((_, query) => median(passes.map((times) => times[query])));
  };
  const ours = { 'exact, first pass': pass(0), 'exact, warm': warm(0), [`ε = ${EPSILON}, warm`]: warm(EPSILON) };
  const boost = runBoost(text, queries);
  const boostTimes = boost.map((answer) => answer.seconds);
  const row = (name: string, times: number[], wrong: number): void => {
    const spread = [mean(times), median(times), Math.max(...times)].map(duration);
    printRow([name, ...spread, wrong, mean(boostTimes) / mean(times)]);
  };

  const title = `Restricted shortest paths on ${MAP_NAME}, ${queries.length} queries`;
  printHeader(title, ['solver', 'mean', 'median', 'slowest', 'wrong answers', "Boost's mean / mean"]);
  row(
    'Boost r_c_shortest_paths',
    boostTimes,
    boost.filter(({ cost }, query) => !Number.isNaN(cost) && cost !== queries[query].optimum).length,
  );
  for (const [name, times] of Object.entries(ours)) row(`pbnd, ${name}`, times, 0);
  console.log(`\nPreparing the graph, once and cold: ${duration(preparation)}.`);
  const givenUp = boost.filter(({ cost }) => Number.isNaN(cost)).length;
  console.log(`Queries on which Boost was stopped, each counted as ${BOOST_SECONDS} s: ${givenUp}.`);
}

function compareDijkstras(roads: AbstractGraph, pairs: readonly RouteQuery[], kind: 'numbered' | 'named'): void {
  const keyOf = (node: string | number): string | number => (kind === 'named' ? `n${node}` : Number(node));
  // Each peer gets the kind of graph on which it is fastest.
  const graph = new DirectedGraph<Record<string, unknown>, { weight: number }>();
  const ngraph = createNgraph<undefined, number>();
  roads.forEachEdge((_edge, { cost }, from, to) => {
    graph.mergeEdge(keyOf(from), keyOf(to), { weight: cost as number });
    ngraph.addLink(keyOf(from), keyOf(to), cost as number);
  });
  const prepared = prepareDijkstra(graph);
  const options = { oriented: true, distance: (_from: unknown, _to: unknown, link: { data: number }) => link.data };
  const nba = ngraphPath.nba(ngraph, options);
  const finders: Record<string, (source: string | number, target: string | number) => unknown[] | undefined> = {
    'pbnd, prepared': (source, target) => prepared.path(source, target)?.nodes,
    'pbnd, reading the graph for each query': (source, target) => shortestPath(graph, source, target)?.nodes,
    'graphology-shortest-path, bidirectional': (source, target) => dijkstra.bidirectional(graph, source, target),
    'ngraph.path, nba': (source, target) =>
      nba
        .find(source, target)
        .map(({ id }) => id)
        .reverse(),
  };
  const lengthOf = (nodes: unknown[] = []): number =>
    nodes.slice(1).reduce<number>((sum, to, leg) => sum + graph.getEdgeAttribute(nodes[leg], to, 'weight'), 0);

  printHeader(`Shortest paths on ${MAP_NAME}, ${pairs.length} pairs of ${kind} nodes`, [
    'library',
    'mean',
    'wrong answers',
    'times ours',
  ]);
  const ends = pairs.map(({ source, target }) => ({ source: keyOf(source), target: keyOf(target) }));
  let ours: number | undefined;
  for (const [name, find] of Object.entries(finders)) {
    // Checking the answers is also the warm-up.
    const wrong = ends.filter(
      ({ source, target }) => lengthOf(find(source, target)) !== prepared.path(source, target)?.length,
    );
    const time = mean(ends.map(({ source, target }) => seconds(() => find(source, target))));
    ours ??= time;
    printRow([name, duration(time), wrong.length, time / ours]);
  }
}

/**
 * Each link of a chain is paid as cost or as resource, so all 2^(n-1) paths are Pareto-optimal. Of three large links
 * only one fits the limit, which keeps every Lagrangian bound short of the optimum: the fast search cannot finish.
 */
function timeChain(nodeCount: number, algorithm: PathAlgorithm): number {
  const small = Array.from({ length: nodeCount - 4 }, (_, link) => 2 + Math.sin(link * link + 1));
  const large = 2 * small.reduce((sum, amount) => sum + amount);
  const graph = createGraph('directed');
  [...small, large, large, large].forEach((amount, link) => {
    graph.mergeEdgeWithKey(`cost ${link}`, link, link + 1, { cost: amount, resource: 0 });
    graph.mergeEdgeWithKey(`resource ${link}`, link, link + 1, { cost: 0, resource: amount });
  });
  const options = { limit: 1.75 * large, epsilon: EPSILON, algorithm };
  const solve = (): PathResult => restrictedShortestPath(graph, 0, nodeCount - 1, options);
  return seconds(() => requireWithin(solve(), options.limit, 2 * large, EPSILON));
}

function showGrowth(): void {
  const title = `Exponentially many Pareto paths, ε = ${EPSILON}`;
  printHeader(title, ['nodes', 'Pareto paths', 'auto', 'scaled-dp', 'auto grows as n to the power']);
  timeChain(125, 'auto');
  let before: number | undefined;
  for (const nodeCount of [125, 250, 500, 1000]) {
    const [auto, scaled] = [timeChain(nodeCount, 'auto'), timeChain(nodeCount, 'scaled-dp')];
    const power = before === undefined ? '' : figure(Math.log2(auto / before));
    printRow([nodeCount, `2^${nodeCount - 1}`, duration(auto), duration(scaled), power]);
    before = auto;
  }
}

const { text, graph, queries } = hasShared ? readRoads() : generateRoads();
const chosen = queries.filter((_, query) => pattern.test(`boost-${query + 1}`));
if (chosen.length > 0) compareWithBoost(text, graph, chosen);
// Each pair is listed at three limits.
const pairs = queries.filter((_, query) => query % 3 === 0);
if (pattern.test('dijkstra')) for (const kind of ['numbered', 'named'] as const) compareDijkstras(graph, pairs, kind);
if (pattern.test('growth')) showGrowth();
