import type { Iterate } from './iterate.js';
import type { ThresholdNetwork } from './network.js';

/** By how much each bounded edge's drop exceeds its threshold drop. */
export function excessDrops({ edgeCount }: ThresholdNetwork, { slack }: Iterate): Float64Array {
  const excess = new Float64Array(edgeCount);
  for (let edge = 0, at = 0; edge < edgeCount; edge++, at += 3) {
    excess[edge] = Math.max(0, slack[at + 2] - Math.min(slack[at], slack[at + 1]));
  }
  return excess;
}

/**
 * The signed flow without its dust. An interior point sends a little through every edge; an edge counts as unused
 * if its flow is relatively smaller than both its slack and `dustShare`.
 */
export function usedFlow({ edgeCount }: ThresholdNetwork, { flow, slack }: Iterate, dustShare: number): Float64Array {
  const used = new Float64Array(edgeCount);
  for (let edge = 0, at = 0; edge < edgeCount; edge++, at += 3) {
    const net = flow[at] - flow[at + 1];
    const room = slack[at + 2] > 0 ? Math.min(1, flow[at] + flow[at + 1] + flow[at + 2]) : 1;
    const slackShare = Math.min(slack[at], slack[at + 1]) / Math.max(slack[at], slack[at + 1]);
    if (Math.abs(net) > room * Math.min(slackShare, dustShare)) used[edge] = net;
  }
  return used;
}
