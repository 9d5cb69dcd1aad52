import type { Topology } from '@pbnd/graph';

/** A directed graph whose edges, called arcs to tell them from the user's, have finite weights. */
export interface Arcs extends Topology {
  readonly cost: Float64Array;
  readonly resource: Float64Array;
}

export interface Totals {
  readonly cost: number;
  readonly resource: number;
}

/** A sequence of arcs with its totals. */
export interface Walk extends Totals {
  readonly arcs: readonly number[];
}

/** Adds up from the first arc to the last: the order that decides whether a limit is kept. */
export function measureWalk(graph: Arcs, arcs: readonly number[]): Walk {
  let cost = 0;
  let resource = 0;
  for (const arc of arcs) {
    cost += graph.cost[arc];
    resource += graph.resource[arc];
  }
  return { arcs, cost, resource };
}

/** `values` at `indices`, in an array of the same kind. */
export function gather<Values extends Int32Array | Float64Array>(values: Values, indices: ArrayLike<number>): Values {
  const gathered = new (values.constructor as new (length: number) => Values)(indices.length);
  for (let index = 0; index < indices.length; index++) gathered[index] = values[indices[index]];
  return gathered;
}

/** The graph of the `chosen` arcs, numbered in that order. */
export function selectArcs(graph: Arcs, chosen: ArrayLike<number>): Arcs {
  return {
    nodeCount: graph.nodeCount,
    edgeCount: chosen.length,
    tail: gather(graph.tail, chosen),
    head: gather(graph.head, chosen),
    cost: gather(graph.cost, chosen),
    resource: gather(graph.resource, chosen),
  };
}

/** A factor just above 1 that exceeds the ratio of any two orders of adding up the weights of a path. */
export function roundingFactor(nodeCount: number): number {
  return 1 + 2 * (nodeCount + 8) * Number.EPSILON;
}
