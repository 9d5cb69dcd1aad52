import { createGraph } from '@pbnd/graph';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { paretoFront, prepare, restrictedShortestPath } from '../src/index.js';
import { enumerate, expectBest, expectFront, graphOf, methods, smallGraphs } from './graphs.js';

/** Limits that a path meets exactly, misses by the last bit, or keeps with room. */
function limitsFor(totals, pick) {
  const resources = totals.map(({ resource }) => resource);
  const met = resources[pick % resources.length] ?? 1;
  return [0, Math.min(...resources), met, met * (1 - 2 ** -53), met * 1.1, Infinity];
}

test('every algorithm agrees with enumeration', () => {
  fc.assert(
    fc.property(smallGraphs, methods, fc.nat(), (graph, method, pick) => {
      const totals = enumerate(graph);
      const prepared = prepare(graph);
      for (const limit of limitsFor(totals, pick)) {
        expectBest(graph, prepared.query('s', 't', { limit, ...method }), totals, limit, method.epsilon);
      }
    }),
    { numRuns: 1200 },
  );
});

test('the front covers every path', () => {
  fc.assert(
    fc.property(smallGraphs, methods, fc.nat(), (graph, method, pick) => {
      const totals = enumerate(graph);
      for (const limit of limitsFor(totals, pick).slice(2)) {
        expectFront(graph, paretoFront(graph, 's', 't', { limit, ...method }), totals, limit, method.epsilon);
      }
    }),
    { numRuns: 400 },
  );
});

test('of several paths of least resource, an approximate front has a cheap one', () => {
  const graph = graphOf([
    ['s', 't', 9, 0],
    ['s', 'v', 1, 0],
    ['v', 't', 0, 0],
    ['s', 'v', 0, 1],
  ]);
  const { paths } = paretoFront(graph, 's', 't', { epsilon: 0.5, algorithm: 'scaled-dp' });
  expect(paths.map(({ cost }) => cost)).toEqual([0, 1]);
});

test('paths start and end at closed nodes, but do not pass through them', () => {
  fc.assert(
    fc.property(smallGraphs, fc.subarray(['s', 't', 'a', 'b']), fc.nat(), (graph, closed, pick) => {
      const passThrough = (node) => !closed.includes(node);
      const totals = enumerate(graph, passThrough);
      const limit = limitsFor(totals, pick)[2];
      expectBest(graph, restrictedShortestPath(graph, 's', 't', { limit, passThrough }), totals, limit, 0);
    }),
    { numRuns: 300 },
  );
});

test('the answer depends neither on the order of insertion nor on earlier queries', () => {
  const reordered = smallGraphs.chain((graph) => {
    const { nodes, edges } = graph.export();
    const shuffled = (list) => fc.shuffledSubarray(list, { minLength: list.length });
    return fc.tuple(fc.constant(graph), fc.record({ nodes: shuffled(nodes), edges: shuffled(edges) }));
  });
  fc.assert(
    fc.property(reordered, methods, fc.nat(), ([graph, data], method, pick) => {
      const options = { limit: limitsFor(enumerate(graph), pick)[2], ...method };
      const prepared = prepare(createGraph().import(data));
      for (const node of graph.nodes()) prepared.query(node, 's', options);
      expect(prepared.query('s', 't', options)).toEqual(restrictedShortestPath(graph, 's', 't', options));
    }),
    { numRuns: 300 },
  );
});

test('a limit that decimals meet exactly is met, and one that they miss by their last place is not', () => {
  const hundredths = fc.array(fc.integer({ min: 1, max: 99_999 }), { minLength: 1, maxLength: 40 });
  fc.assert(
    fc.property(hundredths, methods, (amounts, method) => {
      const name = (at) => (at === 0 ? 's' : at === amounts.length ? 't' : `v${at}`);
      const graph = graphOf(amounts.map((amount, at) => [name(at), name(at + 1), 1, amount / 100]));
      const sum = amounts.reduce((total, amount) => total + amount);
      const at = (limit) => restrictedShortestPath(graph, 's', 't', { limit, ...method });
      expect(at(sum / 100).resource).toBeLessThanOrEqual(sum / 100);
      expect(paretoFront(graph, 's', 't', { limit: sum / 100 }).paths).toHaveLength(1);
      expect([at((sum - 1) / 100).status, at(sum / 100 - 1e-9).status]).toEqual(['infeasible', 'infeasible']);
    }),
  );
});
