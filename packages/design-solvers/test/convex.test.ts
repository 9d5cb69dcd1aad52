import { describe, expect, it } from 'vitest';
import { solveDesign } from '../src/index.js';
import { expectClose, expectSolved, expectValidDesign, instanceOf } from './instances.js';

const solve = (graph, options = {}) => solveDesign(graph, { method: 'convex', epsilon: 1e-6, ...options });
const built = (result) => result.edges.map((edge) => edge.key).sort();
const edge = (variableCost, maxConductance = Infinity) => ({ variableCost, maxConductance });

function grid(side, attributesOf, attributes) {
  const edges = [];
  for (let node = 0; node < side * side; node++) {
    if ((node + 1) % side > 0) edges.push([`${node}`, `${node + 1}`, attributesOf(edges.length)]);
    if (node + side < side * side) edges.push([`${node}`, `${node + side}`, attributesOf(edges.length)]);
  }
  return instanceOf(edges, { source: `${side + 1}`, sink: `${side * side - side - 2}`, ...attributes });
}

const uneven = (index) => edge(1 + ((index * 7919) % 101) / 10, 0.5 + ((index * 104729) % 53) / 35);

describe('method convex', () => {
  it.each([1, 1.852, 2, 5])('fills parallel edges from the cheapest up, at r = %s', (exponent) => {
    const graph = instanceOf(
      [edge(3, 1), edge(1, 0.25), edge(9), edge(2, 0.5)].map((one) => ['s', 't', one]),
      { exponent },
    );
    const result = solve(graph);
    expectSolved(graph, result, 0.25 + 1 + 0.75, 1e-6);
    expect(built(result)).toEqual(['e0', 'e1', 'e3']);
  });

  it('makes up in series for an edge at its limit', () => {
    // The first edge takes 1/4 of the bound at its limit, which leaves 3/4 to the second.
    const graph = instanceOf([
      ['s', 'v', edge(0.01, 2)],
      ['v', 't', edge(5, 10)],
    ]);
    expectSolved(graph, solve(graph), 0.02 + 5 / Math.sqrt(0.75), 1e-6);
  });

  it('pays only for what free and ideal edges leave to do', () => {
    const ideal = [
      ['s', 'a', edge(0)],
      ['a', 'b', edge(0)],
      ['b', 's', edge(0)],
    ];
    const graph = instanceOf([...ideal, ['b', 't', edge(0, 0.6)], ['a', 't', edge(2, 5)]]);
    expectSolved(graph, solve(graph), 0.8, 1e-6);
    expect(solve(graph, { demand: 0.6 })).toMatchObject({ status: 'optimal', cost: 0 });
    expectClose(solve(graph, { demand: 0.6 + 1e-7 }).cost, 2e-7, 1e-4);
  });

  it('leaves out the idle bridge when everything else is needed', () => {
    const sides = ['sa', 'sb', 'at', 'bt', 'ab'].map(([from, to]) => [from, to, edge(1, 1)]);
    const graph = instanceOf(sides, { exponent: 1 });
    const result = solve(graph);
    expectSolved(graph, result, 4, 1e-6);
    expect(built(result)).toEqual(['e0', 'e1', 'e2', 'e3']);
  });

  it.each([-5e-10, 0, 1e-12, 1e-8, 1e-4])('closes the gap with a bound %s above the least possible', (margin) => {
    for (const exponent of [1, 2]) {
      const graph = grid(9, uneven, { exponent, potentialBound: 1e-9 });
      graph.setAttribute('potentialBound', solve(graph).leastPotentialDrop * (1 + margin));
      const result = solve(graph);
      expect(result.status).toBe('optimal');
      expectValidDesign(graph, result);
    }
  });

  it('gives the same design in any units', () => {
    const plain = solve(grid(8, uneven, { potentialBound: 0.8 }));
    for (const [money, size] of [
      [1e-30, 1e9],
      [1e30, 1e-9],
      [1e12, 1e12],
    ]) {
      const scaled = (index) => edge((uneven(index).variableCost * money) / size, uneven(index).maxConductance * size);
      const result = solve(grid(8, scaled, { potentialBound: 0.8 / size ** 2 }));
      expectClose(result.cost, plain.cost * money, 1e-6);
      expect(built(result)).toEqual(built(plain));
    }
  });

  it('lists no dust, even at a loose epsilon', () => {
    const result = solve(grid(20, uneven, { potentialBound: 1 }), { epsilon: 0.1 });
    expect(result.status).toBe('optimal');
    expect(result.edges.length).toBeLessThan(500);
    expect(Math.min(...result.edges.map(({ flow }) => Math.abs(flow)))).toBeGreaterThan(1e-4);
  });

  it('has a design and a true bound when it is stopped at once', () => {
    const graph = grid(8, uneven, { potentialBound: 0.8 });
    const stopped = solve(graph, { timeLimit: 0 });
    expect(stopped.status).toBe('stopped');
    expectValidDesign(graph, stopped);
    expect(stopped.lowerBound).toBeGreaterThan(0);
    expect(stopped.lowerBound).toBeLessThan(solve(graph).cost);
  });

  it('is what auto takes, and says why it does not apply elsewhere', () => {
    expect(solveDesign(instanceOf([['s', 't', edge(1, 2)]])).method).toBe('convex');
    expect(() => solve(instanceOf([['s', 't', { fixedCost: 1 }]]))).toThrow('have a fixed cost');
    const sizes = [1, 2].map((cost) => ({ conductance: cost, cost }));
    expect(() => solve(instanceOf([['s', 't', { sizes }]]))).toThrow('have a catalogue');
  });
});
