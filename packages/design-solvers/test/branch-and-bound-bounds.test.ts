// Small instances are closed before the later bounds come into play, so each is tested here on its own.
import { createGraph, readDesignInstance } from '@pbnd/graph';
import { randomInstance, reduceSteinerTree } from '@pbnd/instances';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { ConnectionTree } from '../src/methods/branch-and-bound/connection/connection-tree.js';
import { GridTree } from '../src/methods/branch-and-bound/grid/grid-tree.js';
import { narrowBound } from '../src/methods/branch-and-bound/grid/narrow-bound.js';
import { NarrowGrid } from '../src/methods/branch-and-bound/grid/narrow-grid.js';
import { SoftGrid } from '../src/methods/branch-and-bound/grid/soft-grid.js';
import { Incumbent } from '../src/methods/branch-and-bound/incumbent.js';
import { Domain } from '../src/methods/branch-and-bound/model/domain.js';
import { linksOfProblem } from '../src/methods/branch-and-bound/model/link.js';
import { Relaxation } from '../src/methods/branch-and-bound/relaxation/relaxation.js';
import { fixByReducedCosts } from '../src/methods/branch-and-bound/search/reduced-costs.js';
import { preprocess } from '../src/preprocess.js';
import { Search } from '../src/search.js';
import { blindSearch, instances, numRuns, optimumOf, runPortfolio } from './branch-and-bound-cases.js';

function finalBound(prover, steps) {
  for (let step = 0; step < steps && !prover.isExhausted; step++) prover.advance();
  return prover.bound;
}

function expectBoundHolds(boundOf) {
  const property = fc.property(
    instances,
    fc.constantFrom(1.002, 1.1),
    fc.integer({ min: 2, max: 24 }),
    (graph, excess, steps) => {
      const optimum = optimumOf(graph);
      fc.pre(optimum > 0);
      expect(boundOf(blindSearch(graph, excess * optimum + 1e-3), steps)).toBeLessThanOrEqual(optimum * (1 + 1e-9));
    },
  );
  fc.assert(property, { numRuns });
}

/** Random connected graphs with terminals, and the cheapest tree by trying every set of edges. */
const steinerProblems = fc
  .tuple(
    fc.array(fc.tuple(fc.nat(7), fc.nat(7), fc.integer({ min: 1, max: 9 })), { minLength: 12, maxLength: 12 }),
    fc.integer({ min: 3, max: 6 }),
  )
  .map(([drawn, terminalCount]) => {
    const edges = drawn.map(([from, to, cost], index) =>
      index < 7 ? [7 - index, 7 - (index + 1 + (to % (7 - index))), cost] : [from, to, cost],
    );
    const terminals = [0, 7, 3, 5, 1, 6].slice(0, terminalCount);
    const graph = createGraph('undirected');
    edges.forEach(([from, to, cost], index) => graph.mergeEdgeWithKey(index, from, to, { cost }));
    let optimum = Infinity;
    for (let set = 0; set < 2 ** edges.length; set++) {
      const chosen = edges.filter((_, index) => set & (1 << index));
      const reached = new Set([0]);
      for (const node of reached)
        for (const [from, to] of chosen) if (from === node || to === node) reached.add(from).add(to);
      if (terminals.every((node) => reached.has(node)))
        optimum = Math.min(
          optimum,
          chosen.reduce((total, edge) => total + edge[2], 0),
        );
    }
    return {
      graph: reduceSteinerTree(graph, { terminals: terminals.map(String), exponent: 1 + (terminalCount % 2) }),
      optimum,
    };
  });

describe('the grid bound', () => {
  it('never exceeds the optimum, however coarse', () => {
    expectBoundHolds(({ root, duals, incumbent }, steps) => finalBound(new GridTree(root, steps, duals, incumbent), 8));
  });

  it('closes most of the convex gap of a mesh without branching', () => {
    const graph = randomInstance('planar', { edges: 80, load: 0.5 });
    const optimum = optimumOf(graph);
    const { root, duals, incumbent, rootBound } = blindSearch(graph, 1.02 * optimum);
    const { bound } = new GridTree(root, 100, duals, incumbent);
    expect(bound).toBeLessThanOrEqual(optimum);
    expect(optimum - bound).toBeLessThan((optimum - rootBound) / 2);
  });
});

describe('the soft grid bound', () => {
  it.each([0.01, 0.2])('never exceeds the optimum, with labels listed up to %d of it', (share) => {
    expectBoundHolds(({ root, duals, incumbent }, steps) => {
      const grid = new NarrowGrid(root, 3 * steps, duals, share * incumbent.cost);
      return finalBound(new SoftGrid(grid, 20, incumbent), 20);
    });
  });

  it('is, for any messages, at most what enumerating all labels of each node gives', () => {
    let exact = 0;
    const noises = fc.array(fc.double({ min: -0.1, max: 0.1, noNaN: true }), { minLength: 37, maxLength: 37 });
    const property = fc.property(fc.nat(1e6), noises, fc.constantFrom(0, 0.02, 1e3), (seed, noise, share) => {
      const steps = 3;
      const { root, duals, incumbent, rootBound } = blindSearch(randomInstance('grid', { edges: 24, seed }), 1e9);
      const [grid, whole] = [share, Infinity].map((cost) => new NarrowGrid(root, steps, duals, cost * rootBound));
      grid.message.forEach((_, at) => (grid.message[at] = rootBound * noise[at % noise.length]));
      const { adjacency, nodeCount, tail } = root.network;
      const cheapest = (node, arc, supply) => {
        if (arc === adjacency.start[node + 1]) return supply === 0 ? 0 : Infinity;
        const link = adjacency.edge[arc];
        const side = tail[link] === node ? 1 : -1;
        const costs = [-3, -2, -1, 0, 1, 2, 3].map((label) => {
          const message =
            label < grid.low[link] || label > grid.high[link] ? 0 : grid.message[grid.origin[link] + label];
          // No part of a unit flow carries more than all of it.
          const left = supply - side * label;
          if (Math.abs([steps, -steps, 0][Math.min(node, 2)] - left) > steps) return Infinity;
          return whole.half[whole.origin[link] + label] + side * message + cheapest(node, arc + 1, left);
        });
        return Math.min(...costs);
      };
      let enumerated = grid.offset;
      for (let node = 0; node < nodeCount; node++) {
        enumerated += cheapest(node, adjacency.start[node], [steps, -steps, 0][Math.min(node, 2)]);
      }
      const bound = narrowBound(grid, incumbent);
      expect(bound).toBeLessThanOrEqual(enumerated);
      if (bound > enumerated - 1e-9 * rootBound) exact++;
    });
    fc.assert(property, { numRuns });
    expect(exact).toBeGreaterThan(0);
  });

  it('closes most of the convex gap of a mesh', () => {
    const graph = randomInstance('planar', { edges: 80, load: 0.5 });
    const optimum = optimumOf(graph);
    const { root, duals, incumbent, rootBound } = blindSearch(graph, 1.02 * optimum);
    const bound = finalBound(new SoftGrid(new NarrowGrid(root, 100, duals, optimum / 15), 30, incumbent), 30);
    expect(bound).toBeLessThanOrEqual(optimum);
    expect(optimum - bound).toBeLessThan((optimum - rootBound) / 2);
  });
});

describe('the connection bound', () => {
  const boundOf = ({ root, duals, incumbent }) => finalBound(new ConnectionTree(root, incumbent, duals.price), 200);

  it('never exceeds the optimum', () => expectBoundHolds(boundOf));

  it('reaches the optimum of a Steiner tree problem', () => {
    const property = fc.property(steinerProblems, ({ graph, optimum }) => {
      expect(boundOf(blindSearch(graph, optimum + 2))).toBe(optimum);
    });
    fc.assert(property, { numRuns: numRuns / 2 });
  });
});

describe('fixing by reduced costs', () => {
  it('rules out options, but never those of an optimal design', () => {
    let ruledOut = 0;
    const property = fc.property(instances, (graph) => {
      const { cost, design } = runPortfolio(graph);
      fc.pre(cost > 0);
      const { root, duals, incumbent } = blindSearch(graph, 1.0001 * cost);
      const narrowed = root.copy();
      fixByReducedCosts(narrowed, duals, incumbent);
      root.network.optionsOf(design).forEach((option, link) => {
        expect(narrowed.low[link]).toBeLessThanOrEqual(Math.max(option, root.low[link]));
        expect(narrowed.high[link]).toBeGreaterThanOrEqual(option);
        ruledOut += root.high[link] - narrowed.high[link];
      });
    });
    fc.assert(property, { numRuns: 3 * numRuns });
    expect(ruledOut).toBeGreaterThan(numRuns);
  });
});

it.each([1, 2])('the convex flow reaches its accuracy where only many small savings are left, seed %i', (seed) => {
  const problem = preprocess(readDesignInstance(randomInstance('grid', { costs: 'catalogue', edges: 8000, seed })));
  const search = Object.assign(new Search(problem, { epsilon: 0 }), { offerDesign: () => false });
  const goal = { incumbent: new Incumbent(problem, search), cutoff: () => Infinity };
  const relaxation = new Relaxation(Domain.of(problem, linksOfProblem(problem)), goal, 1);
  const bound = relaxation.solve(0.005);
  // Without a cutoff, the accuracy is of a tenth of the value.
  expect(relaxation.pricedFlow.measureGap() / bound).toBeLessThan(1.01 * 0.005 * 0.1);
});
