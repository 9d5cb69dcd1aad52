import { group } from 'd3-array';
import type { NetworkEdge } from '../work/work.js';

const STEP = 0.36;
/** The fan of a bundle is at most this wide, as a difference of curvatures. */
const WIDEST = 1.7;

/** The curvature of each edge: 0 where it alone joins its ends, and a fan where several do. */
export function bendEdges(edges: readonly NetworkEdge[]): Map<string, number> {
  const bundles = group(edges, ({ source, target }) => JSON.stringify([source, target].sort()));
  const bends = new Map<string, number>();
  for (const bundle of bundles.values()) {
    const step = Math.min(STEP, WIDEST / (bundle.length - 1));
    bundle.forEach(({ key, source, target }, index) => {
      bends.set(key, (source < target ? step : -step) * ((bundle.length - 1) / 2 - index));
    });
  }
  return bends;
}
