import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { solveDesign } from '../src/index.js';
import { expectClose, expectSolved, expectValidDesign, instanceOf } from './instances.js';
import { anyEdge, bracketOptimum, bruteForce, cases, discreteEdge, graphOf } from './series-parallel-cases.js';

const method = 'series-parallel';

describe('series-parallel', () => {
  it('keeps its guarantee on fixed sizes and catalogues, and is exact at epsilon 0', () => {
    fc.assert(
      fc.property(cases(discreteEdge(), 9), fc.constantFrom(0, 0.01, 0.3), (drawn, epsilon) => {
        const graph = graphOf(drawn);
        expectSolved(graph, solveDesign(graph, { method, epsilon }), bruteForce(drawn), epsilon);
      }),
      { numRuns: 200 },
    );
  });

  it('keeps its guarantee on any mix of edges', () => {
    fc.assert(
      fc.property(cases(anyEdge, 4), fc.constantFrom(1e-6, 0.01, 0.3), (drawn, epsilon) => {
        const graph = graphOf(drawn);
        const { optimum, tolerance } = bracketOptimum(drawn);
        expectSolved(graph, solveDesign(graph, { method, epsilon }), optimum, epsilon, tolerance);
      }),
      { numRuns: 150 },
    );
  });

  it('gives bounds and designs at a coarse epsilon that fit those at a fine one', () => {
    fc.assert(
      fc.property(cases(anyEdge, 60), fc.constantFrom(0.001, 0.03), (drawn, epsilon) => {
        const graph = graphOf(drawn);
        const fine = solveDesign(graph, { method, epsilon: 1e-6 });
        expect(fine.gap).toBeLessThanOrEqual(1e-6);
        expectValidDesign(graph, fine);
        expectSolved(graph, solveDesign(graph, { method, epsilon }), fine.cost, epsilon, 1.1e-6);
      }),
      { numRuns: 40 },
    );
  });

  it('gives the same answer in any units', () => {
    const rescale = (edge, money, size) =>
      edge.sizes
        ? {
            sizes: edge.sizes.map(({ cost, conductance }) => ({ cost: cost * money, conductance: conductance * size })),
          }
        : {
            fixedCost: edge.fixedCost * money,
            variableCost: ((edge.variableCost ?? 0) * money) / size,
            maxConductance: (edge.maxConductance ?? Infinity) * size,
          };
    const scale = fc.constantFrom(1e-9, 1e9);
    fc.assert(
      fc.property(cases(anyEdge, 12), scale, scale, (drawn, money, size) => {
        const graph = graphOf(drawn);
        const { cost } = solveDesign(graph, { method, epsilon: 1e-6 });
        graph.updateEachEdgeAttributes((_, edge) => rescale(edge, money, size));
        graph.setAttribute('demand', drawn.demand * size);
        expectSolved(graph, solveDesign(graph, { method, epsilon: 1e-6 }), cost * money, 1e-6, 1.1e-6);
      }),
      { numRuns: 50 },
    );
  });

  it('counts a design that misses the bound by less than the tolerance, and no other', () => {
    const edges = [
      ['s', 't', { fixedCost: 1, maxConductance: 1 }],
      ['s', 't', { fixedCost: 5, variableCost: 1 }],
    ];
    const costAt = (demand) => solveDesign(instanceOf(edges, { exponent: 1, demand }), { method, epsilon: 1e-6 }).cost;
    expect(costAt(1 + 9e-10)).toBe(1);
    expectClose(costAt(1 + 2e-9), 6, 1e-6);
  });
});
