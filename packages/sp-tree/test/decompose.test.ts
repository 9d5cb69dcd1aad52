import { createGraph, InputError } from '@pbnd/graph';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { decompose, foldTree, reduceSeriesParallel } from '../src/index.js';
import { anyPairs, graphOf, seriesParallelPairs } from './graphs.js';

/** The edges of a tree, after checking that its parts fit together and match the graph. */
function checkedEdges(graph, tree) {
  const join = (lists, part) => {
    expect(lists.length).toBeGreaterThan(1);
    let entry = part.source;
    for (const child of part.children) {
      expect(child.type).not.toBe(part.type);
      expect(child.source).toBe(entry);
      if (part.type === 'series') entry = child.sink;
      else expect(child.sink).toBe(part.sink);
    }
    expect(part.children.at(-1).sink).toBe(part.sink);
    return lists.flat();
  };
  const edge = ({ edge, source, sink, reversed }) => {
    expect(graph.extremities(edge)).toEqual(reversed ? [sink, source] : [source, sink]);
    return [edge];
  };
  return foldTree(tree, { edge, series: join, parallel: join });
}

function edgesOnSimplePaths(pairs) {
  const used = new Set();
  const walk = (node, nodes, edges) => {
    if (node === 1) return edges.forEach((edge) => used.add(edge));
    pairs.forEach(([tail, head], edge) => {
      const next = tail === node ? head : head === node ? tail : node;
      if (!nodes.includes(next)) walk(next, [...nodes, next], [...edges, edge]);
    });
  };
  walk(0, [0], []);
  return used;
}

function reduceNaively(pairs) {
  const simple = [...new Set(pairs.map((pair) => pair.toSorted().join()))].map((text) => text.split(',').map(Number));
  const touching = (node) => simple.filter((pair) => pair.includes(node));
  const inner = simple.flat().find((node) => node > 1 && touching(node).length === 2);
  if (inner === undefined) return simple;
  const bypass = touching(inner).map((pair) => pair.find((node) => node !== inner));
  return reduceNaively([...simple.filter((pair) => !pair.includes(inner)), bypass]);
}

const BRIDGE = [0, 2, 0, 3, 2, 3, 2, 1, 3, 1].flatMap((node, at, all) => (at % 2 ? [] : [[node, all[at + 1]]]));

describe('decompose', () => {
  it('holds each edge of a series-parallel graph once', () => {
    fc.assert(
      fc.property(seriesParallelPairs, (pairs) => {
        const graph = graphOf(pairs);
        const { tree, unusedEdges } = decompose(graph, 0, 1);
        expect(tree).toMatchObject({ source: '0', sink: '1' });
        expect(checkedEdges(graph, tree).sort()).toEqual(graph.edges().sort());
        expect(unusedEdges).toEqual([]);
      }),
    );
  });

  it('agrees with a naive reducer on any graph', () => {
    fc.assert(
      fc.property(anyPairs, (pairs) => {
        const graph = graphOf(pairs);
        const used = edgesOnSimplePaths(pairs);
        const expected = reduceNaively(pairs.filter((_, edge) => used.has(edge)));
        const { tree, core, unusedEdges } = decompose(graph, 0, 1);
        expect(tree !== undefined).toBe(expected.length === 1);
        expect(core.map(({ source, sink }) => [source, sink].sort().join()).sort()).toEqual(
          expected.map(String).sort(),
        );
        expect(unusedEdges).toEqual(graph.edges().filter((_, edge) => !used.has(edge)));
        const held = core.flatMap((part) => checkedEdges(graph, part));
        expect([...held, ...unusedEdges].sort()).toEqual(graph.edges().sort());
      }),
      { numRuns: 500 },
    );
  });

  it('has no tree and no core when the sink is the source or out of reach', () => {
    const graph = graphOf([[0, 2]]);
    for (const sink of [0, 1]) {
      expect(decompose(graph, 0, sink)).toEqual({ tree: undefined, core: [], unusedEdges: ['e0'] });
    }
    expect(decompose(graphOf([]), 0, 1).core).toEqual([]);
  });

  it('names a terminal that is missing', () => {
    expect(() => decompose(graphOf(BRIDGE), 0, 'x')).toThrow(new InputError('there is no node "x"', { field: 'sink' }));
  });
});

describe('reduceSeriesParallel', () => {
  it('makes each series-parallel part one edge', () => {
    const graph = graphOf([...BRIDGE, [2, 4], [4, 3], [4, 5]]);
    const reduced = reduceSeriesParallel(graph, 0, 1);
    expect(reduced.nodes().sort()).toEqual(['0', '1', '2', '3']);
    expect(reduced.edges().sort()).toEqual(['e0', 'e1', 'e2', 'e3', 'e4']);
    expect(checkedEdges(graph, reduced.getEdgeAttribute('e2', 'tree'))).toEqual(['e2', 'e5', 'e6']);
  });

  it('copies node attributes, whatever the keys', () => {
    const graph = createGraph();
    graph.addNode('constructor', { x: 1 });
    graph.addNode('__proto__');
    graph.addUndirectedEdgeWithKey('a', '__proto__', 'constructor');
    const reduced = reduceSeriesParallel(graph, 'constructor', '__proto__');
    expect(reduced.extremities('a')).toEqual(['constructor', '__proto__']);
    expect(reduced.getNodeAttributes('constructor')).toEqual({ x: 1 });
    expect(reduced.getNodeAttributes('constructor')).not.toBe(graph.getNodeAttributes('constructor'));
  });
});
