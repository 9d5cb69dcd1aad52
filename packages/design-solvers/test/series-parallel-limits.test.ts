import { describe, expect, it } from 'vitest';
import { solveDesign } from '../src/index.js';
import { Budget, OutOfBudget } from '../src/methods/series-parallel/budget.js';
import { expectClose, expectSolved, expectValidDesign, instanceOf } from './instances.js';

const method = 'series-parallel';

/** Cost equals conductance, and no two subsets have nearly the same sum by design: proving an optimum is hard. */
function subsetSum(count) {
  const sizes = Array.from({ length: count }, (_, index) => 1 + Math.abs(Math.sin((index + 1) ** 2)));
  const edges = sizes.map((size) => ['s', 't', { fixedCost: size, maxConductance: size }]);
  return instanceOf(edges, { exponent: 1, demand: 0.7 * count });
}

describe('series-parallel', () => {
  it('stops within a pass when aborted, with a design and a bound', () => {
    const graph = subsetSum(80);
    let polls = 0;
    const signal = {
      get aborted() {
        return ++polls > 30;
      },
    };
    const result = solveDesign(graph, { method, epsilon: 0, signal });
    expect(polls).toBeLessThan(35);
    expectValidDesign(graph, result);
    expectClose(result.lowerBound, 56, 1e-8);
    expect(result.gap).toBeGreaterThan(0);
  });

  it('has a design even with no time at all', () => {
    const graph = subsetSum(80);
    const result = solveDesign(graph, { method, timeLimit: 0 });
    expect(result.status).toBe('stopped');
    expectValidDesign(graph, result);
  });

  it('gives up rather than hold ever more curves', () => {
    const budget = new Budget(() => false);
    budget.hold(1e7);
    expect(() => budget.hold(1e7)).toThrow(OutOfBudget);
    budget.hold(-1e7);
    expect(() => budget.hold(1e7)).not.toThrow();
  });

  it('solves a tree that is thousands of levels deep', () => {
    // Rungs are dear and rails are free, so the one cheap rung at the far end is the optimum.
    const rungs = 4000;
    const edges = Array.from({ length: rungs }, (_, rung) => [
      [rung === 0 ? 's' : `v${rung}`, `v${rung + 1}`, { fixedCost: 0, maxConductance: 2 * rungs }],
      [`v${rung + 1}`, 't', { fixedCost: rung === rungs - 1 ? 1 : 2, maxConductance: 2 }],
    ]).flat();
    const graph = instanceOf(edges, { exponent: 1 });
    expectSolved(graph, solveDesign(graph, { method, epsilon: 0 }), 1, 0);
  });

  it('sizes the chosen edges exactly, even at a coarse epsilon', () => {
    const prices = Array.from({ length: 500 }, (_, index) => 1 + (index % 7));
    const edges = prices.map((price, index) => [index, index + 1, { fixedCost: 1, variableCost: price }]);
    const graph = instanceOf(edges, { source: '0', sink: '500', exponent: 1 });
    const optimum = 500 + prices.reduce((sum, price) => sum + Math.sqrt(price), 0) ** 2;
    expectClose(solveDesign(graph, { method, epsilon: 0.5 }).cost, optimum, 1e-8);
  });

  it('declines a bridge', () => {
    const pairs = ['sa', 'sb', 'ab', 'at', 'bt'];
    const graph = instanceOf(pairs.map(([from, to]) => [from, to, { fixedCost: 1, maxConductance: 5 }]));
    expect(() => solveDesign(graph, { method })).toThrow(/not series-parallel; use branch-and-bound/);
  });
});
