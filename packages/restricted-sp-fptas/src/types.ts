import type { EdgeWeight, StopOptions } from '@pbnd/graph';
import type { Attributes } from 'graphology-types';

export type NodeKey = string | number;

/** Weights are at least 0; `Infinity` closes an edge. */
export interface GraphOptions<NodeAttributes = Attributes, EdgeAttributes = Attributes> {
  /** What to minimise. Default: the attribute `cost`. */
  readonly cost?: EdgeWeight<EdgeAttributes>;
  /** What is limited. Default: the attribute `resource`. */
  readonly resource?: EdgeWeight<EdgeAttributes>;
  /** A path may start or end at a node for which this is false, but not pass through it. */
  readonly passThrough?: (node: string, attributes: NodeAttributes) => boolean;
}

/** `scaled-dp` is the scheme of Lorenz and Raz alone; `auto` turns to it only where the fast search stalls. */
export type PathAlgorithm = 'auto' | 'scaled-dp';

export interface FrontOptions extends StopOptions {
  /** The most resource that a path may use. */
  readonly limit?: number;
  /** Costs may be up to 1 + epsilon times the least. Default: 0, exact. */
  readonly epsilon?: number;
  readonly algorithm?: PathAlgorithm;
}

export interface QueryOptions extends FrontOptions {
  readonly limit: number;
  /** Called every few milliseconds of a long search, with the answer that stopping now would give. */
  readonly onProgress?: (best: FoundPath) => void;
}

/** A path without a repeated node. Its totals are added up from source to target. */
export interface Path {
  readonly nodes: string[];
  readonly edges: string[];
  readonly cost: number;
  readonly resource: number;
}

/** `optimal`: proven. `approximate`: proven within epsilon. `stopped`: time, memory or the caller ended the search. */
export type PathStatus = 'optimal' | 'approximate' | 'stopped';

export interface FoundPath extends Path {
  readonly status: PathStatus;
  /** No path within the limit is cheaper than this. */
  readonly lowerBound: number;
}

export interface Front {
  readonly status: PathStatus;
  /** Cost rises and resource falls strictly. */
  readonly paths: Path[];
}

export interface NoPath {
  readonly status: 'infeasible';
  readonly reason: string;
  /** The least resource that any path needs; `Infinity` if the target cannot be reached. */
  readonly leastResource: number;
}

export type PathResult = FoundPath | NoPath;
export type FrontResult = Front | NoPath;

/** A graph as it was when prepared. */
export interface PreparedGraph {
  query(source: NodeKey, target: NodeKey, options: QueryOptions): PathResult;
  paretoFront(source: NodeKey, target: NodeKey, options?: FrontOptions): FrontResult;
}
