import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { assembleFrontier, frontierDuties, solveDesign, traceFrontier } from '../src/index.js';
import { expectClose, expectValidDesign, instanceOf } from './instances.js';

const pipes = (sizes, attributes = {}) =>
  instanceOf(
    sizes.map(([fixedCost, maxConductance]) => ['s', 't', { fixedCost, maxConductance }]),
    attributes,
  );
const twoPipes = (attributes = {}) =>
  pipes(
    [
      [2, 1],
      [3, 2],
    ],
    attributes,
  );
const unbounded = instanceOf([['s', 't', { variableCost: 3 }]]);

describe('traceFrontier', () => {
  it('follows the law of one pipe', () => {
    const { points } = traceFrontier(unbounded);
    expect(points).toHaveLength(13);
    expect([0, 6, 12].map((index) => points[index].potentialBound)).toEqual([0.25, 1, 4]);
    for (const { potentialBound, cost } of points) expectClose(cost, 3 / Math.sqrt(potentialBound));
  });

  it('shows the steps of fixed sizes, and where they end', () => {
    const { points } = traceFrontier(twoPipes(), { vary: 'demand', from: 4, to: 1, points: 4, epsilon: 0 });
    expect(points.map(({ demand, cost }) => [demand, cost])).toEqual([
      [1, 2],
      [2, 3],
      [3, 5],
      [4, Infinity],
    ]);
    expect(points[3]).toMatchObject({ lowerBound: Infinity, result: { status: 'infeasible' } });
  });

  it.each(['demand', 'potentialBound'])('keeps the default range of %s feasible', (vary) => {
    for (const demand of [0.1, 2.9, 3, 50]) {
      const { points } = traceFrontier(twoPipes({ demand }), { vary });
      expect(points.filter(({ cost }) => cost < Infinity)).toHaveLength(13);
    }
  });

  it('reports each point and leaves out the rest when aborted', () => {
    const controller = new AbortController();
    const onPoint = ({ points }) => points.length === 2 && controller.abort();
    expect(traceFrontier(unbounded, { onPoint, signal: controller.signal }).points).toHaveLength(2);
  });

  it('is monotone, with valid designs and true bounds, however loosely the points are solved', () => {
    const sizes = fc.array(fc.tuple(fc.integer({ min: 1, max: 50 }), fc.integer({ min: 1, max: 9 })), {
      minLength: 4,
      maxLength: 9,
    });
    fc.assert(
      fc.property(sizes, fc.constantFrom('demand', 'potentialBound'), (list, vary) => {
        const graph = pipes(list, { demand: 6 });
        const { points } = traceFrontier(graph, { vary, epsilon: 1, points: 8 });
        const rising = vary === 'demand' ? points : points.toReversed();
        rising.forEach(({ potentialBound, demand, cost, lowerBound, result }, index) => {
          expectValidDesign(graph.mergeAttributes({ potentialBound, demand }), result);
          expect(lowerBound).toBeLessThanOrEqual(solveDesign(graph, { epsilon: 0 }).cost * (1 + 1e-9));
          expect(cost).toBeGreaterThanOrEqual(rising[index - 1]?.cost ?? 0);
          expect(lowerBound).toBeGreaterThanOrEqual(rising[index - 1]?.lowerBound ?? 0);
        });
      }),
      { numRuns: 30 },
    );
  });
});

it('gives a stopped point the design of a harder one and the bound of an easier one', () => {
  const graph = twoPipes();
  const samples = [1.2, 1.5, 2].map((demand) => ({
    potentialBound: 1,
    demand,
    result: solveDesign(graph, { demand, epsilon: 0 }),
  }));
  samples[1].result = { status: 'stopped', method: 'auto', methodReason: '', seconds: 0, lowerBound: 0 };
  const { result } = assembleFrontier(graph, samples).points[1];
  expect(result).toMatchObject({ status: 'optimal', cost: 3, edges: [{ key: 'e1', flow: 1.5 }] });
  expectValidDesign(graph.setAttribute('demand', 1.5), result);
});

describe('frontierDuties', () => {
  it('sorts given values, and finds the other end of a range', () => {
    const demands = (range) => frontierDuties(unbounded, { vary: 'demand', ...range }).map(({ demand }) => demand);
    expect(demands({ values: [3, 1, 3] })).toEqual([1, 3]);
    expect(demands({ from: 10, points: 2 })).toEqual([10, 70]);
    expect(demands({ to: 10, points: 2 })).toEqual([0.25, 10]);
  });

  it.each([
    [{ vary: 'bound' }, 'vary: must be "potentialBound" or "demand"'],
    [{ points: 1 }, 'points: must be a whole number from 2'],
    [{ from: 0 }, 'from: must be a finite number above 0'],
    [{ values: [] }, 'values: must be a list'],
    [{ values: [1], to: 2 }, 'values: cannot be combined'],
  ])('refuses %j', (range, message) => expect(() => frontierDuties(unbounded, range)).toThrow(message));
});
