import type { Ascent } from './ascent.js';
import { MARGIN } from './cells.js';
import { leastOfCell, markPieces } from './link-terms.js';

/**
 * After a full pass: removes from the domain the pieces and flows that would raise the bound by more than `spare`.
 * Returns which cells remain.
 */
export function prune(ascent: Ascent, spare: number): Uint8Array {
  const { mesh, tables } = ascent;
  const { domain, cells, frame } = mesh;
  const { flow } = domain;
  const margin = MARGIN * domain.arcs.problem.scales.flow;
  const atJunctions = tables.portExcess;
  const remains = new Uint8Array(mesh.cellCount);
  const isNeeded = new Uint8Array(domain.alive.length + 1);
  frame.links.forEach(({ pipes, knots, isFixed }, link) => {
    let [low, high] = [Infinity, -Infinity];
    for (let cell = cells.firstCell[link]; cell < cells.firstCell[link + 1]; cell++) {
      const [one, other] = [atJunctions[2 * cell], atJunctions[2 * cell + 1]];
      const allowed =
        tables.linkLeast[link] + spare - (knots[0] === knots[pipes.length] ? Math.max(one, other) : one + other);
      if (!(leastOfCell(tables, cell) <= allowed)) continue;
      remains[cell] = 1;
      low = Math.min(low, cells.ends[2 * cell]);
      high = cells.ends[2 * cell + 1];
      markPieces(tables, cell, allowed, isNeeded);
    }
    for (const { arc, sign, taken } of pipes) {
      if (arc < 0 || isFixed || low > high) continue;
      const [least, most] = sign > 0 ? [low - taken, high - taken] : [taken - high, taken - low];
      // Cells are cut to the ranges only up to rounding, which must not come back as a narrower range.
      if (least > flow.low[arc] + margin) flow.low[arc] = Math.min(flow.high[arc], least);
      if (most < flow.high[arc] - margin) flow.high[arc] = Math.max(flow.low[arc], most);
    }
  });
  domain.alive.set(isNeeded.subarray(0, -1));
  for (let arc = 0; arc < domain.arcs.edgeCount; arc++) domain.shareOptions(arc);
  ascent.work += 0.01 * mesh.entries.count + 0.3 * mesh.cellCount;
  return remains;
}
