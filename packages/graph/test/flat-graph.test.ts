import { MultiGraph } from 'graphology';
import { expect, test } from 'vitest';
import { buildAdjacency, createGraph, flatten, InputError, readEdgeWeights, withPlace } from '../src/index.js';

function mixedGraph() {
  const graph = new MultiGraph();
  graph.mergeDirectedEdgeWithKey('ab', 'a', 'b', { toll: 0 });
  graph.mergeUndirectedEdgeWithKey('bc', 'b', 'c', { toll: 2.5 });
  graph.mergeDirectedEdgeWithKey('loop', 'c', 'c', { toll: 1 });
  return flatten(graph);
}

test.each([
  ['forward', [[1], [2], [1]]],
  ['backward', [[], [0, 2], [1]]],
  ['both', [[1], [0, 2], [1]]],
])('adjacency %s', (direction, expected) => {
  const { start, neighbour } = buildAdjacency(mixedGraph(), direction);
  expect([0, 1, 2].map((node) => [...neighbour.subarray(start[node], start[node + 1])])).toEqual(expected);
});

test('weights come from an attribute or a callback, and a bad one names its edge', () => {
  expect([...readEdgeWeights(mixedGraph(), 'toll', { name: 'cost' })]).toEqual([0, 2.5, 1]);
  expect([...readEdgeWeights(mixedGraph(), (key) => key.length, { name: 'cost' })]).toEqual([2, 2, 4]);
  expect(() => readEdgeWeights(mixedGraph(), 'time', { name: 'cost' })).toThrow('edge "ab", time: missing');
  expect(() => readEdgeWeights(mixedGraph(), () => NaN, { name: 'cost' })).toThrow(/edge "ab", cost: .* not NaN/);
});

test('nodes may be named after members of Object.prototype', () => {
  const graph = createGraph();
  const keys = ['a', '__proto__', 'constructor', 'toString', 'b'];
  for (const from of keys) for (const to of keys) graph.mergeEdge(from, to);
  expect(graph.outNeighbors('a').sort()).toEqual(keys.toSorted());
  expect(flatten(graph).edgeCount).toBe(25);
  expect({}).not.toHaveProperty('previous');
  expect(Object).not.toHaveProperty('previous');
});

test('an error gains the outer place and keeps its own', () => {
  const fail = () => {
    throw new InputError('is odd', { line: 3, edge: 'a\nb' });
  };
  expect(() => withPlace({ file: 'x.csv', line: 1 }, fail)).toThrow('x.csv, line 3, edge "a\\nb": is odd');
});

test.each([[['2', '0', '1']], [['1', '01', '1.0']], [['0', '', '-0']], [['1', '900', '-1']], [['0', '0.5', 'length']]])(
  'the nodes %j are told apart',
  (keys) => {
    const graph = new MultiGraph();
    keys.forEach((key, at) => graph.mergeEdge(key, keys[(at + 1) % 3]));
    const { tail, head, nodeIndex } = flatten(graph);
    expect([[...tail], [...head], keys.map((key) => nodeIndex.get(key))].join(' ')).toBe('0,1,2 1,2,0 0,1,2');
  },
);
