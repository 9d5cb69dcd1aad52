import fc from 'fast-check';
import { expect, test } from 'vitest';
import { prepare, restrictedShortestPath } from '../src/index.js';
import { enumerate, expectBest, expectFront, graphOf, methods, stubbornChain, tradeOffChain } from './graphs.js';

/** The front by the textbook table over whole resources. */
function frontByTable(graph, source, target, mostResource) {
  const arcs = graph.mapEdges((_edge, { cost, resource }, from, to, _from, _to, undirected) => [
    [Number(from), Number(to), cost, resource],
    ...(undirected ? [[Number(to), Number(from), cost, resource]] : []),
  ]);
  const rows = [];
  const front = [];
  for (let spent = 0; spent <= mostResource; spent++) {
    const row = (rows[spent] = new Array(graph.order).fill(Infinity).with(source, 0));
    for (let changed = true; changed;) {
      changed = false;
      for (const both of arcs) {
        for (const [from, to, cost, resource] of both) {
          if (resource > spent || rows[spent - resource][from] + cost >= row[to]) continue;
          row[to] = rows[spent - resource][from] + cost;
          changed = true;
        }
      }
    }
    if (row[target] < (front[0]?.cost ?? Infinity)) front.unshift({ cost: row[target], resource: spent });
  }
  return front;
}

const SIDE = 9;
const NODES = Array.from({ length: SIDE * SIDE }, (_, node) => String(node));

/** Grids with diagonals, dense enough to keep a core, on which the cheap edges are the slow ones. */
const grids = fc.infiniteStream(fc.noBias(fc.nat(7))).map((digits) => {
  const draw = () => digits.next().value;
  const edges = NODES.flatMap((_, node) =>
    [1, 2, SIDE - 1, SIDE, SIDE + 1, 2 * SIDE].flatMap((step) => {
      const resource = draw();
      const ends = draw() < 4 ? [node, node + step] : [node + step, node];
      return node + step < NODES.length && draw() > 0
        ? [[...ends, 4 * (7 - resource) + draw(), resource, draw() > 1]]
        : [];
    }),
  );
  return graphOf(edges, NODES);
});

test('queries and fronts agree with the table, ties going to the lesser resource', () => {
  const node = fc.nat(NODES.length - 1);
  fc.assert(
    fc.property(fc.noShrink(grids), node, node, methods, (graph, source, target, method) => {
      const front = frontByTable(graph, source, target, 60);
      const prepared = prepare(graph);
      const ends = [String(source), String(target)];
      for (const limit of [0, 3, 8, 15, 24, 35, 60]) {
        const result = prepared.query(source, target, { limit, ...method });
        expectBest(graph, result, front, limit, method.epsilon, ends);
        if (method.epsilon === 0)
          expect(result.resource).toBe(front.find((point) => point.resource <= limit)?.resource);
      }
      expectFront(
        graph,
        prepared.paretoFront(source, target, { limit: 60, ...method }),
        front,
        60,
        method.epsilon,
        ends,
      );
    }),
    { numRuns: 80 },
  );
});

test('on subset sums of any scale, where bounds are weak, the guarantee holds', () => {
  const amounts = fc.array(fc.integer({ min: 0, max: 90 }), { minLength: 4, maxLength: 8 });
  const scale = fc.constantFrom(1, 1e-9, 1e9, 1e-200, 1e200);
  fc.assert(
    fc.property(amounts, scale, methods, fc.nat(100), (powers, factor, method, share) => {
      const graph = tradeOffChain(powers.map((power) => factor * 1.1 ** power));
      const totals = enumerate(graph);
      const limit = (totals[0].cost * share) / 100;
      expectBest(graph, restrictedShortestPath(graph, 's', 't', { limit, ...method }), totals, limit, method.epsilon);
    }),
    { numRuns: 300 },
  );
});

test('with 2^100 Pareto paths, the work at a fixed epsilon grows polynomially', () => {
  const work = [50, 100].map((count) => {
    const { graph, limit, optimum } = stubbornChain(count);
    let polls = 0;
    const result = restrictedShortestPath(graph, 's', 't', { limit, epsilon: 0.01, onProgress: () => polls++ });
    expectBest(graph, result, [{ cost: optimum, resource: limit }], limit, 0.01);
    return polls;
  });
  expect(work[1]).toBeLessThan(5 * work[0]);
});

test('an exponential front is covered by few paths', () => {
  const { graph, limit, optimum } = stubbornChain(30);
  const front = prepare(graph).paretoFront('s', 't', { epsilon: 0.2 });
  expectFront(graph, front, [{ cost: optimum, resource: limit }], Infinity, 0.2);
  expect(front.paths.length).toBeLessThan(100);
});

test('a long path needs no recursion', () => {
  const edges = Array.from({ length: 30_000 }, (_, node) => [node, node + 1, 1, 2, true]);
  const result = restrictedShortestPath(graphOf(edges), 30_000, 0, { limit: 60_000 });
  expect(result).toMatchObject({ status: 'optimal', cost: 30_000, resource: 60_000 });
});
