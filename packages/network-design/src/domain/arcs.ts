import { buildAdjacency, type Adjacency, type Topology } from '@pbnd/graph';
import type { Option, Problem } from '../problem/problem.js';
import type { Regime } from '../question/question.js';

/**
 * One copy of the network for each loading that a search considers. An arc is a corridor in a loading, and a point is
 * a node in one. A piece is a regime of an option on an arc: in any solution, each arc is in exactly one piece.
 */
export class Arcs implements Topology {
  readonly nodeCount: number;
  readonly edgeCount: number;
  readonly tail: Int32Array;
  readonly head: Int32Array;
  readonly adjacency: Adjacency;
  /** The pieces of an arc are `firstPiece[arc]` up to `firstPiece[arc + 1]`, in the order of their options. */
  readonly firstPiece: Int32Array;
  readonly optionOf: number[] = [];
  readonly regimeOf: Regime[] = [];
  /** By corridor, the arcs that must take the same option as it does: those of its group, in every loading. */
  readonly tied: readonly (readonly number[])[];
  /** Every flow runs downhill, so none runs in a circle. */
  readonly isAcyclic: boolean;

  constructor(
    readonly problem: Problem,
    readonly loadings: readonly number[],
  ) {
    this.nodeCount = loadings.length * problem.nodeCount;
    this.edgeCount = loadings.length * problem.edgeCount;
    this.tail = new Int32Array(this.edgeCount);
    this.head = new Int32Array(this.edgeCount);
    this.firstPiece = new Int32Array(this.edgeCount + 1);
    loadings.forEach((loading, copy) => {
      problem.loadings[loading].regimes.forEach((byOption, corridor) => {
        const arc = copy * problem.edgeCount + corridor;
        this.tail[arc] = copy * problem.nodeCount + problem.tail[corridor];
        this.head[arc] = copy * problem.nodeCount + problem.head[corridor];
        byOption.forEach((regimes, option) => {
          for (const regime of regimes) {
            this.optionOf.push(option);
            this.regimeOf.push(regime);
          }
        });
        this.firstPiece[arc + 1] = this.regimeOf.length;
      });
    });
    this.isAcyclic = this.regimeOf.every(({ law, minFlow, maxFlow }) =>
      law ? law.isStrict && law.drop(0) === 0 : minFlow === 0 && maxFlow === 0,
    );
    this.adjacency = buildAdjacency(this, 'both');
    this.tied = problem.corridors.map(({ group }) =>
      loadings.flatMap((_loading, copy) => group.map((corridor) => copy * problem.edgeCount + corridor)),
    );
  }

  corridorOf(arc: number): number {
    return arc % this.problem.edgeCount;
  }

  optionAt(arc: number, piece: number): Option {
    return this.problem.corridors[arc % this.problem.edgeCount].options[this.optionOf[piece]];
  }
}
