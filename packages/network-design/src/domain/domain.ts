import { optionCost } from '../problem/problem.js';
import type { Arcs } from './arcs.js';

/** A range for each arc, point or corridor. */
export interface Ranges {
  readonly low: Float64Array;
  readonly high: Float64Array;
}

/** A part of the space of designs and states: the pieces that remain, and a range for every quantity. */
export class Domain {
  readonly alive: Uint8Array;
  readonly flow: Ranges;
  readonly drop: Ranges;
  readonly potential: Ranges;
  readonly balance: Ranges;
  /** By corridor, for its continuous option. */
  readonly conductance: Ranges;
  private readonly numbers: Float64Array;

  constructor(
    readonly arcs: Arcs,
    original?: Domain,
  ) {
    const { edgeCount, nodeCount, problem, regimeOf } = arcs;
    this.alive = original?.alive.slice() ?? new Uint8Array(regimeOf.length).fill(1);
    this.numbers = original?.numbers.slice() ?? new Float64Array(4 * (edgeCount + nodeCount) + 2 * problem.edgeCount);
    let used = 0;
    const take = (count: number): Ranges => ({
      low: this.numbers.subarray(used, (used += count)),
      high: this.numbers.subarray(used, (used += count)),
    });
    this.flow = take(edgeCount);
    this.drop = take(edgeCount);
    this.potential = take(nodeCount);
    this.balance = take(nodeCount);
    this.conductance = take(problem.edgeCount);
  }

  get bytes(): number {
    return this.numbers.byteLength + this.alive.byteLength + 1500;
  }

  copy(): Domain {
    return new Domain(this.arcs, this);
  }

  /** The options that remain on an arc, in rising order. */
  options(arc: number): number[] {
    const { firstPiece, optionOf } = this.arcs;
    const options: number[] = [];
    for (let piece = firstPiece[arc]; piece < firstPiece[arc + 1]; piece++) {
      if (this.alive[piece] && options.at(-1) !== optionOf[piece]) options.push(optionOf[piece]);
    }
    return options;
  }

  /** Removes the options that `keep` rejects from all the arcs that are tied to this corridor. */
  keepOptions(corridor: number, keep: (option: number) => boolean): void {
    const { firstPiece, optionOf, tied } = this.arcs;
    for (const arc of tied[corridor]) {
      for (let piece = firstPiece[arc]; piece < firstPiece[arc + 1]; piece++) {
        if (this.alive[piece] && !keep(optionOf[piece])) this.alive[piece] = 0;
      }
    }
  }

  /** What is no longer an option on this arc is none on those that are tied to it. */
  shareOptions(arc: number): void {
    const corridor = this.arcs.corridorOf(arc);
    if (this.arcs.tied[corridor].length === 1) return;
    const options = this.options(arc);
    this.keepOptions(corridor, (option) => options.includes(option));
  }

  /** The least that a corridor costs here. */
  leastCostOf(corridor: number): number {
    const { arcs, alive, conductance } = this;
    let least = Infinity;
    for (let piece = arcs.firstPiece[corridor]; piece < arcs.firstPiece[corridor + 1]; piece++) {
      if (alive[piece]) least = Math.min(least, optionCost(arcs.optionAt(corridor, piece), conductance.low[corridor]));
    }
    return least;
  }

  leastCost(): number {
    let sum = 0;
    for (let corridor = 0; corridor < this.arcs.problem.edgeCount; corridor++) sum += this.leastCostOf(corridor);
    return sum;
  }
}
