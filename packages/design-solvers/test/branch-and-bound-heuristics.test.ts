// The searches for designs of large meshes, each on its own.
import { randomInstance } from '@pbnd/instances';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { NarrowGrid } from '../src/methods/branch-and-bound/grid/narrow-grid.js';
import { Annealer } from '../src/methods/branch-and-bound/heuristics/annealer.js';
import { DecimationRuns } from '../src/methods/branch-and-bound/heuristics/decimation-runs.js';
import { Incumbent } from '../src/methods/branch-and-bound/incumbent.js';
import { Search } from '../src/search.js';
import { simulate } from '../src/simulate.js';
import { blindSearch, instances, numRuns, optimumOf } from './branch-and-bound-cases.js';

describe('annealing', () => {
  it('offers only designs that meet the bound, and mostly near the optimum', () => {
    const excesses: number[] = [];
    const property = fc.property(instances, (graph) => {
      const optimum = optimumOf(graph);
      fc.pre(optimum > 0);
      const { root, duals, flow } = blindSearch(graph, 2 * optimum);
      const { problem } = root.network;
      const search = new Search(problem, { epsilon: 0 });
      new Annealer(root.network, new Incumbent(problem, search)).cool(flow, duals.price, 0.06, 300);
      excesses.push(search.cost / optimum - 1);
      if (!search.design) return;
      const { resistance } = simulate(problem, problem.exponent, search.design);
      expect(resistance).toBeLessThanOrEqual(problem.resistanceBound * (1 + 1e-9));
    });
    fc.assert(property, { numRuns });
    expect(excesses.filter((excess) => excess < 0.03).length).toBeGreaterThan(numRuns / 3);
  });
});

it('decimation alone finds a design for each mesh, and mostly the optimum', () => {
  const excesses = [1, 2, 3, 4].map((seed) => {
    const graph = randomInstance('planar', { edges: 60, costs: 'mixed', load: 0.5, seed });
    const optimum = optimumOf(graph);
    const { root, duals } = blindSearch(graph, 2 * optimum);
    const search = new Search(root.network.problem, { epsilon: 0 });
    const grid = () => new NarrowGrid(root, 40, duals, optimum / 15);
    const runs = new DecimationRuns(root, new Incumbent(root.network.problem, search), grid);
    for (let round = 0; round < 800; round++) runs.improve();
    return search.cost / optimum - 1;
  });
  expect(Math.min(...excesses)).toBeGreaterThan(-1e-6);
  expect(Math.max(...excesses)).toBeLessThan(Infinity);
  expect(excesses.filter((excess) => excess < 1e-3).length).toBeGreaterThan(2);
});

it('decimation offers only designs that meet the bound, on every kind of edge', () => {
  let found = 0;
  const property = fc.property(instances, (graph) => {
    const optimum = optimumOf(graph);
    fc.pre(optimum > 0);
    const { root, duals } = blindSearch(graph, 2 * optimum);
    const { problem } = root.network;
    const search = new Search(problem, { epsilon: 0 });
    const runs = new DecimationRuns(
      root,
      new Incumbent(problem, search),
      () => new NarrowGrid(root, 12, duals, optimum / 5),
    );
    for (let round = 0; round < 60; round++) runs.improve();
    if (!search.design) return;
    found++;
    const { resistance } = simulate(problem, problem.exponent, search.design);
    expect(resistance).toBeLessThanOrEqual(problem.resistanceBound * (1 + 1e-9));
  });
  fc.assert(property, { numRuns });
  expect(found).toBeGreaterThan(numRuns / 4);
});
