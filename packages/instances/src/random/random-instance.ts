import { createGraph, requireNumber, type CandidateAttributes } from '@pbnd/graph';
import { effectiveConductance } from '@pbnd/potential-flow';
import type { AbstractGraph } from 'graphology-types';
import { COST_MODELS, drawCandidate, type CostModel } from './costs.js';
import { createDraw, shorten, type Draw } from './draw.js';
import type { Layout } from './layout.js';
import { gridLayout, planarLayout } from './meshes.js';
import { requireChoice, requireWhole } from './options.js';
import { seriesParallelLayout } from './series-parallel.js';

export const FAMILIES = ['grid', 'planar', 'series-parallel', 'deep-series-parallel'] as const;
export type Family = (typeof FAMILIES)[number];

export interface RandomInstanceOptions {
  /** Exact for the series-parallel families, approximate for the others. Default: 100. */
  readonly edges?: number;
  /** Default: `mixed`. */
  readonly costs?: CostModel;
  /** Default: 2. */
  readonly exponent?: number;
  /** The demand as a share of the most that the network can carry; above 1 is infeasible. Default: 0.6. */
  readonly load?: number;
  /** A whole number from 0 to 2^32 − 1. Default: 1. */
  readonly seed?: number;
}

const MOST_EDGES = 2_000_000;

const LAYOUTS: Record<Family, (edges: number, draw: Draw) => Layout> = {
  grid: gridLayout,
  planar: planarLayout,
  'series-parallel': (edges, draw) => seriesParallelLayout(edges, draw, false),
  'deep-series-parallel': (edges, draw) => seriesParallelLayout(edges, draw, true),
};

/** The flow that everything built carries at a drop of 1, rounded down so that a load of 1 is feasible. */
function greatestDemand(graph: AbstractGraph, { source, sink }: Layout, exponent: number): number {
  const conductance = (_edge: string, { sizes, maxConductance }: CandidateAttributes): number =>
    maxConductance ?? sizes?.at(-1)?.conductance ?? 0;
  return effectiveConductance(graph, String(source), String(sink), { exponent, conductance }) * (1 - 1e-6);
}

/**
 * A random design instance, the same for the same arguments. Nodes have the coordinates `x` and `y`, and edges a
 * `length`. The potential bound is 1. With `path` costs nothing limits the demand; it is then `load` times what a
 * straight route of usual conductance carries, which makes fixed and variable costs matter alike.
 */
export function randomInstance(family: Family, options: RandomInstanceOptions = {}): AbstractGraph {
  const costs = requireChoice(options.costs ?? 'mixed', COST_MODELS, 'costs');
  const edges = requireWhole(options.edges ?? 100, 1, MOST_EDGES, 'edges');
  const exponent = requireNumber(options.exponent ?? 2, 'atLeastOne', { field: 'exponent' });
  const load = requireNumber(options.load ?? 0.6, 'positive', { field: 'load' });
  const seed = requireWhole(options.seed ?? 1, 0, 2 ** 32 - 1, 'seed');
  const draw = createDraw(seed);
  const layout = LAYOUTS[requireChoice(family, FAMILIES, 'family')](edges, draw);
  const { points, links, source, sink } = layout;

  const graph = createGraph('undirected');
  points.forEach(({ x, y }, node) => graph.addNode(node, { x: shorten(x, 7), y: shorten(y, 7) }));
  links.forEach(({ from, to, length }, edge) => {
    graph.addEdgeWithKey(`e${edge}`, from, to, {
      length: shorten(length),
      ...drawCandidate(costs, length, exponent, draw),
    });
  });
  const span = Math.hypot(points[sink].x - points[source].x, points[sink].y - points[source].y);
  const fullLoad = costs === 'path' ? span ** (-1 / exponent) : greatestDemand(graph, layout, exponent);
  return graph.replaceAttributes({
    name: `${family}-${costs}-${edges}-r${exponent}-seed${seed}`,
    source: String(source),
    sink: String(sink),
    exponent,
    potentialBound: 1,
    demand: shorten(load * fullLoad, 7),
  });
}
