import { buildAdjacency, createGraph, flatten } from '@pbnd/graph';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Dijkstra, prepare, shortestPath, shortestPathTree } from '../src/index.js';

const NODES = ['a', 'b', 'c', 'd', 'e', '__proto__'];

function graphOf(edges) {
  const graph = createGraph();
  for (const node of NODES) graph.addNode(node);
  edges.forEach(([from, to, weight, undirected], index) => {
    graph[undirected ? 'addUndirectedEdgeWithKey' : 'addDirectedEdgeWithKey'](`e${index}`, from, to, { weight });
  });
  return graph;
}

function arcsOf(graph, direction) {
  return graph
    .mapEdges((edge, { weight }, from, to, _from, _to, undirected) => [
      ...(undirected || direction !== 'backward' ? [{ edge, from, to, weight }] : []),
      ...(undirected || direction !== 'forward' ? [{ edge, from: to, to: from, weight }] : []),
    ])
    .flat();
}

function bellmanFord(arcs, root) {
  const distance = new Map(NODES.map((node) => [node, node === root ? 0 : Infinity]));
  for (let round = 0; round < NODES.length; round++) {
    for (const { from, to, weight } of arcs) distance.set(to, Math.min(distance.get(to), distance.get(from) + weight));
  }
  return distance;
}

const node = fc.constantFrom(...NODES);
const weight = fc.constantFrom(0, 0, 0.1, 0.7, 1, 2, 5, Infinity);
const graphs = fc.array(fc.tuple(node, node, weight, fc.boolean()), { maxLength: 14, size: 'max' }).map(graphOf);
const directions = fc.constantFrom('forward', 'backward', 'both');

test('paths agree with Bellman-Ford, query after query', () => {
  fc.assert(
    fc.property(graphs, directions, node, (graph, direction, source) => {
      const arcs = arcsOf(graph, direction);
      const prepared = prepare(graph, { direction });
      for (const [target, distance] of bellmanFord(arcs, source)) {
        const path = prepared.path(source, target);
        expect(path).toEqual(shortestPath(graph, source, target, { direction }));
        expect(path?.length ?? Infinity).toBe(distance);
        if (!path) continue;
        const { nodes, edges } = path;
        const legs = edges.map((edge, at) =>
          arcs.find((arc) => arc.edge === edge && arc.from === nodes[at] && arc.to === nodes[at + 1]),
        );
        expect(legs.reduce((sum, leg) => sum + leg.weight, 0)).toBe(distance);
        expect([nodes[0], nodes.at(-1), new Set(nodes).size]).toEqual([source, target, edges.length + 1]);
      }
    }),
    { numRuns: 300 },
  );
});

test('a tree holds the nodes within reach, nearest first', () => {
  fc.assert(
    fc.property(graphs, directions, node, weight, (graph, direction, root, maxDistance) => {
      const tree = shortestPathTree(graph, root, { direction, maxDistance });
      const near = [...bellmanFord(arcsOf(graph, direction), root)].filter(
        ([, far]) => far <= maxDistance && far < Infinity,
      );
      expect(new Map([...tree].map(([key, { distance }]) => [key, distance]))).toEqual(new Map(near));
      expect([...tree.values()].map(({ distance }) => distance)).toEqual(
        near.map(([, far]) => far).sort((a, b) => a - b),
      );
      expect(tree.get(root)).toEqual({ distance: 0, parent: null, edge: null });
      for (const [key, { distance, parent, edge }] of [...tree].slice(1)) {
        expect(graph.opposite(key, edge)).toBe(parent);
        expect(tree.get(parent).distance + graph.getEdgeAttribute(edge, 'weight')).toBe(distance);
      }
    }),
    { numRuns: 300 },
  );
});

test('the workspace resumes a run, prunes by what remains, and sums along its tree', () => {
  const chain = graphOf(NODES.slice(1).map((to, at) => [NODES[at], to, 1]));
  const search = new Dijkstra(buildAdjacency(flatten(chain), 'forward'));
  const ones = new Float64Array(5).fill(1);
  search.run(0, ones, { target: 1 });
  expect([...search.settled]).toEqual([0, 1]);
  search.resume(3);
  expect([...search.settled]).toEqual([0, 1, 2, 3]);
  expect([...search.sumAlongTree(Float64Array.of(1, 2, 4, 8, 16), new Float64Array(6))]).toEqual([0, 1, 3, 7, 0, 0]);
  search.run(0, ones, { maxDistance: 4, remaining: Float64Array.of(0, 3, 3, 0, 0, 0) });
  expect([...search.distance]).toEqual([0, 1, Infinity, Infinity, Infinity, Infinity]);
});

test('a weight may be a function', () => {
  const path = shortestPath(graphOf([['a', 'b', 3]]), 'a', 'b', { weight: (_edge, { weight }) => 2 * weight });
  expect(path).toEqual({ nodes: ['a', 'b'], edges: ['e0'], length: 6 });
});

test('bad input is named', () => {
  for (const value of [-1, NaN, undefined, '1']) {
    expect(() => shortestPath(graphOf([['a', 'b', value]]), 'a', 'b')).toThrow(/^edge "e0", weight: /);
  }
  expect(() => shortestPath(graphOf([]), 'a', 'z')).toThrow('target: there is no node "z"');
  expect(() => prepare(graphOf([]), { direction: 'up' })).toThrow(/^direction: must be one of/);
});
