import fc from 'fast-check';
import { expect, test } from 'vitest';
import { findBlockChain } from '../src/index.js';

const topologyOf = (nodeCount, pairs) => ({
  nodeCount,
  edgeCount: pairs.length,
  tail: Int32Array.from(pairs, ([tail]) => tail),
  head: Int32Array.from(pairs, ([, head]) => head),
});

function simplePaths(pairs, usable, nodes, sink) {
  const here = nodes.at(-1);
  if (here === sink) return [{ nodes, edges: [] }];
  return pairs.flatMap(([tail, head], edge) => {
    const next = tail === here ? head : head === here ? tail : here;
    if (!usable[edge] || nodes.includes(next)) return [];
    return simplePaths(pairs, usable, [...nodes, next], sink).map((path) => ({
      ...path,
      edges: [edge, ...path.edges],
    }));
  });
}

test('it keeps the edges of simple paths, and its joints are the nodes on all of them', () => {
  const edges = fc.array(fc.tuple(fc.nat(6), fc.nat(6), fc.nat(5)), { maxLength: 12, size: 'max' });
  fc.assert(
    fc.property(edges, (pairs) => {
      const usable = Uint8Array.from(pairs, ([, , roll]) => Number(roll > 0));
      const chain = findBlockChain(topologyOf(7, pairs), 0, 1, usable);
      const paths = simplePaths(pairs, usable, [0], 1);
      if (paths.length === 0) return void expect(chain).toBeUndefined();
      const touched = pairs.map((_, edge) => paths.some((path) => path.edges.includes(edge)));
      expect(Array.from(chain.blockOfEdge, (block) => block >= 0)).toEqual(touched);
      expect(chain.joints).toEqual(paths[0].nodes.filter((node) => paths.every((path) => path.nodes.includes(node))));
      for (const { nodes, edges } of paths) {
        const passed = edges.map(
          (_, at) => nodes.slice(1, at + 1).filter((node) => chain.joints.includes(node)).length,
        );
        expect(edges.map((edge) => chain.blockOfEdge[edge])).toEqual(passed);
      }
    }),
    { numRuns: 1000 },
  );
});

test('a long chain does not overflow the stack', () => {
  const pairs = Array.from({ length: 200_000 }, (_, node) => [node, node + 1]);
  expect(findBlockChain(topologyOf(200_001, pairs), 0, 200_000).joints).toHaveLength(200_001);
});
