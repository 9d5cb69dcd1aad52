import { findBlockChain, InputError, type DesignInstance, type Size } from '@pbnd/graph';
import type { Problem } from './problem.js';
import { select, takeSubgraph, type Subgraph } from './subgraph.js';

/** A problem that remembers which edges and nodes of the instance it came from. */
export interface Preprocessed extends Problem, Subgraph {
  /** Limits and sizes from this one up have become `Infinity`. */
  readonly vastConductance: number;
}

/** The sizes that no other beats in both conductance and cost, smallest first. */
function usefulSizes(catalogue: readonly Size[], vast: number): Size[] {
  const sizes = catalogue.map((size) => (size.conductance >= vast ? { conductance: Infinity, cost: size.cost } : size));
  const useful: Size[] = [];
  for (const size of sizes.sort((a, b) => b.conductance - a.conductance || a.cost - b.cost)) {
    if (size.conductance > 0 && size.cost < (useful.at(-1)?.cost ?? Infinity)) useful.push(size);
  }
  return useful.reverse();
}

/** Solvers multiply and add these numbers many times over, so they must stay far from overflow. */
const LARGEST_MAGNITUDE = 1e150;

/** A conductance this many times what the whole demand needs, such as the largest double, stands for infinity. */
const VAST = 1e24;

function resistanceBoundOf({ potentialBound, demand, exponent }: DesignInstance): number {
  const bound = potentialBound / demand ** exponent;
  if (bound >= 1 / LARGEST_MAGNITUDE && bound <= LARGEST_MAGNITUDE) return bound;
  throw new InputError(`potentialBound / demand^exponent is ${bound}, outside 1e-150 to 1e150; use other units`);
}

function dearCosts(edge: string): InputError {
  return new InputError('its cost at the size that the demand needs is above 1e150; use other units', { edge });
}

/** Drops what no source-sink path touches and scales the demand to 1. Undefined if the sink cannot be reached. */
export function preprocess(instance: DesignInstance): Preprocessed | undefined {
  const { graph, source, sink, exponent, catalogues } = instance;
  const usable = new Uint8Array(graph.edgeCount);
  for (let edge = 0; edge < graph.edgeCount; edge++) usable[edge] = instance.maxConductance[edge] > 0 ? 1 : 0;
  const chain = findBlockChain(graph, source, sink, usable);
  if (chain === undefined) return undefined;
  const { blockOfEdge } = chain;
  const kept = takeSubgraph(
    graph,
    source,
    sink,
    select(graph.edgeCount, (edge) => blockOfEdge[edge] >= 0),
  );

  const { edgeCount, edgeOrigin } = kept;
  const resistanceBound = resistanceBoundOf(instance);
  const neededConductance = resistanceBound ** (-1 / exponent);
  const vastConductance = VAST * neededConductance;
  const fixedCost = new Float64Array(edgeCount);
  const variableCost = new Float64Array(edgeCount);
  const maxConductance = new Float64Array(edgeCount);
  const sizeStart = new Int32Array(edgeCount + 1);
  const sizeConductance: number[] = [];
  const sizeCost: number[] = [];
  for (let edge = 0; edge < edgeCount; edge++) {
    const origin = edgeOrigin[edge];
    fixedCost[edge] = instance.fixedCost[origin];
    variableCost[edge] = instance.variableCost[origin];
    const catalogue = catalogues.size > 0 ? catalogues.get(origin) : undefined;
    const most = instance.maxConductance[origin];
    maxConductance[edge] = most >= vastConductance ? Infinity : most;
    if (catalogue !== undefined) {
      const sizes = usefulSizes(catalogue, vastConductance);
      if (sizes.length === 1) fixedCost[edge] = sizes[0].cost;
      else {
        for (const size of sizes) {
          sizeConductance.push(size.conductance);
          sizeCost.push(size.cost);
        }
      }
    }
    sizeStart[edge + 1] = sizeCost.length;
    const dearestSize = sizeCost.length > sizeStart[edge] ? sizeCost[sizeCost.length - 1] : 0;
    if (fixedCost[edge] + variableCost[edge] * neededConductance + dearestSize > LARGEST_MAGNITUDE) {
      throw dearCosts(graph.edgeKeys[origin]);
    }
  }
  return {
    ...kept,
    exponent,
    resistanceBound,
    vastConductance,
    fixedCost,
    variableCost,
    maxConductance,
    sizeStart,
    sizeConductance: Float64Array.from(sizeConductance),
    sizeCost: Float64Array.from(sizeCost),
  };
}

/** A tenth of the tolerance of feasibility. */
const NEGLIGIBLE_RESISTANCE = 1e-10;

/**
 * A feasible problem without the edges and sizes that are too narrow for any solver to weigh against the others. An edge adds at
 * most its own conductance to the network's, so together they change a design's resistance by less than the share above.
 */
export function withoutHairlines(instance: DesignInstance, problem: Preprocessed): Preprocessed {
  const { exponent, resistanceBound } = problem;
  const allowance = (NEGLIGIBLE_RESISTANCE / exponent) * resistanceBound ** (-1 / exponent);
  const isNarrow = (conductance: number): boolean => conductance < allowance;
  const narrowCount = problem.maxConductance.filter(isNarrow).length + problem.sizeConductance.filter(isNarrow).length;
  if (narrowCount === 0) return problem;
  const least = allowance / narrowCount;
  const maxConductance = instance.maxConductance.map((most) => (most < least ? 0 : most));
  const catalogues = new Map(
    Array.from(instance.catalogues, ([edge, sizes]) => [edge, sizes.filter((size) => size.conductance >= least)]),
  );
  return preprocess({ ...instance, maxConductance, catalogues }) ?? problem;
}
