import type { Cells } from './cells.js';
import type { Skeleton } from './skeleton.js';

/**
 * A junction's term is linear in its three flows while each stays in a cell, so it is least at a corner: two flows on
 * borders of cells, and the third wherever conservation puts it.
 *
 * A port is a cell at one end of its link, numbered 2·cell + end. A slot is a side of a port, 2·port + side.
 */
export class Corners {
  /** The two slots that meet at each border; the same one twice where only one does. */
  readonly slots: Int32Array;
  /** The corners of the junctions, in the order of their knots; and after them the end. */
  readonly first: Int32Array;
  /** Three for each corner: two borders and a port. */
  parts: Int32Array;
  /** The share of the port's cell at which the third flow lies. */
  along: Float64Array;
  count = 0;

  constructor(
    private readonly skeleton: Skeleton,
    private readonly cells: Cells,
    private readonly grace: number,
  ) {
    const junctions = skeleton.knots.filter(({ kind }) => kind === 'junction');
    const slots: number[] = [];
    this.first = new Int32Array(junctions.length + 1);
    this.along = new Float64Array(Math.ceil((0.5 * cells.ends.length ** 2) / skeleton.links.length) + 8);
    this.parts = new Int32Array(3 * this.along.length);
    junctions.forEach(({ ends, balance }, junction) => {
      const arms = ends.map((end) => this.armOf(end, slots));
      for (let third = 0; third < 3; third++)
        this.addCorners(arms[(third + 1) % 3], arms[(third + 2) % 3], arms[third], balance);
      this.first[junction + 1] = this.count;
    });
    this.slots = Int32Array.from(slots);
  }

  private armOf(end: number, slots: number[]): Arm {
    const { firstCell, ends } = this.cells;
    const [link, side] = [end >> 1, end & 1];
    const { pipes } = this.skeleton.links[link];
    const arm: Arm = {
      link,
      side,
      sign: side ? 1 : -1,
      taken: side ? pipes[pipes.length - 1].taken : 0,
      firstBorder: slots.length / 2,
      inflows: [],
    };
    for (let at = 2 * firstCell[link]; at < 2 * firstCell[link + 1]; at++) {
      const slot = 2 * (at - (at & 1) + side) + (at & 1);
      if (!(at & 1) && at > 2 * firstCell[link] && ends[at] === ends[at - 1]) slots[slots.length - 1] = slot;
      else {
        slots.push(slot, slot);
        arm.inflows.push(arm.sign * (ends[at] - arm.taken));
      }
    }
    return arm;
  }

  private addCorners(first: Arm, second: Arm, third: Arm, balance: number): void {
    const { grace } = this;
    const { firstCell, ends } = this.cells;
    const [start, end] = [firstCell[third.link], firstCell[third.link + 1]];
    const isRising = second.sign * third.sign < 0;
    for (let i = 0; i < first.inflows.length; i++) {
      let cell = start;
      for (let step = 0; step < second.inflows.length; step++) {
        const j = isRising ? step : second.inflows.length - 1 - step;
        const flow = third.taken - third.sign * (balance + first.inflows[i] + second.inflows[j]);
        while (cell < end && ends[2 * cell + 1] < flow - grace) cell++;
        for (let holder = cell; holder < end && ends[2 * holder] <= flow + grace; holder++) {
          if (this.count === this.along.length) this.grow();
          const width = ends[2 * holder + 1] - ends[2 * holder];
          this.parts[3 * this.count] = first.firstBorder + i;
          this.parts[3 * this.count + 1] = second.firstBorder + j;
          this.parts[3 * this.count + 2] = 2 * holder + third.side;
          this.along[this.count++] = width > 0 ? Math.max(0, Math.min(1, (flow - ends[2 * holder]) / width)) : 0;
        }
      }
    }
  }

  private grow(): void {
    const { parts, along } = this;
    (this.parts = new Int32Array(2 * parts.length)).set(parts);
    (this.along = new Float64Array(2 * along.length)).set(along);
  }
}

/** A link as a junction sees it: what flows in is `sign` times the link's flow less `taken`. */
interface Arm {
  readonly link: number;
  readonly side: number;
  readonly sign: number;
  readonly taken: number;
  readonly firstBorder: number;
  readonly inflows: number[];
}
