import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { solveDesign } from '../src/index.js';
import { expectSolved, instanceOf } from './instances.js';
import { boundedEdge, bracketOptimum, cases, discreteEdge, graphOf } from './series-parallel-cases.js';

const wholeCost = fc.integer({ min: 1, max: 40 });
const sideBySide = (...edges) => instanceOf(edges.map((edge) => ['s', 't', edge]));

function checkAgainstBruteForce(method, drawnCases, epsilons) {
  fc.assert(
    fc.property(drawnCases, fc.constantFrom(...epsilons), (drawn, epsilon) => {
      const graph = graphOf(drawn);
      const { optimum, tolerance } = bracketOptimum(drawn);
      expectSolved(graph, solveDesign(graph, { method, epsilon }), optimum, epsilon, tolerance);
    }),
    { numRuns: 60 },
  );
}

describe('sp-exact', () => {
  it('finds the optimum', () => checkAgainstBruteForce('sp-exact', cases(discreteEdge(wholeCost), 8), [0]));

  it('agrees with series-parallel beyond the reach of brute force', () => {
    fc.assert(
      fc.property(cases(discreteEdge(wholeCost), 120), (drawn) => {
        const graph = graphOf(drawn);
        const { cost } = solveDesign(graph, { method: 'sp-exact' });
        expectSolved(graph, solveDesign(graph, { method: 'series-parallel', epsilon: 0 }), cost, 0);
      }),
      { numRuns: 40 },
    );
  });
});

describe('sp-scaling', () => {
  it('keeps its guarantee on fixed sizes and catalogues', () => {
    checkAgainstBruteForce('sp-scaling', cases(discreteEdge(), 7), [0.1, 0.5, 3]);
  });

  it('keeps its guarantee on continuous edges', () => {
    checkAgainstBruteForce('sp-scaling', cases(boundedEdge, 3), [0.4, 1]);
  });
});

describe('the methods as printed', () => {
  const fixed = (fixedCost) => ({ fixedCost, maxConductance: 1 });
  const continuous = { fixedCost: 1, variableCost: 1, maxConductance: 2 };

  it.each([
    ['sp-exact', 0, sideBySide(fixed(1.5)), 'not whole numbers'],
    ['sp-exact', 0, sideBySide(continuous), 'variable cost'],
    ['sp-exact', 0, sideBySide(fixed(1e6), fixed(1e6 + 1)), 'billion steps'],
    ['sp-scaling', 0, sideBySide(fixed(1)), 'epsilon above 0'],
    ['sp-scaling', 1e-9, sideBySide(continuous), 'billion steps'],
    ['sp-scaling', 0.1, sideBySide(fixed(1), { variableCost: 1 }), 'size limit'],
    ['sp-scaling', 0.1, sideBySide(fixed(0), continuous), 'cost something'],
  ])('%s at epsilon %s declines and names series-parallel (%#)', (method, epsilon, graph, cause) => {
    expect(() => solveDesign(graph, { method, epsilon })).toThrow(new RegExp(`${cause}.*use series-parallel`));
  });

  it.each(['sp-exact', 'sp-scaling'])('%s stops when aborted', (method) => {
    const result = solveDesign(sideBySide(fixed(3), fixed(2)), { method, signal: { aborted: true } });
    expect(result.status).toBe('stopped');
    expect(result.lowerBound).toBeLessThanOrEqual(2);
  });
});
