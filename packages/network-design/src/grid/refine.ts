import type { Ascent } from './ascent.js';
import { MARGIN, recut, type Cells } from './cells.js';
import { slackOf } from './link-terms.js';
import { CONTROLS } from './tables.js';

/** A cell with less of its link's weight is left as it is. */
const HEAVY = 0.08;
/** A cell's error grows with the square of its width, as a share of the least flow in its link. */
const WIDE = 15;
/** A cell is divided if its control points lose more than this many temperatures. */
const LOSSY = 0.22;
/** The narrowest cell, in heat times a link's share of the flow. */
const FINE = 20;

/** Where a piece that the cell relies on stops being possible, nearest to the cell's middle. */
function limitWithin({ mesh, tables }: Ascent, link: number, cell: number): number | undefined {
  const { ranges, entries, cells, rowAt } = mesh;
  const margin = MARGIN * mesh.domain.arcs.problem.scales.flow;
  const [from, to] = [cells.ends[2 * cell], cells.ends[2 * cell + 1]];
  let best: number | undefined;
  let clearance = Math.max(2 * margin, 0.02 * (to - from));
  mesh.frame.links[link].pipes.forEach(({ arc, sign, taken }, index) => {
    for (let control = 0; control < CONTROLS && arc >= 0; control++) {
      const piece = entries.piece[tables.picked[CONTROLS * (rowAt[cell] + index) + control]];
      for (const limit of [ranges.minFlow[piece] - margin, ranges.maxFlow[piece] + margin]) {
        const border = taken + sign * limit;
        if (Math.min(border - from, to - border) <= clearance) continue;
        clearance = Math.min(border - from, to - border);
        best = border;
      }
    }
  });
  return best;
}

/** Drops the cells that do not remain, and divides those that carry weight and are still coarse. */
export function refine(ascent: Ascent, remains: Uint8Array, heat: number, temperature: number): Cells {
  const { mesh, tables } = ascent;
  const { weightSum } = tables;
  const { links } = mesh.frame;
  const { firstCell } = mesh.cells;
  const finest = (FINE * heat * mesh.domain.arcs.problem.scales.flow) / links.length;
  const sumOf = (from: number, to: number): number =>
    weightSum.subarray(CONTROLS * from, CONTROLS * to).reduce((sum, weight) => sum + weight, 0);
  const total = sumOf(firstCell[0], firstCell[1]);
  return recut(mesh.frame, ascent.cells, (link, cell, from, to) => {
    if (!remains[cell]) return [];
    const at = CONTROLS * cell;
    if (links[link].isFixed) return [from, to];
    const isCoarse = (weightSum[at + 2] + weightSum[at + 3]) * slackOf(tables, cell) > LOSSY * temperature * total;
    if (!isCoarse && sumOf(cell, cell + 1) < HEAVY * total) return [from, to];
    const limit = limitWithin(ascent, link, cell);
    if (limit !== undefined) return [from, limit, to];
    const flow = links[link].pipes.reduce(
      (least, { taken }) => Math.min(least, Math.max(taken - from, to - taken)),
      Infinity,
    );
    return isCoarse || to - from > Math.max(finest, WIDE * Math.sqrt(heat) * flow)
      ? [from, (from + to) / 2, to]
      : [from, to];
  });
}
