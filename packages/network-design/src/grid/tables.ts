import { FLOW_PRICES } from './cells.js';
import { ENTRY } from './entries.js';
import type { Kernel, Views } from './kernel.js';
import type { Mesh } from './mesh.js';
import { SUPPLY } from './skeleton.js';

/** The control points of a cell: at 0 and 1 of its width, then at 1/4 and 3/4. */
export const CONTROLS = 4;

/** What an ascent takes over from the one before. */
export interface Inherited {
  /** By piece, its arc's share of the cost, with a last 0 for pipes that are no arcs. */
  readonly cost: Float64Array;
  /** By knot, its potential on the average of the last steps. */
  readonly height: Float64Array;
}

/**
 * By price: those on drops are the flows. Those on flows make up for what that adds to a junction at its usual potential.
 */
function energyDirection({ frame, cells, linkOf, priceAt }: Mesh, height: Float64Array): Float64Array {
  const direction = new Float64Array(cells.prices.length);
  for (let cell = 0; cell < linkOf.length; cell++) {
    const link = linkOf[cell];
    const { pipes } = frame.links[link];
    const [tail, head] = [frame.endKnot[2 * link], frame.endKnot[2 * link + 1]];
    for (let side = 0; side < 2; side++) {
      const first = priceAt[cell] + FLOW_PRICES + side;
      for (let index = 0; index < pipes.length; index++) {
        if (pipes[index].arc !== SUPPLY)
          direction[first + 2 * index] = cells.ends[2 * cell + side] - pipes[index].taken;
      }
      if (tail >= 0) direction[first - 4] = height[tail] * direction[first];
      if (head >= 0) direction[first - 2] = -height[head] * direction[first + 2 * pipes.length - 2];
    }
  }
  return direction;
}

// eslint-disable-next-line @typescript-eslint/explicit-function-return-type -- this list defines the type
function describeTables(mesh: Mesh, { cost, height }: Inherited) {
  const { frame, cells, entries, corners, cellCount, linkOf, priceAt, rowAt, down, up } = mesh;
  const { firstKnot, knotAt, endKnot, endJunction, isFixed, loneKnots, rise, stride } = frame;
  const [links, knots, junctions] = [frame.links.length, frame.knots.length, frame.junctions.length];
  const mostCorners = corners.first.reduce((most, first, at) => Math.max(most, first - corners.first[at && at - 1]), 0);
  return {
    ...{ firstKnot, knotAt, endKnot, endJunction, isFixed, loneKnots, rise, stride, junctionKnot: frame.junctions },
    ...{ ...cells, linkOf, priceAt, rowAt, down, up, cost, height },
    // By knot: what fixed links pay for its potential, its mean potential, and one over the sum of its corners' weights.
    surcharge: { reals: knots },
    level: { reals: knots },
    scale: { reals: knots },
    // By price.
    gradient: { reals: cells.prices.length },
    direction: energyDirection(mesh, height),
    firstEntry: entries.first,
    pieceOf: entries.piece.subarray(0, entries.count),
    numbers: entries.numbers.subarray(0, ENTRY * entries.count),
    /** By row of entries and control point, the cheapest entry. */
    picked: { ints: CONTROLS * rowAt[cellCount] },
    /** By cell and control point. */
    linkValue: { reals: CONTROLS * cellCount },
    linkWeight: { reals: CONTROLS * cellCount },
    /** By link, from the last full pass. */
    linkLeast: { reals: links },
    /** By cell and control point, and by piece: the sum of its weights in the last steps. */
    weightSum: { reals: CONTROLS * cellCount },
    pieceWeightSum: { reals: cost.length },
    slots: corners.slots,
    firstCorner: corners.first,
    cornerParts: corners.parts.subarray(0, 3 * corners.count),
    along: corners.along.subarray(0, corners.count),
    // The least potential that a port's flow allows, and that of a corner as a share of its junction's range.
    portFloor: { reals: 2 * cellCount },
    portRise: { reals: 2 * cellCount },
    cornerFloor: { reals: corners.count },
    // By slot or border, and then by the limit at which the junction's potential stands.
    slotValue: { reals: 8 * cellCount },
    slotWeight: { reals: 8 * cellCount },
    borderValue: { reals: corners.slots.length },
    borderWeight: { reals: corners.slots.length },
    borderLeast: { reals: corners.slots.length },
    /** By port, how much more its junction's term is at least if the link's flow lies there. */
    portExcess: { reals: 2 * cellCount },
    scratch: { reals: 2 * mostCorners },
    // What had weight at the last full pass. Only the prices of these cells move one by one.
    isNear: { ints: cellCount },
    nearCells: { ints: cellCount },
    firstNearCell: { ints: links + 1 },
    nearCorners: { ints: corners.count + 1 },
    firstNearCorner: { ints: junctions + 1 },
    nearBorders: { ints: corners.slots.length / 2 },
    meanFlow: { reals: links },
    flowVariance: { reals: links },
    unitPrice: { reals: junctions + 1 },
  };
}

export type Tables = Views<ReturnType<typeof describeTables>>;

/** Puts a mesh into the kernel's memory, with room for all that an ascent computes. */
export function placeTables(kernel: Kernel, mesh: Mesh, inherited: Inherited): Tables {
  const { links, knots, junctions, loneKnots } = mesh.frame;
  return kernel.place(describeTables(mesh, inherited), {
    linkCount: links.length,
    knotCount: knots.length,
    junctionCount: junctions.length,
    loneCount: loneKnots.length,
    borderCount: mesh.corners.slots.length / 2,
  });
}
