import { createGraph, type Attributes } from '@pbnd/graph';
import { randomInstance, reduceKnapsack, reducePartition, reduceSteinerTree } from '@pbnd/instances';
import { readNetworkStudy, studyFiles } from '@pbnd/planning';
import type { AbstractGraph } from 'graphology-types';
import { fromGraph } from '../engine/instance.js';
import { roundTo } from '../ui/format.js';
import { merge } from '../work/settings.js';
import { BLANK_STUDY, type Work } from '../work/work.js';
import { EXAMPLES, type ExampleName } from './examples.js';

const FOLDER = '../../../../examples/';
const FILES = import.meta.glob<string>(
  ['../../../../examples/*.study.json', '../../../../examples/*-*.csv', '../../../../examples/*.inp'],
  { query: '?raw', import: 'default', eager: true },
);

function plan(name: string): Work {
  const study = readNetworkStudy(FILES[`${FOLDER}${name}.study.json`]);
  const files = studyFiles(study).map((file) => ({
    name: file,
    id: `example ${file}`,
    bytes: new TextEncoder().encode(FILES[FOLDER + file]),
  }));
  const settings = merge(study, { version: undefined, title: undefined });
  return { ...BLANK_STUDY, files, study: settings, pair: study.sink !== undefined };
}

/** With a round demand, and without the edge attributes that `change` unsets. */
function model(graph: AbstractGraph, change: Attributes = {}): Work {
  graph.updateAttribute('demand', (demand) => roundTo(demand as number, 2));
  graph.updateEachEdgeAttributes((_, attributes) => merge(attributes, change));
  return fromGraph(graph, '');
}

const exactly = (graph: AbstractGraph): Work => ({ ...fromGraph(graph, ''), epsilon: 0 });

const roads = (): AbstractGraph => randomInstance('planar', { edges: 110, costs: 'path', seed: 1 });

/** On a grid, routes of one length differ only in their prices. */
function trade(): Work {
  const graph = randomInstance('grid', { edges: 112, costs: 'path', seed: 1 });
  graph.updateEachEdgeAttributes((_, edge) => ({ ...edge, variableCost: roundTo(30 / Number(edge.fixedCost), 2) }));
  return model(graph);
}

function steiner(): Work {
  const [columns, rows] = [6, 4];
  const grid = createGraph('undirected');
  const name = (column: number, row: number): string => `${'ABCDEF'[column]}${row + 1}`;
  for (let column = 0; column < columns; column++) {
    for (let row = 0; row < rows; row++) {
      const node = grid.addNode(name(column, row), { x: column, y: row });
      const neighbours = [column > 0 && name(column - 1, row), row > 0 && name(column, row - 1)];
      for (const other of neighbours) {
        if (other) grid.addEdgeWithKey(`${other}-${node}`, other, node, { cost: 2 + ((grid.size * 5) % 7) });
      }
    }
  }
  const instance = reduceSteinerTree(grid, { terminals: ['A2', 'C4', 'D1', 'F4', 'F2'] });
  instance.mergeNodeAttributes('sink', { x: 7.5, y: 1.5 });
  return exactly(instance);
}

function knapsack(): Work {
  const weights = [12, 7, 11, 8, 9, 6, 14];
  const items = [24, 13, 23, 15, 16, 11, 29].map((profit, item) => ({ profit, weight: weights[item] }));
  return exactly(reduceKnapsack({ capacity: 34, items }));
}

const BUILDERS: Readonly<Record<ExampleName, () => Work>> = {
  town: () => plan('town'),
  backbone: () => plan('backbone'),
  village: () => plan('village'),
  grid: () => plan('grid'),
  hydrogen: () => plan('hydrogen'),
  water: () => plan('water'),
  dc: () => plan('dc'),
  seriesParallel: () => model(randomInstance('series-parallel', { edges: 20, costs: 'mixed', seed: 3 })),
  fixedSizes: () => model(randomInstance('grid', { edges: 40, costs: 'discrete', seed: 2 })),
  convex: () => model(randomInstance('planar', { edges: 80, costs: 'convex', load: 0.35, seed: 4 })),
  variableOnly: () => model(roads(), { fixedCost: undefined }),
  fixedOnly: () => model(roads(), { variableCost: undefined }),
  twoCosts: trade,
  knapsack,
  steiner,
  partition: () => exactly(reducePartition([3, 9, 4, 7, 12, 5])),
};

export function buildExample(name: ExampleName): Work {
  const { group, title, tag, note } = EXAMPLES[name];
  return { ...BUILDERS[name](), title, note: group === 'network' || group === 'plan' ? `${note} ${tag}.` : note };
}
