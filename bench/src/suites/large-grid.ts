// Path design on a grid of a million edges, against one run of Dijkstra's algorithm over the same grid.
import { solveDesign } from '@pbnd/design-solvers';
import { buildAdjacency, readDesignInstance } from '@pbnd/graph';
import { randomInstance } from '@pbnd/instances';
import { Dijkstra } from '@pbnd/shortest-paths';
import { median, peakMegabytes, seconds } from '../measure.js';
import { duration, printHeader, printRow } from '../table.js';

const ROUNDS = 5;

const graph = randomInstance('grid', { edges: 1_002_000, costs: 'path', exponent: 2, seed: 1 });
const instance = readDesignInstance(graph);
const dijkstra = new Dijkstra(buildAdjacency(instance.graph, 'both'));
const weights = instance.fixedCost.map((cost, edge) => cost + instance.variableCost[edge]);

function timeCollected(action: () => unknown): number {
  globalThis.gc?.();
  return seconds(action);
}

function solve(): void {
  if (solveDesign(graph, { epsilon: 1e-6 }).status !== 'optimal') throw new Error('the design is not optimal');
}

const rounds = Array.from({ length: ROUNDS }, () => ({
  search: timeCollected(() => dijkstra.run(instance.source, weights)),
  reading: timeCollected(() => readDesignInstance(graph)),
  whole: timeCollected(solve),
}));
const [search, reading, whole] = (['search', 'reading', 'whole'] as const).map((part) =>
  median(rounds.map((round) => round[part])),
);
printHeader('Path design on a large grid, to optimality', [
  'Edges',
  'One Dijkstra',
  'Reading the graph',
  'Solving',
  'Solving / Dijkstra',
  'Peak MB',
]);
printRow([
  graph.size.toLocaleString('en'),
  duration(search),
  duration(reading),
  duration(whole - reading),
  (whole - reading) / search,
  peakMegabytes(),
]);
