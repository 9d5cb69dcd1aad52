import { createGraph, InputError, readDesignInstance } from '@pbnd/graph';
import { paretoFront } from '@pbnd/restricted-sp-fptas';
import type { Work } from '../work/work.js';
import { compile } from './compile.js';

/** A route at its best sizing. */
export interface PricedPath {
  readonly fixedCost: number;
  readonly variableCost: number;
  /** Keys of the user's edges. */
  readonly edges: readonly string[];
}

export interface PathPlane {
  /** Fixed cost rises and variable cost falls. */
  readonly paths: readonly PricedPath[];
  /** Of each edge that could be built, by its key in the solver's graph. */
  readonly fixedCosts: ReadonlyMap<string, number>;
  readonly complete: boolean;
}

/** Paths that differ by less than this could not be told apart in the plot. */
const RESOLUTION = 0.002;
const TIME_LIMIT = 5;

/** The paths that no other beats in both costs. The variable cost is that of equation (13) in arXiv:2604.26882. */
export async function findPaths(work: Work): Promise<PathPlane> {
  const compiled = await compile(work);
  if (compiled.wholeNetwork)
    throw new InputError('this view is for one source and one sink, without pins or other limits');
  const instance = readDesignInstance(compiled.graph);
  const { graph, exponent, fixedCost, variableCost, maxConductance } = instance;
  if (instance.catalogues.size > 0 || maxConductance.some((most) => most > 0 && most < Infinity)) {
    throw new InputError(
      'where sizes have no limit, one path is always the best design, and this view shows the choice between paths. ' +
        'Here sizes are limited, so the flow may have to split. The example “Fixed against variable cost” has no limits',
    );
  }

  const power = (exponent + 1) / exponent;
  const scale = instance.demand / instance.potentialBound ** (1 / exponent);
  const routes = createGraph('undirected');
  for (const key of graph.nodeKeys) routes.addNode(key);
  graph.edgeKeys.forEach((key, edge) => {
    if (maxConductance[edge] === 0) return;
    const weights = { cost: fixedCost[edge], resource: (variableCost[edge] * scale) ** (1 / power) };
    routes.addEdgeWithKey(key, graph.nodeKeys[graph.tail[edge]], graph.nodeKeys[graph.head[edge]], weights);
  });

  const [source, sink] = [graph.nodeKeys[instance.source], graph.nodeKeys[instance.sink]];
  const front = paretoFront(routes, source, sink, { epsilon: RESOLUTION, timeLimit: TIME_LIMIT });
  if (front.status === 'infeasible') throw new InputError(front.reason);
  return {
    paths: front.paths.map(({ cost, resource, edges }) => ({
      fixedCost: cost,
      variableCost: resource ** power,
      edges: edges.map(compiled.edgeOf),
    })),
    fixedCosts: new Map(graph.edgeKeys.map((key, edge) => [key, fixedCost[edge]])),
    complete: front.status !== 'stopped',
  };
}
