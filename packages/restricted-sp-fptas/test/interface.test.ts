import { expect, test } from 'vitest';
import { InputError, paretoFront, prepare, restrictedShortestPath } from '../src/index.js';
import { expectValidPath, graphOf, stubbornChain } from './graphs.js';

const roads = () =>
  graphOf([
    ['s', 't', 1, 10],
    ['s', 'v', 2, 2],
    ['t', 'v', 3, 2, true],
  ]);

test('a result has keys, totals and a bound, and the graph is left alone', () => {
  const graph = roads();
  const result = restrictedShortestPath(graph, 's', 't', { limit: 4 });
  const path = { nodes: ['s', 'v', 't'], edges: ['e1', 'e2'], cost: 5, resource: 4 };
  expect(result).toEqual({ status: 'optimal', ...path, lowerBound: 5 });
  expect(graph.export()).toEqual(roads().export());
});

test('weights come by name or by function, and Infinity closes an edge', () => {
  const cost = (edge, { resource }) => (edge === 'e1' ? Infinity : resource);
  expect(restrictedShortestPath(roads(), 's', 't', { cost, resource: 'cost', limit: 9 }).edges).toEqual(['e0']);
});

test('from a node to itself the path is empty, even if it may not be passed', () => {
  const prepared = prepare(roads(), { passThrough: () => false });
  const empty = { nodes: ['v'], edges: [], cost: 0, resource: 0 };
  expect(prepared.query('v', 'v', { limit: 0 })).toEqual({ status: 'optimal', ...empty, lowerBound: 0 });
  expect(prepared.paretoFront('v', 'v').paths).toEqual([empty]);
});

test('infeasible says how much any path needs', () => {
  expect(restrictedShortestPath(roads(), 's', 't', { limit: 3 })).toEqual({
    status: 'infeasible',
    reason: 'every path from "s" to "t" needs at least 4, and the limit is 3',
    leastResource: 4,
  });
  expect(paretoFront(roads(), 't', 's')).toMatchObject({ status: 'infeasible', leastResource: Infinity });
});

test.each([-1, NaN, undefined, null, '2', 1e308])(
  'the weight %s is an error that names edge and attribute',
  (value) => {
    const run = () => prepare(roads().setEdgeAttribute('e1', 'resource', value));
    expect(run).toThrow(InputError);
    expect(run).toThrow(/^edge "e1", resource: /);
  },
);

test.each([
  [undefined, /^limit: missing/],
  [{ limit: -1 }, /^limit: must be/],
  [{ limit: 1, epsilon: NaN }, /^epsilon: must be/],
  [{ limit: 1, timeLimit: -1 }, /^timeLimit: must be/],
  [{ limit: 1, algorithm: 'fast' }, /^algorithm: must be auto or scaled-dp/],
  [{ limit: 1, algorithm: 'scaled-dp' }, /^epsilon: must be above 0/],
])('the options %o are refused', (options, message) => {
  expect(() => restrictedShortestPath(roads(), 's', 't', options)).toThrow(message);
});

test('an unknown node is named', () => {
  expect(() => prepare(roads()).query('s', 'x', { limit: 1 })).toThrow('target: there is no node "x"');
});

test.each([{}, { epsilon: 1e-5 }, { epsilon: 1e-5, algorithm: 'scaled-dp' }])(
  'a search with %o stops with a valid path and a true bound',
  (method) => {
    const { graph, limit, optimum } = stubbornChain(60);
    const controller = new AbortController();
    const reports = [];
    const onProgress = (best) => void (reports.push(best) >= 20 && controller.abort());
    const aborted = restrictedShortestPath(graph, 's', 't', {
      limit,
      ...method,
      signal: controller.signal,
      onProgress,
    });
    const timedOut = restrictedShortestPath(graph, 's', 't', { limit, ...method, timeLimit: 0 });
    for (const result of [aborted, timedOut, ...reports]) {
      expect(result.status).toBe('stopped');
      expectValidPath(graph, result, limit);
      expect(result.lowerBound).toBeLessThanOrEqual(optimum);
    }
    expect(aborted.cost).toBeLessThan(timedOut.cost);
  },
);

test.each([0, 1e-4])('a stopped front at epsilon %d holds valid paths', (epsilon) => {
  const { graph } = stubbornChain(60);
  const { status, paths } = paretoFront(graph, 's', 't', { epsilon, timeLimit: 0.02 });
  expect([status, paths.at(-1).resource]).toEqual(['stopped', 0]);
  for (const path of paths.slice(0, 20)) expectValidPath(graph, path, Infinity);
});
