// How decomposition and the method series-parallel grow with the network.
import { solveDesign } from '@pbnd/design-solvers';
import { createGraph } from '@pbnd/graph';
import { randomInstance, type Family } from '@pbnd/instances';
import { decompose, decomposeTopology } from '@pbnd/sp-tree';
import type { AbstractGraph } from 'graphology-types';
import { median, peakMegabytes, seconds, warmMedian } from '../measure.js';
import { duration, figure, printHeader, printRow } from '../table.js';

const EPSILON = 0.01;
const DESIGN_SIZES = [60, 200, 600, 2000, 6000];
const TREE_SIZES = [10_000, 100_000, 1_000_000];
/** A run longer than this is warm enough by itself. */
const LONG_RUN = 0.5;
const pattern = new RegExp(process.argv.at(2) ?? '');

type Shape = (edge: number, count: number) => [number, number];

/** The ends of each of `count` edges; the source is node 1 and the sink node 0. */
const SHAPES: readonly (readonly [string, Shape])[] = [
  ['chain', (edge, count) => [edge + 1, edge === count - 1 ? 0 : edge + 2]],
  ['ladder', (edge) => (edge % 2 === 0 ? [edge / 2 + 1, edge / 2 + 2] : [(edge + 3) / 2, 0])],
];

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

/** Builds the input, and returns the call to time, which says whether it found a tree. */
type Decomposer = (shape: Shape, edgeCount: number) => () => boolean;

const onArrays: Decomposer = (shape, edgeCount) => {
  const [tail, head] = [0, 1].map((end) => new Int32Array(edgeCount).map((_, edge) => shape(edge, edgeCount)[end]));
  return () => decomposeTopology({ nodeCount: edgeCount + 1, edgeCount, tail, head }, 1, 0).seriesParallel;
};

const onGraph: Decomposer = (shape, edgeCount) => {
  const graph = createGraph('directed');
  for (let edge = 0; edge < edgeCount; edge++) graph.mergeEdgeWithKey(edge, ...shape(edge, edgeCount));
  return () => decompose(graph, 1, 0).tree !== undefined;
};

function decompositionGrowth(title: string, decomposer: Decomposer): void {
  const shapes = SHAPES.filter(([name]) => pattern.test(name));
  if (shapes.length === 0) return;
  printHeader(title, ['Edges', ...TREE_SIZES.map(figure)]);
  for (const [name, shape] of shapes) {
    const cells = TREE_SIZES.map((edgeCount) => {
      const findsTree = decomposer(shape, edgeCount);
      if (!findsTree()) fail(`${name}: no tree`);
      const time = median(Array.from({ length: Math.max(3, 300_000 / edgeCount) }, () => seconds(findsTree)));
      return `${duration(time)} (${figure((1e9 * time) / edgeCount)} ns an edge)`;
    });
    printRow([name, ...cells]);
  }
}

designGrowth('Random series-parallel networks', 'series-parallel');
designGrowth('Trees as deep as the network is large', 'deep-series-parallel');
decompositionGrowth('decomposeTopology, on flat arrays', onArrays);
decompositionGrowth('decompose, on a graphology graph', onGraph);
