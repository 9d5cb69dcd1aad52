import { createGraph, readDesignInstance } from '@pbnd/graph';
import { expect, test } from 'vitest';

function warningsOf({ graph: attributes = {}, node = {}, edge = {}, size = {} }) {
  const graph = createGraph('undirected');
  graph.replaceAttributes({ source: 's', sink: 't', exponent: 2, potentialBound: 1, ...attributes });
  graph.addNode('s');
  graph.addNode('t', node);
  graph.addEdgeWithKey('e', 's', 't', { sizes: [{ conductance: 2, cost: 1, ...size }], ...edge });
  return readDesignInstance(graph).warnings;
}

test.each([
  [{ node: { emitters: [] } }, '"emitters" (first on node "t")'],
  [{ node: { balance: -5 } }, '"balance" (first on node "t")'],
  [{ node: { minPotential: 0 } }, '"minPotential" (first on node "t")'],
  [{ edge: { capacity: 0 } }, '"capacity" (first on edge "e")'],
  [{ edge: { required: true } }, '"required" (first on edge "e")'],
  [{ edge: { conductance: 3 } }, '"conductance" (first on edge "e")'],
  [{ size: { maxFlow: 1 } }, '"maxFlow" (first on a size of edge "e")'],
  [{ graph: { scenarios: [] } }, '"scenarios"'],
])('%j is named as unused', (attributes, place) => {
  expect(warningsOf(attributes)).toEqual([expect.stringContaining(`${place} is not used in a question with a source`)]);
});

test('attributes that ask for nothing pass in silence', () => {
  expect(warningsOf({ node: { balance: 0, x: 1 }, edge: { required: false, colour: 'red' } })).toEqual([]);
});
