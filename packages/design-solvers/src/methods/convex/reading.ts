import type { Iterate } from './iterate.js';
import type { ThresholdNetwork } from './network.js';

const MOST_FADING_SHARE = 0.01;

/** By how much each bounded edge's drop exceeds its threshold drop. */
export function excessDrops({ edgeCount }: ThresholdNetwork, { slack }: Iterate): Float64Array {
  const excess = new Float64Array(edgeCount);
  for (let edge = 0, at = 0; edge < edgeCount; edge++, at += 3) {
    excess[edge] = Math.max(0, slack[at + 2] - Math.min(slack[at], slack[at + 1]));
  }
  return excess;
}

export function netFlow({ edgeCount }: ThresholdNetwork, { flow }: Iterate): Float64Array {
  const net = new Float64Array(edgeCount);
  for (let edge = 0; edge < edgeCount; edge++) net[edge] = flow[3 * edge] - flow[3 * edge + 1];
  return net;
}

/**
 * The signed flow without its dust. An interior point sends a little through every edge. An edge counts as unused if
 * its flow is relatively smaller than both its slack and `dustShare`, or if it is small and has just halved from
 * `earlier` (Tapia's indicator), as flows do that tend to 0.
 */
export function usedFlow(
  network: ThresholdNetwork,
  point: Iterate,
  dustShare: number,
  earlier?: Float64Array,
): Float64Array {
  const { flow, slack } = point;
  const used = netFlow(network, point);
  for (let edge = 0, at = 0; edge < used.length; edge++, at += 3) {
    const size = Math.abs(used[edge]);
    const room = slack[at + 2] > 0 ? Math.min(1, flow[at] + flow[at + 1] + flow[at + 2]) : 1;
    const slackShare = Math.min(slack[at], slack[at + 1]) / Math.max(slack[at], slack[at + 1]);
    const fading = earlier !== undefined && 2 * size < Math.abs(earlier[edge]);
    if (size <= room * (fading ? MOST_FADING_SHARE : Math.min(slackShare, dustShare))) used[edge] = 0;
  }
  return used;
}
