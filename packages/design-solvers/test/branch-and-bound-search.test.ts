import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Frontier } from '../src/methods/branch-and-bound/search/frontier.js';
import { instances, numRuns, optimumOf, runPortfolio } from './branch-and-bound-cases.js';
import { expectClose } from './instances.js';

describe('all searches at once', () => {
  it.each([Infinity, 0])('reach the same optimum as the flow tree alone, with meshes from %d links', (meshLinks) => {
    const property = fc.property(instances, (graph) => {
      const search = runPortfolio(graph, { neighbourhoods: 0, review: 0, grid: 0, meshLinks });
      expect(search.isClosed).toBe(true);
      expectClose(search.cost, optimumOf(graph), 2e-6);
    });
    fc.assert(property, { numRuns: numRuns / 2 });
  });
});

describe('the open nodes', () => {
  it('stay within their memory, and are all visited', () => {
    const frontier = new Frontier<{ bound: number; bytes: number }>(50);
    let [open, mostOpen, leaves] = [1, 1, 0];
    frontier.push({ bound: 0, bytes: 1 });
    for (let node = frontier.pop(); node; node = frontier.pop()) {
      if (node.bound === 12) leaves++;
      else for (let child = 0; child < 2; child++) frontier.push({ bound: node.bound + 1, bytes: 1 });
      open += node.bound === 12 ? -1 : 1;
      mostOpen = Math.max(mostOpen, open);
      expect(frontier.bound <= 12).toBe(open > 0);
    }
    expect(leaves).toBe(2 ** 12);
    expect(mostOpen).toBeLessThanOrEqual(50 + 12);
  });
});
