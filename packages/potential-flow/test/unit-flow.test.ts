import fc from 'fast-check';
import { expect, test } from 'vitest';
import { prepareUnitFlow } from '../src/index.js';
import { conductances, connectedEdges, expectClose, exponents, scatter, topologyOf } from './networks.js';

test('one prepared flow serves any sequence of designs, with or without a start', () => {
  const value = fc.oneof({ arbitrary: conductances(6), weight: 8 }, fc.constantFrom(0, Infinity));
  const designs = fc.array(fc.array(value, { minLength: 24, maxLength: 24 }), { minLength: 3, maxLength: 3 });
  fc.assert(
    fc.property(connectedEdges(), designs, exponents, (edges, list, exponent) => {
      const topology = topologyOf(12, edges);
      const prepared = prepareUnitFlow(topology, 0, 1, exponent);
      let previous;
      for (const design of list) {
        const conductance = Float64Array.from(design.slice(0, edges.length));
        const fresh = prepareUnitFlow(topology, 0, 1, exponent).solve(conductance);
        expect(fresh.status).toBe('converged');
        expect(prepared.solve(conductance)).toEqual(fresh);
        previous = prepared.solve(conductance, previous);
        expectClose(previous.resistance, fresh.resistance, 1e-12);
      }
    }),
  );
});

test('a start near the answer saves steps', () => {
  const edges = [
    [0, 2],
    [2, 1],
    [0, 3],
    [3, 1],
    [2, 3],
  ];
  const prepared = prepareUnitFlow(topologyOf(4, edges), 0, 1, 2);
  const cold = prepared.solve(Float64Array.of(1, 5, 3, 2, 1));
  expect(prepared.solve(Float64Array.of(1, 5, 3, 2.001, 1), cold).iterations).toBeLessThan(cold.iterations - 1);
});

const LONG = 200_000;

test.each([
  ['path', (edge) => [edge, edge + 1], LONG, 0],
  ['cycle', (edge) => [edge, (edge + 1) % LONG], LONG / 2, 9],
  ['chain of parallel pairs', (edge) => [edge >> 1, (edge >> 1) + 1], LONG / 2, 9],
])('a long %s needs no recursion and keeps twelve digits', (name, endsOf, sink, mostSteps) => {
  const topology = topologyOf(
    LONG + 1,
    Array.from({ length: LONG }, (_, edge) => endsOf(edge)),
  );
  const result = prepareUnitFlow(topology, 0, sink, 2).solve(new Float64Array(LONG).fill(0.3));
  expectClose(result.resistance, (name === 'path' ? LONG : LONG / 8) / 0.09, 1e-12);
  expect(result.iterations).toBeLessThanOrEqual(mostSteps);
});

test('many routes through two hubs conserve flow to twelve digits', () => {
  const count = 50_000;
  const edges = Array.from({ length: 2 * count }, (_, edge) => [edge % 2, 2 + (edge >> 1)]);
  const conductance = Float64Array.from(edges, (_, edge) => 1 + scatter(edge));
  let total = 0;
  for (let route = 0; route < count; route++)
    total += (conductance[2 * route] ** -2 + conductance[2 * route + 1] ** -2) ** -0.5;
  expectClose(prepareUnitFlow(topologyOf(count + 2, edges), 0, 1, 2).solve(conductance).resistance, total ** -2, 1e-12);
});
