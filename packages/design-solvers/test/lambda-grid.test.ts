import fc from 'fast-check';
import { expect, test } from 'vitest';
import { solveDesign } from '../src/index.js';
import { expectSolved, instanceOf } from './instances.js';

const method = 'lambda-grid';
const exactCost = (graph) => solveDesign(graph, { method: 'path', epsilon: 0 }).cost ?? Infinity;

test('it closes the gap to epsilon around the optimum of the method path, at any scale', () => {
  const node = fc.constantFrom('s', 't', 'a', 'b', 'c');
  const price = fc.oneof(fc.constant(0), fc.integer({ min: 1, max: 20 }), fc.integer({ min: 1, max: 2000 }));
  const edges = fc.array(fc.tuple(node, node, price, price), { minLength: 1, maxLength: 12, size: 'max' });
  const scale = fc.constantFrom(1, 1e-9, 1e9);
  const epsilons = fc.constantFrom(0.05, 0.3, 7);
  fc.assert(
    fc.property(
      edges,
      fc.constantFrom(1, 1.852, 3),
      scale,
      scale,
      epsilons,
      (list, exponent, costs, bound, epsilon) => {
        const graph = instanceOf(
          list.map(([from, to, fixed, variable]) => [
            from,
            to,
            { fixedCost: fixed * costs, variableCost: variable * costs },
          ]),
          { exponent, potentialBound: 3 * bound },
        );
        expectSolved(graph, solveDesign(graph, { method, epsilon }), exactCost(graph), epsilon);
      },
    ),
    { numRuns: 200 },
  );
});

test.each([1, 2, 7])('on %d equal edges in series, the best λ is the very end of its range', (count) => {
  const name = (at) => (at === 0 ? 's' : at === count ? 't' : `v${at}`);
  const edges = Array.from({ length: count }, (_, at) => [name(at), name(at + 1), { fixedCost: 1, variableCost: 0.3 }]);
  const graph = instanceOf(edges, { exponent: 1.852 });
  expectSolved(graph, solveDesign(graph, { method, epsilon: 0.1 }), exactCost(graph), 0.1);
});

test('stopped early, its bound still holds', () => {
  const graph = instanceOf([
    ['s', 't', { fixedCost: 100, variableCost: 1 }],
    ['s', 't', { fixedCost: 0, variableCost: 20 }],
  ]);
  const { status, cost, lowerBound } = solveDesign(graph, { method, timeLimit: 0 });
  expect([status, cost]).toEqual(['stopped', 101]);
  expect(lowerBound).toBeLessThanOrEqual(20);
});

test('it says when it does not apply', () => {
  const run = (attributes, epsilon) => () =>
    solveDesign(
      instanceOf([
        ['s', 't', attributes],
        ['s', 't', { variableCost: 9 }],
      ]),
      { method, epsilon },
    );
  expect(run({ variableCost: 1, maxConductance: 5 }, 0.1)).toThrow('size limit');
  expect(run({ variableCost: 1 }, 0)).toThrow('epsilon above 0');
  expect(run({ variableCost: 1 }, 1e-12)).toThrow('ten million points');
});
