// How decomposition and the method series-parallel grow with the network.
import { solveDesign } from '@pbnd/design-solvers';
import { createGraph, flatten } from '@pbnd/graph';
import { randomInstance, type Family } from '@pbnd/instances';
import { decompose, decomposeTopology, foldTree } from '@pbnd/sp-tree';
import type { AbstractGraph } from 'graphology-types';
import { median, peakMegabytes, seconds, warmMedian } from '../measure.js';
import { duration, figure, printHeader, printRow } from '../table.js';

const EPSILON = 0.01;
const DESIGN_SIZES = [60, 200, 600, 2000, 6000];
const TREE_SIZES = [10_000, 100_000, 1_000_000];
/** A run longer than this is warm enough by itself. */
const LONG_RUN = 0.5;
const pattern = new RegExp(process.argv.at(2) ?? '');

/** The ends of edge `e` of `count`; the source is 0 and the sink -1. */
const SHAPES: Record<string, (e: number, count: number) => [number, number]> = {
  chain: (e, count) => [e, e === count - 1 ? -1 : e + 1],
  ladder: (e) => (e % 2 === 0 ? [e / 2, e / 2 + 1] : [(e + 1) / 2, -1]),
};

function fail(message: string): void {
  console.error(message);
  process.exitCode = 1;
}

function timeDesign(graph: AbstractGraph): number {
  const solve = (): ReturnType<typeof solveDesign> =>
    solveDesign(graph, { method: 'series-parallel', epsilon: EPSILON });
  const result = solve();
  if (result.edges === undefined || result.gap > EPSILON)
    fail(`${String(graph.getAttribute('name'))}: ${result.status}`);
  return result.seconds > LONG_RUN ? result.seconds : warmMedian(solve, 0.2);
}

function designGrowth(title: string, family: Family): void {
  const models = (['discrete', 'catalogue', 'mixed'] as const).filter((costs) => pattern.test(`${family}-${costs}`));
  if (models.length === 0) return;
  printHeader(`${title}, to a gap of 1 %`, ['Edges', ...DESIGN_SIZES.map(figure), 'Power of growth from 600']);
  for (const costs of models) {
    const times = DESIGN_SIZES.map((edges) => timeDesign(randomInstance(family, { edges, costs })));
    printRow([
      costs,
      ...times.map(duration),
      Math.log10(times[DESIGN_SIZES.indexOf(6000)] / times[DESIGN_SIZES.indexOf(600)]),
    ]);
  }
  console.log(`\nPeak memory so far: ${figure(peakMegabytes())} MB.`);
}

function timeDecomposition(shape: string, edges: number): void {
  const graph = createGraph('directed');
  for (let edge = 0; edge < edges; edge++) graph.mergeEdgeWithKey(edge, ...SHAPES[shape](edge, edges));
  const total = (counts: number[]): number => counts.reduce((sum, count) => sum + count);
  const { tree } = decompose(graph, 0, -1);
  if (!tree || foldTree(tree, { edge: () => 1, series: total, parallel: total }) !== edges)
    fail(`${shape}: wrong tree`);

  const flat = flatten(graph);
  const [source, sink] = ['0', '-1'].map((key) => flat.nodeKeys.indexOf(key));
  const times = [() => decompose(graph, 0, -1), () => decomposeTopology(flat, source, sink)].map((action) =>
    median(Array.from({ length: Math.max(3, 300_000 / edges) }, () => seconds(action))),
  );
  printRow([shape, edges, ...times.flatMap((time) => [duration(time), (1e9 * time) / edges])]);
}

designGrowth('Random series-parallel networks', 'series-parallel');
designGrowth('Trees as deep as the network is large', 'deep-series-parallel');
const shapes = Object.keys(SHAPES).filter((shape) => pattern.test(shape));
if (shapes.length > 0) {
  printHeader('Decomposition', ['Shape', 'Edges', 'decompose', 'ns an edge', 'decomposeTopology', 'ns an edge']);
  for (const shape of shapes) for (const edges of TREE_SIZES) timeDecomposition(shape, edges);
}
