import { createGraph } from '@pbnd/graph';
import fc from 'fast-check';

/** A graph on the nodes 0 (source), 1 (sink) and the ends of `pairs`; edge i is `e${i}`. */
export function graphOf(pairs) {
  const graph = createGraph();
  for (const node of [0, 1, ...pairs.flat()]) graph.mergeNode(node);
  pairs.forEach(([tail, head], index) => graph.addDirectedEdgeWithKey(`e${index}`, tail, head));
  return graph;
}

export const anyPairs = fc.array(fc.tuple(fc.nat(6), fc.nat(6)), { maxLength: 14, size: 'max' });

/** Grown from one edge by splitting and doubling edges, then shuffled. */
export const seriesParallelPairs = fc
  .array(fc.tuple(fc.nat(), fc.boolean(), fc.boolean()), { maxLength: 40, size: 'max' })
  .chain((steps) => {
    const pairs = [[0, 1]];
    steps.forEach(([pick, split, flip], step) => {
      const pair = pairs[pick % pairs.length];
      const added = split ? [step + 2, pair[1]] : [...pair];
      if (split) pair[1] = step + 2;
      pairs.push(flip ? added.reverse() : added);
    });
    return fc.shuffledSubarray(pairs, { minLength: pairs.length });
  });
