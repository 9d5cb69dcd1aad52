import { buildAdjacency, type Adjacency } from '@pbnd/graph';
import type { Problem } from '../../problem.js';
import type { Search } from '../../search.js';
import { sizePath, sizingLengths } from './sizing.js';

/** A path as a point in the plane of its two costs. */
export interface PathSums {
  readonly length: number;
  readonly fixedCost: number;
}

/** Problem (13), least `length^power + fixedCost` over all paths, with the best path so far. */
export class PathSpace {
  readonly problem: Problem;
  readonly adjacency: Adjacency;
  readonly lengths: Float64Array;
  readonly power: number;
  /** The edges that a better path than the best may still use. */
  openEdges: Int32Array;
  bestCost = Infinity;
  private readonly search: Search;
  private unpublished: readonly number[] | undefined;

  constructor(problem: Problem, search: Search) {
    this.problem = problem;
    this.search = search;
    this.adjacency = buildAdjacency(problem, 'both');
    this.lengths = sizingLengths(problem);
    this.power = (problem.exponent + 1) / problem.exponent;
    this.openEdges = new Int32Array(problem.edgeCount);
    for (let edge = 0; edge < problem.edgeCount; edge++) this.openEdges[edge] = edge;
  }

  /** The slope of `length^power` at this length. */
  slopeAt(length: number): number {
    return this.power * length ** (1 / this.problem.exponent);
  }

  /** The tangent with this slope is `slope · length − tangentOffset(slope)`, and never above `length^power`. */
  tangentOffset(slope: number): number {
    const { exponent } = this.problem;
    return (slope / this.power) ** (exponent + 1) / exponent;
  }

  /** Writes `fixedShare · fixedCost + slope · length` into the open edges of `weights`. */
  mixWeights(weights: Float64Array, fixedShare: number, slope: number): Float64Array {
    const { openEdges, lengths } = this;
    const { fixedCost } = this.problem;
    for (let index = 0; index < openEdges.length; index++) {
      const edge = openEdges[index];
      weights[edge] = fixedShare * fixedCost[edge] + slope * lengths[edge];
    }
    return weights;
  }

  /** Keeps a simple path if it is the best so far. */
  consider(path: readonly number[]): PathSums {
    let length = 0;
    let fixedCost = 0;
    for (const edge of path) {
      length += this.lengths[edge];
      fixedCost += this.problem.fixedCost[edge];
    }
    const cost = length ** this.power + fixedCost;
    if (cost < this.bestCost) {
      this.bestCost = cost;
      this.unpublished = path;
    }
    return { length, fixedCost };
  }

  /** Hands over the best path and a bound on the paths along open edges. It takes O(m), so it is not done for each path. */
  publish(bound: number): void {
    if (this.unpublished) this.search.offerDesign(sizePath(this.problem, this.unpublished));
    this.unpublished = undefined;
    this.search.raiseBound(Math.min(bound, this.bestCost));
  }
}
