import type { Domain } from './domain.js';
import { GRACE, PieceRange } from './piece-range.js';

/** The ranges of all pieces in a domain; a piece that is not possible has a reversed range of flows. */
export class PieceRanges {
  readonly minFlow: Float64Array;
  readonly maxFlow: Float64Array;
  readonly minDrop: Float64Array;
  readonly maxDrop: Float64Array;

  constructor(readonly domain: Domain) {
    const { arcs, alive } = domain;
    const range = new PieceRange();
    const grace = GRACE * arcs.problem.scales.flow;
    this.minFlow = new Float64Array(alive.length).fill(Infinity);
    this.maxFlow = new Float64Array(alive.length).fill(-Infinity);
    this.minDrop = new Float64Array(alive.length);
    this.maxDrop = new Float64Array(alive.length);
    for (let arc = 0; arc < arcs.edgeCount; arc++) {
      for (let piece = arcs.firstPiece[arc]; piece < arcs.firstPiece[arc + 1]; piece++) {
        if (!alive[piece] || !range.read(domain, arc, piece)) continue;
        this.minFlow[piece] = range.minFlow - 10 * grace;
        this.maxFlow[piece] = range.maxFlow + 10 * grace;
        this.minDrop[piece] = range.minDrop;
        this.maxDrop[piece] = range.maxDrop;
      }
    }
  }
}
