import { solveDesign } from '@pbnd/design-solvers';
import { originalAnswer, randomInstance, reducePartition } from '@pbnd/instances';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { bruteForceOptimum } from './brute-force.js';
import { expectClose, expectSolved, expectValidDesign, instanceOf } from './instances.js';
import { BRIDGE, largestOf, resistanceOf, smallInstances } from './small-instances.js';

const solve = (graph, options = {}) => solveDesign(graph, { method: 'branch-and-bound', ...options });
const numRuns = 60;

describe('against brute force', () => {
  it('is exact at epsilon 0 with fixed sizes and catalogues', () => {
    const property = fc.property(smallInstances(['fixed', 'fixed', 'catalogue'], { extra: 3 }), (graph) => {
      expectSolved(graph, solve(graph, { epsilon: 0 }), bruteForceOptimum(graph), 0, 2e-12);
    });
    fc.assert(property, { numRuns });
  });

  it('keeps to epsilon with every kind of edge', () => {
    const instances = smallInstances(['sized', 'sized', 'fixed', 'catalogue', 'convex', 'unbounded'], { extra: 3 });
    const property = fc.property(instances, (graph) => {
      const optimum = bruteForceOptimum(graph);
      for (const epsilon of [1e-6, 0.01, 0.3]) expectSolved(graph, solve(graph, { epsilon }), optimum, epsilon, 3e-7);
    });
    fc.assert(property, { numRuns });
  });
});

describe('a bound that is met exactly', () => {
  it('is feasible, whichever built set meets it', () => {
    const instances = smallInstances(['fixed', 'catalogue', 'sized']);
    const property = fc.property(instances, fc.nat(2 ** 9), (graph, leftOut) => {
      const built = graph
        .mapEdges((_, attributes, from, to) => [from, to, largestOf(attributes), attributes])
        .filter(([, , largest], index) => largest < Infinity && !(leftOut & (leftOut >> 1) & (1 << index)));
      const potentialBound = resistanceOf(built, graph.getAttribute('exponent'));
      fc.pre(potentialBound < Infinity);
      graph.setAttribute('potentialBound', potentialBound);
      const priceOf = ([, , largest, { sizes, fixedCost, variableCost = 0 }]) =>
        sizes ? sizes.find((size) => size.conductance === largest).cost : fixedCost + variableCost * largest;
      const cost = built.reduce((total, edge) => total + priceOf(edge), 0);

      // At a network's very limit, the last digits of the bound can move the optimum by 1e-4.
      const result = solve(graph, { epsilon: 1e-3 });
      expect(result.status).not.toBe('stopped');
      expectValidDesign(graph, result);
      expect(result.lowerBound).toBeLessThanOrEqual(cost * (1 + 1e-12));
    });
    fc.assert(property, { numRuns });
  });
});

describe('awkward instances', () => {
  const bridgeOf = (attributes, graphAttributes = {}) =>
    instanceOf(
      BRIDGE.map(([from, to], index) => [from, to, attributes(index)]),
      graphAttributes,
    );

  it('builds nothing that costs where free edges suffice', () => {
    const graph = bridgeOf((index) => ({ fixedCost: index % 3 === 0 ? 0 : 5, maxConductance: 2 }));
    expect(solve(graph)).toMatchObject({ status: 'optimal', cost: 0, lowerBound: 0 });
  });

  it('finds the cheapest route of ideal connections', () => {
    const graph = bridgeOf((index) => ({ fixedCost: [1, 5, 1, 5, 1][index] }));
    expectSolved(graph, solve(graph, { epsilon: 0 }), 3, 0);
  });

  it.each([1e-9, 1e9])('gives the same design with costs and conductances scaled by %d', (scale) => {
    const scaled = (factor) =>
      bridgeOf(
        (index) => ({
          fixedCost: (index + 1) / factor,
          variableCost: (5 - index) / factor ** 2,
          maxConductance: factor,
        }),
        { demand: factor },
      );
    expectClose(solve(scaled(scale), { epsilon: 1e-6 }).cost * scale, solve(scaled(1), { epsilon: 1e-6 }).cost, 2e-6);
  });

  it('balances a flow that a very narrow route keeps drawing on', () => {
    const edges = [
      ['s', 'a', 1.7, 1.7],
      ['s', 'b', 3.6, 0.001],
      ['a', 'b', 0.001, 0.5],
      ['a', 't', 0.6, 2.7],
      ['b', 't', 0.4, 0.3],
    ];
    const graph = instanceOf(
      edges.map(([from, to, variableCost, maxConductance]) => [from, to, { variableCost, maxConductance }]),
      { exponent: 3.5, potentialBound: 0.1776 },
    );
    expectSolved(graph, solve(graph, { epsilon: 1e-6 }), bruteForceOptimum(graph), 1e-6, 3e-7);
  });

  it('closes the gap where the tolerance of the bound moves the optimum', () => {
    // The bridge's cross link carries almost nothing, so the last digits of the bound decide its size.
    const largest = [1, 1, 1, 1, 1.02];
    const potentialBound = resistanceOf(
      BRIDGE.map(([from, to], index) => [from, to, largest[index]]),
      1,
    );
    const graph = bridgeOf((index) => ({ variableCost: 1, maxConductance: largest[index] }), {
      exponent: 1,
      potentialBound,
    });
    const result = solve(graph, { epsilon: 1e-6 });
    expect(result.status).toBe('optimal');
    expectValidDesign(graph, result);
  });

  it.each([1, 2])('decides Partition at r = %d', (exponent) => {
    const answerFor = (numbers) => {
      const graph = reducePartition(numbers, { exponent });
      return originalAnswer(graph, solve(graph, { epsilon: 1e-6 }));
    };
    expect(answerFor([2, 2, 2, 8])).toMatchObject({ answer: 'no' });
    expect(answerFor([5, 5, 4, 3, 3])).toMatchObject({ answer: 'yes' });
  });
});

describe('a long run', () => {
  const hard = randomInstance('planar', { edges: 400, costs: 'discrete', load: 0.55 });

  it.each([0, 3, 100, 400])('stops with the best so far when aborted after %d polls', (polls) => {
    let count = 0;
    const signal = {
      get aborted() {
        return count++ >= polls;
      },
    };
    const result = solve(hard, { epsilon: 0, signal });
    expect(result.status).toBe('stopped');
    expect(count).toBeLessThanOrEqual(polls + 2);
    if (polls < 100) return;
    expectValidDesign(hard, result);
    expect(result.gap).toBeLessThan(0.5);
  });

  it('gives the same answer every time', () => {
    const graph = randomInstance('grid', { edges: 120, load: 0.55 });
    expect({ ...solve(graph), seconds: 0 }).toEqual({ ...solve(graph), seconds: 0 });
  });
});
