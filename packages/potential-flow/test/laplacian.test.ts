import { buildAdjacency } from '@pbnd/graph';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Arena } from '../src/arrays.js';
import { prepareLaplacian } from '../src/index.js';
import { findFillPattern } from '../src/linear/fill-pattern.js';
import { IterativeLaplacian } from '../src/linear/iterative-laplacian.js';
import { orderByMinimumDegree } from '../src/linear/minimum-degree.js';
import { conductances, expectAllClose, expectClose, gridEdges, scatter, topologyOf } from './networks.js';

function outflows({ nodeCount, tail, head }, weights, potential) {
  const outflow = new Float64Array(nodeCount);
  weights.forEach((weight, edge) => {
    const flow = weight * (potential[tail[edge]] - potential[head[edge]]);
    outflow[tail[edge]] += flow;
    outflow[head[edge]] -= flow;
  });
  return outflow;
}

test.each(['direct', 'iterative'])(
  'the %s solver inverts the Laplacian, with islands, loops and zero weights',
  (linearSolver) => {
    const node = fc.nat(39);
    const edgeLists = fc.array(fc.tuple(node, node, fc.oneof(conductances(2), conductances(1), fc.constant(0))), {
      maxLength: 300,
      size: 'max',
    });
    fc.assert(
      fc.property(edgeLists, node, (edges, ground) => {
        const topology = topologyOf(40, edges);
        const laplacian = prepareLaplacian(topology, ground, { linearSolver });
        laplacian.factor(new Float64Array(edges.length).fill(1));
        const weights = Float64Array.from(edges, (edge) => edge[2]);
        const balance = outflows(
          topology,
          weights,
          Float64Array.from({ length: 40 }, (_, at) => scatter(at)),
        );
        const potential = balance.slice();
        laplacian.factor(weights);
        expect(laplacian.solve(potential, potential)).toBe(true);
        expect(potential[ground]).toBe(0);
        expectAllClose(outflows(topology, weights, potential), balance, 1e-10);
      }),
    );
  },
);

test('a weak link to the ground is not lost beside strong ones', () => {
  const laplacian = prepareLaplacian(
    topologyOf(4, [
      [0, 1],
      [1, 2],
      [2, 3],
      [3, 1],
    ]),
    0,
  );
  const potential = Float64Array.of(0, 0, 0, 1);
  laplacian.factor(Float64Array.of(1e-25, 1e12, 3e12, 7e12));
  laplacian.solve(potential, potential);
  expectClose(potential[2], 1e25, 1e-14);
});

test('the ordering leaves a tree without fill, and a grid with a third of that of its band', () => {
  function entries(nodeCount, edges) {
    const topology = topologyOf(nodeCount, edges);
    const arena = new Arena(topology);
    const adjacency = buildAdjacency(topology, 'both');
    const order = orderByMinimumDegree(adjacency, 0, Infinity, arena);
    expect(new Set(order).size).toBe(nodeCount);
    return findFillPattern(adjacency, edges.length, order, arena).row.length;
  }
  expect(entries(1024, [[0, 1], ...Array.from({ length: 1022 }, (_, at) => [at + 2, (at + 2) >> 1])])).toBeLessThan(
    1040,
  );
  expect(entries(3600, gridEdges(60, 2))).toBeLessThan(60 ** 3 / 3);
});

test('an expander is solved iteratively, and a planar grid is not', () => {
  const count = 4000;
  const edges = Array.from({ length: 4 * count }, (_, edge) => [edge % count, Math.floor(count * scatter(edge))]);
  expect(prepareLaplacian(topologyOf(count, edges), 0)).toBeInstanceOf(IterativeLaplacian);
  expect(prepareLaplacian(topologyOf(10_000, gridEdges(100, 2)), 0)).not.toBeInstanceOf(IterativeLaplacian);
});
