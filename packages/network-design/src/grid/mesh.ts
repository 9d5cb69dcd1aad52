import type { Domain } from '../domain/domain.js';
import { PieceRanges } from '../domain/piece-ranges.js';
import { flowRangeOf, MARGIN, pricesPerCell, recut, type Cells } from './cells.js';
import { Corners } from './corners.js';
import { canCarry, Entries } from './entries.js';
import type { Skeleton } from './skeleton.js';

/** What stays the same throughout a search. */
export interface Frame extends Skeleton {
  /** By knot. Potentials are measured from here, which keeps the two kinds of prices from disturbing each other. */
  readonly reference: Float64Array;
  /** The knots of all links, one after another; those of a link begin at `firstKnot[link]`. */
  readonly knotAt: Int32Array;
  readonly firstKnot: Int32Array;
  /** In the same places: the step of the price on the next pipe's drop, for a step of one in cost. */
  readonly stride: Float64Array;
  /** In the same places: by how much the next knot's reference is higher. */
  readonly rise: Float64Array;
  readonly junctions: Int32Array;
  readonly loneKnots: Int32Array;
  /** By link and end: the knot if it is a junction, which charges for the link's flow, or else −1. */
  readonly endKnot: Int32Array;
  /** The same by the junctions' own numbers, where one more than the last stands for none. */
  readonly endJunction: Int32Array;
  readonly isFixed: Int32Array;
}

/** The relaxation of one domain on given cells, as flat tables. */
export class Mesh {
  readonly cells: Cells;
  readonly cellCount: number;
  readonly ranges: PieceRanges;
  readonly entries: Entries;
  readonly corners: Corners;
  /** By cell: its link, its first price, and its first row of entries. */
  readonly linkOf: Int32Array;
  readonly priceAt: Int32Array;
  readonly rowAt: Int32Array;
  /** By knot, the least and the greatest potential, from its reference. */
  readonly down: Float64Array;
  readonly up: Float64Array;

  constructor(
    readonly frame: Frame,
    readonly domain: Domain,
    given: Cells,
    earlier?: Entries,
  ) {
    const { links, knots, reference } = frame;
    const grace = (MARGIN / 4) * domain.arcs.problem.scales.flow;
    const ranges = (this.ranges = new PieceRanges(domain));
    const flows = links.map((link) => flowRangeOf(frame, link, domain, Infinity));
    const cells = (this.cells = recut(frame, given, (link, _cell, from, to) => {
      const [low, high] = flows[link];
      if (low > high || low > to + grace || high < from - grace) return [];
      const ends = [Math.max(from, Math.min(to, low)), Math.min(to, Math.max(from, high))];
      return links[link].pipes.every((pipe) => canCarry(ranges, pipe, ends[0], ends[1])) ? ends : [];
    }));
    this.cellCount = cells.ends.length / 2;
    this.entries = new Entries(frame, cells, ranges, earlier);
    this.corners = new Corners(frame, cells, grace);
    this.linkOf = new Int32Array(this.cellCount);
    this.priceAt = new Int32Array(this.cellCount + 1);
    this.rowAt = new Int32Array(this.cellCount + 1);
    links.forEach((link, index) => {
      for (let cell = cells.firstCell[index]; cell < cells.firstCell[index + 1]; cell++) {
        this.linkOf[cell] = index;
        this.priceAt[cell + 1] = this.priceAt[cell] + pricesPerCell(link);
        this.rowAt[cell + 1] = this.rowAt[cell] + link.pipes.length;
      }
    });
    const from = (end: Float64Array): Float64Array =>
      Float64Array.from(knots, ({ point }, knot) => (point === undefined ? 0 : end[point] - reference[knot]));
    this.down = from(domain.potential.low);
    this.up = from(domain.potential.high);
  }

  /** In about microseconds, to build it. */
  get work(): number {
    return 30 + 0.04 * this.entries.count + 0.03 * this.corners.count + 0.5 * this.cellCount;
  }
}
