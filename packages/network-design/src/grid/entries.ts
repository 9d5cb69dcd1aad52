import type { PieceRanges } from '../domain/piece-ranges.js';
import { enclose } from '../hull/enclose.js';
import { PipeLaw, type Law } from '../question/law.js';
import type { Cells } from './cells.js';
import type { Pipe, Skeleton } from './skeleton.js';

/** The numbers of an entry: its drop at the cell's two ends, and its sag. */
export const ENTRY = 3;

/** Whether some piece of the pipe can carry a flow of the link between these two. */
export function canCarry(ranges: PieceRanges, { arc, sign, taken }: Pipe, from: number, to: number): boolean {
  if (arc < 0) return true;
  const { firstPiece } = ranges.domain.arcs;
  const low = sign > 0 ? from - taken : taken - to;
  const high = sign > 0 ? to - taken : taken - from;
  for (let piece = firstPiece[arc]; piece < firstPiece[arc + 1]; piece++) {
    if (ranges.minFlow[piece] <= high && ranges.maxFlow[piece] >= low) return true;
  }
  return false;
}

/**
 * What each pipe may do in each cell. At the share t of the cell, an entry's drop along the link lies between its chord
 * and that chord less 2·t·(1 − t)·sag. A piece that no such band holds has two entries, which bracket it.
 */
export class Entries {
  /** Cell by cell and pipe by pipe, the first entry; and after them the end. */
  readonly first: Int32Array;
  /** One more than the last piece, for a pipe that is no arc. */
  piece: Int32Array;
  numbers: Float64Array;
  count = 0;

  /** What `earlier` holds for a cell with the same ends is copied, since laws are dear to evaluate. */
  constructor(
    { links }: Skeleton,
    private readonly cells: Cells,
    ranges: PieceRanges,
    earlier?: Entries,
  ) {
    const { firstCell, ends } = cells;
    const rows = links.reduce(
      (sum, { pipes }, link) => sum + pipes.length * (firstCell[link + 1] - firstCell[link]),
      0,
    );
    this.first = new Int32Array(rows + 1);
    this.piece = new Int32Array(Math.max(4 * rows, Math.ceil(1.1 * (earlier?.count ?? 0))));
    this.numbers = new Float64Array(ENTRY * this.piece.length);
    const old = earlier?.cells ?? { firstCell: new Int32Array(links.length + 1), ends };
    let [row, oldRow, oldCell] = [0, 0, 0];
    links.forEach(({ pipes }, link) => {
      const lastOld = old.firstCell[link + 1];
      for (let cell = firstCell[link]; cell < firstCell[link + 1]; cell++) {
        const [from, to] = [ends[2 * cell], ends[2 * cell + 1]];
        for (; oldCell < lastOld && old.ends[2 * oldCell] < from; oldCell++) oldRow += pipes.length;
        const isKnown = oldCell < lastOld && old.ends[2 * oldCell] === from && old.ends[2 * oldCell + 1] === to;
        for (let index = 0; index < pipes.length; index++) {
          this.addPipe(pipes[index], from, to, ranges, isKnown ? earlier : undefined, oldRow + index);
          this.first[++row] = this.count;
        }
      }
      for (; oldCell < lastOld; oldCell++) oldRow += pipes.length;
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

  private addPipe(
    { arc, sign, taken }: Pipe,
    from: number,
    to: number,
    ranges: PieceRanges,
    earlier: Entries | undefined,
    row: number,
  ): void {
    const { arcs } = ranges.domain;
    if (arc < 0) return this.add(arcs.regimeOf.length, 0, 0, 0);
    const start = sign * (from - taken);
    const end = sign * (to - taken);
    let old = earlier?.first[row] ?? 0;
    const lastOld = earlier?.first[row + 1] ?? 0;
    for (let piece = arcs.firstPiece[arc]; piece < arcs.firstPiece[arc + 1]; piece++) {
      if (ranges.minFlow[piece] > Math.max(start, end) || ranges.maxFlow[piece] < Math.min(start, end)) continue;
      const { law } = arcs.regimeOf[piece];
      if (law !== undefined) {
        const before = this.count;
        for (; earlier && old < lastOld && earlier.piece[old] <= piece; old++) {
          const at = ENTRY * old;
          if (earlier.piece[old] === piece)
            this.add(piece, earlier.numbers[at], earlier.numbers[at + 1], earlier.numbers[at + 2]);
        }
        if (this.count === before) this.addLaw(piece, law, start, end, sign);
      } else {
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
    for (const at of law.breaks) if (at === 0 ? low < 0 && high > 0 : low <= at && at <= high) isSimple = false;
    if (start === end || (isSimple && law.shapeAt((low + high) / 2) !== 'wavy')) {
      const rise = atEnd - atStart;
      const early = rise - law.slope(start, atStart) * (end - start);
      const late = law.slope(end, atEnd) * (end - start) - rise;
      // Any bent law stays within the parabola through the meeting point of its tangents. A power of the flow even stays
      // within the one that leaves both ends at least as steeply as it does.
      const isPower = law instanceof PipeLaw && law.isPower;
      const steepness = !isPower ? early + late : Math.abs(early) > Math.abs(late) ? early : late;
      this.add(piece, sign * atStart, sign * atEnd, (sign * steepness) / 2);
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
