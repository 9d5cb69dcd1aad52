import { expect, it } from 'vitest';
import { decompose, decomposeTopology, foldForest, foldTree } from '../src/index.js';
import { graphOf } from './graphs.js';

const EDGES = 1_000_000;
const RESISTANCE = { edge: () => 1, series: (a, b) => a + b, parallel: (a, b) => (a * b) / (a + b) };

/** Edge `e` of a ladder from node 0 to node 1: rails alternate with rungs down to the sink. */
const ladderEdge = (e) => (e % 2 === 0 ? [e === 0 ? 0 : e / 2 + 1, e / 2 + 2] : [1, (e + 3) / 2]);
const chainEdge = (e) => [e === 0 ? 0 : e + 1, e === EDGES - 1 ? 1 : e + 2];

it.each([
  ['chain', chainEdge, EDGES],
  ['ladder', ladderEdge, (1 + Math.sqrt(5)) / 2],
])('decomposes and folds a %s of a million edges', (_, endsOf, resistance) => {
  const [tail, head] = [0, 1].map((end) => new Int32Array(EDGES).map((_, edge) => endsOf(edge)[end]));
  const { seriesParallel, forest } = decomposeTopology({ nodeCount: EDGES + 1, edgeCount: EDGES, tail, head }, 0, 1);
  expect(seriesParallel).toBe(true);
  expect(foldForest(forest, RESISTANCE)[0]).toBeCloseTo(resistance, 9);
});

it('folds a tree that is deeper than the call stack', () => {
  const { tree } = decompose(graphOf(Array.from({ length: 40_000 }, (_, edge) => ladderEdge(edge))), 0, 1);
  const deepest = (depths) => 1 + Math.max(...depths);
  expect(foldTree(tree, { edge: () => 0, series: deepest, parallel: deepest })).toBe(39_999);
});
