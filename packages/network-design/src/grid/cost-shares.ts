import type { Arcs } from '../domain/arcs.js';

const MOMENTUM = 0.7;
const FAINT = 0.02;

/**
 * Arcs that must take the same option, in several loadings or as a group, each pay a share of its cost. Any shares
 * that add up give a bound; the best ones make the arcs agree.
 */
export class CostShares {
  /** By piece, with a last 0 for pipes that are no arcs: at first, each loading pays the same. */
  readonly even: Float64Array;
  /** For each option of each set of tied arcs, the pieces of every arc. */
  private readonly ties: number[][][] = [];
  /** By the first of an arc's pieces of an option: their sum of weights at the last step, and its recent growth. */
  private readonly seen: Float64Array;
  private readonly recent: Float64Array;

  constructor(arcs: Arcs) {
    const { firstPiece, optionOf, problem, tied, loadings } = arcs;
    this.even = new Float64Array(optionOf.length + 1);
    this.seen = new Float64Array(optionOf.length);
    this.recent = new Float64Array(optionOf.length);
    for (let arc = 0; arc < arcs.edgeCount; arc++) {
      for (let piece = firstPiece[arc]; piece < firstPiece[arc + 1]; piece++) {
        this.even[piece] = arcs.optionAt(arc, piece).cost / loadings.length;
      }
    }
    problem.corridors.forEach(({ options, group }, corridor) => {
      if (group[0] !== corridor || tied[corridor].length === 1 || options.length === 1) return;
      const byOption = options.map(() => tied[corridor].map((): number[] => []));
      tied[corridor].forEach((arc, index) => {
        for (let piece = firstPiece[arc]; piece < firstPiece[arc + 1]; piece++)
          byOption[optionOf[piece]][index].push(piece);
      });
      this.ties.push(...byOption);
    });
  }

  get isNeeded(): boolean {
    return this.ties.length > 0;
  }

  /** The sums of weights begin anew, and with `all` so does what was seen lately. */
  forget(all: boolean): void {
    this.seen.fill(0);
    if (all) this.recent.fill(0);
  }

  /** Moves cost to the arcs that have lately taken an option more than the others. */
  step(cost: Float64Array, weightSum: Float64Array, temperature: number): void {
    const { seen, recent } = this;
    for (const tie of this.ties) {
      let mean = 0;
      for (const pieces of tie) {
        let sum = -seen[pieces[0]];
        for (const piece of pieces) sum += weightSum[piece];
        seen[pieces[0]] += sum;
        mean += (recent[pieces[0]] = MOMENTUM * recent[pieces[0]] + (1 - MOMENTUM) * sum) / tie.length;
      }
      for (const pieces of tie) {
        const change = (temperature * (recent[pieces[0]] - mean)) / (mean + FAINT);
        for (const piece of pieces) cost[piece] += change;
      }
    }
  }
}
