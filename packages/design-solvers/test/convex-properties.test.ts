import fc from 'fast-check';
import { expect, it } from 'vitest';
import { solveDesign } from '../src/index.js';
import { routeUnitFlow } from '../src/methods/convex/routing.js';
import { toThresholdNetwork } from '../src/methods/convex/network.js';
import { expectValidDesign, instanceOf } from './instances.js';

const NODES = ['s', 't', 'a', 'b', 'c', 'd'];
const spread = (decades) => fc.integer({ min: -100, max: 100 }).map((step) => 10 ** ((decades * step) / 100));
const sometimes = (usual, special) =>
  fc.oneof({ weight: 5, arbitrary: usual }, { weight: 1, arbitrary: fc.constant(special) });

/** Networks with loops, parallel, free, ideal and unbounded edges, at a given share of what they can carry. */
function networks(decades, loads) {
  const attributes = fc.record({
    variableCost: sometimes(spread(decades), 0),
    maxConductance: sometimes(spread(decades / 2), Infinity),
  });
  const edges = fc.array(fc.tuple(fc.constantFrom(...NODES), fc.constantFrom(...NODES), attributes), {
    minLength: 6,
    maxLength: 16,
  });
  return fc.tuple(edges, fc.constantFrom(1, 1.852, 2, 3), fc.constantFrom(...loads)).map(([list, exponent, load]) => {
    const graph = instanceOf(list, { exponent });
    const { greatestDemand } = solveDesign(graph, { demand: 1e30, method: 'convex' });
    return graph.setAttribute('demand', greatestDemand ? load * greatestDemand : 1);
  });
}

it('agrees with branch and bound', () => {
  fc.assert(
    fc.property(networks(1, [0.2, 0.6, 0.9]), (graph) => {
      const result = solveDesign(graph, { method: 'convex' });
      const other = solveDesign(graph, { method: 'branch-and-bound', epsilon: 1e-5, timeLimit: 5 });
      if (other.status === 'infeasible') return;
      expect(result.status).toBe('optimal');
      expectValidDesign(graph, result);
      expect(result.lowerBound).toBeLessThanOrEqual(other.cost * (1 + 1e-8));
      expect(result.cost).toBeGreaterThanOrEqual(other.lowerBound * (1 - 1e-8));
    }),
    { numRuns: 150 },
  );
});

it('closes the gap with prices that span sixteen decades and loads up to the limit', () => {
  fc.assert(
    fc.property(networks(8, [1e-3, 0.5, 0.999, 1 - 1e-8]), (graph) => {
      const result = solveDesign(graph, { method: 'convex', epsilon: 1e-7 });
      if (result.status === 'infeasible') return;
      expect(result.gap).toBeLessThanOrEqual(1e-7);
      expectValidDesign(graph, result);
    }),
    { numRuns: 300 },
  );
});

it('routes an exact unit flow past a circulation and a dead end', () => {
  // 0 → 2 → 3 → 0 circulates 5, and 2 → 4 leads nowhere.
  const [tail, head] = [
    [0, 0, 2, 0, 3, 2],
    [1, 2, 3, 3, 1, 4],
  ].map((ends) => Int32Array.from(ends));
  const ones = new Float64Array(6).fill(1);
  const problem = { nodeCount: 5, edgeCount: 6, tail, head, source: 0, sink: 1, exponent: 1, resistanceBound: 1 };
  const network = toThresholdNetwork({ ...problem, variableCost: ones, maxConductance: ones });
  const routed = routeUnitFlow(network, Float64Array.of(0.75, 5.25, 5.25, -5, 0.25, 0.01));
  expect([...routed]).toEqual([0.75, 0.25, 0.25, 0, 0.25, 0]);
});
