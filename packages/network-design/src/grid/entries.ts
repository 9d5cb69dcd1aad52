import type { Domain } from '../domain/domain.js';
import { GRACE, PieceRange } from '../domain/piece-range.js';
import { enclose } from '../hull/enclose.js';
import type { Law } from '../question/law.js';
import type { Cells } from './cells.js';
import type { Pipe, Skeleton } from './skeleton.js';

/** The numbers of an entry: its drop at the cell's two ends, and its sag. */
export const ENTRY = 3;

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

  /** Whether some piece of the pipe can carry a flow of the link between these two. */
  canCarry({ arc, sign, taken }: Pipe, from: number, to: number): boolean {
    if (arc < 0) return true;
    const { firstPiece } = this.domain.arcs;
    const low = sign > 0 ? from - taken : taken - to;
    const high = sign > 0 ? to - taken : taken - from;
    for (let piece = firstPiece[arc]; piece < firstPiece[arc + 1]; piece++) {
      if (this.minFlow[piece] <= high && this.maxFlow[piece] >= low) return true;
    }
    return false;
  }
}

/**
 * What each pipe may do in each cell. At the share t of the cell, an entry's drop along the link lies between its chord
 * and that chord less 2·t·(1 − t)·sag. A piece that no such band holds has two entries, which bracket it.
 */
export class Entries {
  /** Cell by cell and pipe by pipe, the first entry; and after them the end. */
  readonly first: Int32Array;
  /** −1 − the arc's mark, for a pipe that is no arc. */
  piece: Int32Array;
  numbers: Float64Array;
  count = 0;

  constructor({ links }: Skeleton, cells: Cells, ranges: PieceRanges) {
    const { firstCell, ends } = cells;
    const rows = links.reduce(
      (sum, { pipes }, link) => sum + pipes.length * (firstCell[link + 1] - firstCell[link]),
      0,
    );
    this.first = new Int32Array(rows + 1);
    this.piece = new Int32Array(4 * rows);
    this.numbers = new Float64Array(ENTRY * this.piece.length);
    let row = 0;
    links.forEach(({ pipes }, link) => {
      for (let cell = firstCell[link]; cell < firstCell[link + 1]; cell++) {
        for (const pipe of pipes) {
          this.addPipe(pipe, ends[2 * cell], ends[2 * cell + 1], ranges);
          this.first[++row] = this.count;
        }
      }
    });
  }

  private add(piece: number, atFrom: number, atTo: number, sag: number): void {
    if (this.count === this.piece.length) {
      const [pieces, numbers] = [this.piece, this.numbers];
      (this.piece = new Int32Array(2 * pieces.length)).set(pieces);
      (this.numbers = new Float64Array(2 * numbers.length)).set(numbers);
    }
    const at = ENTRY * this.count;
    this.numbers[at] = atFrom;
    this.numbers[at + 1] = atTo;
    this.numbers[at + 2] = sag;
    this.piece[this.count++] = piece;
  }

  private addPipe({ arc, sign, taken }: Pipe, from: number, to: number, ranges: PieceRanges): void {
    const { arcs } = ranges.domain;
    if (arc < 0) return this.add(arcs.regimeOf.length, 0, 0, 0);
    const start = sign * (from - taken);
    const end = sign * (to - taken);
    for (let piece = arcs.firstPiece[arc]; piece < arcs.firstPiece[arc + 1]; piece++) {
      if (ranges.minFlow[piece] > Math.max(start, end) || ranges.maxFlow[piece] < Math.min(start, end)) continue;
      const { law } = arcs.regimeOf[piece];
      if (law !== undefined) this.addLaw(piece, law, start, end, sign);
      else {
        const [least, most] = [sign * ranges.minDrop[piece], sign * ranges.maxDrop[piece]];
        this.add(piece, least, least, 0);
        if (most !== least) this.add(piece, most, most, 0);
      }
    }
  }

  /** `start` and `end` are the arc's own flows at the cell's ends. */
  private addLaw(piece: number, law: Law, start: number, end: number, sign: number): void {
    const atStart = law.drop(start);
    const atEnd = start === end ? atStart : law.drop(end);
    const low = Math.min(start, end);
    const high = Math.max(start, end);
    let isSimple = true;
    for (const at of law.breaks) if (at > low && at < high) isSimple = false;
    if (start === end || (isSimple && law.shapeAt((low + high) / 2) !== 'wavy' && law.breaks.length <= 1)) {
      // A bent law lies between its chord and the parabola that leaves both ends at least as steeply as it does.
      const rise = atEnd - atStart;
      const early = rise - law.slope(start, atStart) * (end - start);
      const late = law.slope(end, atEnd) * (end - start) - rise;
      this.add(piece, sign * atStart, sign * atEnd, (sign * (Math.abs(early) > Math.abs(late) ? early : late)) / 2);
      return;
    }
    let [below, above] = [0, 0];
    enclose(law, low, high, { focus: NaN, tolerance: 0 }, (flow, drop) => {
      const off = drop - atStart - ((flow - start) / (end - start)) * (atEnd - atStart);
      below = Math.min(below, off);
      above = Math.max(above, off);
    });
    for (const off of [below, above]) this.add(piece, sign * (atStart + off), sign * (atEnd + off), 0);
  }
}
