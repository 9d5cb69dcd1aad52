import type { Domain } from '../domain/domain.js';
import { GRACE } from '../domain/piece-range.js';
import { JOINT, SUPPLY, type Link, type Skeleton } from './skeleton.js';

/**
 * The cells into which each link's flow is divided, with the multipliers at both ends of each cell: a price on the flow
 * at the link's first and last knot, and then a price on the drop along each pipe. They are linear in between.
 */
export interface Cells {
  /** The cells of a link are `firstCell[link]` up to `firstCell[link + 1]`, in rising order. */
  readonly firstCell: Int32Array;
  /** Two for each cell. */
  readonly ends: Float64Array;
  /** Cell by cell, `pricesPerCell` each. */
  readonly prices: Float64Array;
  /** By price, the running means of the pull on it, of that pull's square, and of its steps. */
  readonly velocity: Float64Array;
  readonly variance: Float64Array;
  readonly drift: Float64Array;
}

/** The prices on drops follow those on flows. */
export const FLOW_PRICES = 4;
/** A limit on a pipe's flow is kept this share of a unit of flow inside a cell, so that rounding cannot lose it. */
export const MARGIN = 20 * GRACE;

const FIRST_VARIANCE = 1e-3;

export function pricesPerCell({ pipes }: Link): number {
  return FLOW_PRICES + 2 * pipes.length;
}

/** The flows that a link may carry in a domain. The range is reversed if there are none. */
export function flowRangeOf({ knots }: Skeleton, link: Link, domain: Domain, most: number): [number, number] {
  let [low, high] = [-most, most];
  link.pipes.forEach(({ arc, sign, taken }, index) => {
    if (arc === JOINT) return;
    const ranges = arc === SUPPLY ? domain.balance : domain.flow;
    const at = arc === SUPPLY ? (knots[link.knots[sign > 0 ? index + 1 : index]].point ?? 0) : arc;
    low = Math.max(low, taken + (sign > 0 ? ranges.low[at] : -ranges.high[at]));
    high = Math.min(high, taken + (sign > 0 ? ranges.high[at] : -ranges.low[at]));
  });
  const isPoint = link.isFixed || (low > high && low < high + MARGIN * domain.arcs.problem.scales.flow);
  return isPoint ? [(low + high) / 2, (low + high) / 2] : [low, high];
}

/** The most that a joint can carry: all that the arcs at its point can. */
function jointCapacity({ knots }: Skeleton, link: Link, { arcs, flow, balance }: Domain): number {
  const joint = link.pipes.findIndex(({ arc }) => arc === JOINT);
  if (joint < 0) return Infinity;
  const point = knots[link.knots[joint]].point ?? 0;
  const { start, edge } = arcs.adjacency;
  const incident = edge.subarray(start[point], start[point + 1]);
  const own = Math.max(-balance.low[point], balance.high[point]);
  return incident.reduce((sum, arc) => sum + Math.max(-flow.low[arc], flow.high[arc]), own);
}

/** A border wherever a pipe changes direction, and ever wider cells outwards. All prices are 0. */
export function firstCells(skeleton: Skeleton, domain: Domain): Cells {
  const unit = domain.arcs.problem.scales.flow;
  const finest = unit * Math.min(0.03, 1 / skeleton.links.length);
  const firstCell = new Int32Array(skeleton.links.length + 1);
  const ends: number[] = [];
  let priceCount = 0;
  skeleton.links.forEach((link, index) => {
    const [low, high] = flowRangeOf(skeleton, link, domain, jointCapacity(skeleton, link, domain));
    const turns = link.pipes.map(({ taken }) => taken).sort((first, second) => first - second);
    const borders = link.pipes.flatMap(({ arc, taken }) => {
      const regimes =
        arc < 0 ? [] : domain.arcs.regimeOf.slice(domain.arcs.firstPiece[arc], domain.arcs.firstPiece[arc + 1]);
      const endsAtZero = regimes.some(({ minFlow, maxFlow }) => minFlow === 0 || maxFlow === 0);
      return endsAtZero ? [taken - MARGIN * unit, taken + MARGIN * unit] : [taken];
    });
    for (let step = finest; turns[0] - step > low || turns[turns.length - 1] + step < high; step *= 3) {
      borders.push(turns[0] - step, turns[turns.length - 1] + step);
    }
    let from = low;
    for (const border of [...borders.filter((at) => at < high).sort((first, second) => first - second), high]) {
      if (border <= from && border < high) continue;
      ends.push(from, (from = border));
      priceCount += pricesPerCell(link);
    }
    firstCell[index + 1] = ends.length / 2;
  });
  const [prices, velocity, variance, drift] = [0, 0, FIRST_VARIANCE, 0].map((value) =>
    new Float64Array(priceCount).fill(value),
  );
  return { firstCell, ends: Float64Array.from(ends), prices, velocity, variance, drift };
}

/** Gives the ends of the cells that are to replace one: none, or a rising list of borders within it. */
export type Recut = (link: number, cell: number, from: number, to: number) => readonly number[];

/** Other cells with the same prices at every flow that remains. */
export function recut({ links }: Skeleton, cells: Cells, borders: Recut): Cells {
  const firstCell = new Int32Array(links.length + 1);
  const ends: number[] = [];
  const origins: number[] = [];
  let priceCount = 0;
  links.forEach((link, index) => {
    for (let cell = cells.firstCell[index]; cell < cells.firstCell[index + 1]; cell++) {
      const list = borders(index, cell, cells.ends[2 * cell], cells.ends[2 * cell + 1]);
      for (let at = 1; at < list.length; at++) {
        ends.push(list[at - 1], list[at]);
        origins.push(cell);
      }
    }
    firstCell[index + 1] = origins.length;
    priceCount += (origins.length - firstCell[index]) * pricesPerCell(link);
  });
  const [prices, velocity, variance, drift] = [0, 1, 2, 3].map(() => new Float64Array(priceCount));
  for (let index = 0, oldStart = 0, to = 0; index < links.length; index++) {
    const width = pricesPerCell(links[index]);
    for (let cell = firstCell[index]; cell < firstCell[index + 1]; cell++, to += width) {
      const origin = origins[cell];
      const from = oldStart + (origin - cells.firstCell[index]) * width;
      const start = cells.ends[2 * origin];
      const length = cells.ends[2 * origin + 1] - start;
      for (let side = 0; side < 2; side++) {
        const along = length > 0 ? (ends[2 * cell + side] - start) / length : side;
        for (let at = to + side, old = from; at < to + width; at += 2, old += 2) {
          prices[at] = (1 - along) * cells.prices[old] + along * cells.prices[old + 1];
          velocity[at] = (1 - along) * cells.velocity[old] + along * cells.velocity[old + 1];
          variance[at] = (1 - along) * cells.variance[old] + along * cells.variance[old + 1];
          drift[at] = (1 - along) * cells.drift[old] + along * cells.drift[old + 1];
        }
      }
    }
    oldStart += (cells.firstCell[index + 1] - cells.firstCell[index]) * width;
  }
  return { firstCell, ends: Float64Array.from(ends), prices, velocity, variance, drift };
}
