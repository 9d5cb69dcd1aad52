import { findBlockChain, type Topology } from '@pbnd/graph';
import type { Problem } from '../../../problem.js';
import { MERGING } from '../tuning.js';
import type { Link } from './link.js';
import { mergeParallel, mergeSeries } from './merge.js';

function topologyOf(links: readonly Link[], nodeCount: number): Topology {
  const tail = Int32Array.from(links, (link) => link.tail);
  return { nodeCount, edgeCount: links.length, tail, head: Int32Array.from(links, (link) => link.head) };
}

function mergeBundles(links: readonly Link[], nodeCount: number): Link[] {
  const merged: Link[] = [];
  const latest = new Map<number, number>();
  for (const link of links) {
    const pair = Math.min(link.tail, link.head) * nodeCount + Math.max(link.tail, link.head);
    const index = latest.get(pair) ?? -1;
    const bundle = index < 0 ? undefined : mergeParallel(merged[index], link);
    if (bundle) merged[index] = bundle;
    else latest.set(pair, merged.push(link) - 1);
  }
  return merged;
}

function mergeChains(links: readonly Link[], { source, sink, exponent }: Problem): Link[] {
  const merged = links.slice();
  const absorbed = new Uint8Array(links.length);
  const incident = new Map<number, number[]>();
  links.forEach(({ tail, head }, index) => {
    for (const node of [tail, head]) if (incident.get(node)?.push(index) === undefined) incident.set(node, [index]);
  });
  for (const [node, indices] of incident) {
    if (indices.length !== 2 || node === source || node === sink) continue;
    const [first, second] = indices;
    const beyond = (index: number): number => merged[index].tail + merged[index].head - node;
    const farEnd = beyond(second);
    const chain = mergeSeries(merged[first], merged[second], [beyond(first), farEnd], exponent);
    if (!chain) continue;
    merged[first] = chain;
    absorbed[second] = 1;
    const atFarEnd = incident.get(farEnd);
    if (atFarEnd?.length === 2) atFarEnd[atFarEnd.indexOf(second)] = first;
  }
  return merged.filter((_, index) => absorbed[index] === 0);
}

/**
 * Drops the links on no simple source-sink path, and merges links in series and in parallel into lists of their best
 * combinations. The optimum stays the same. Returns no links if the sink cannot be reached.
 */
export function reduceLinks(links: readonly Link[], problem: Problem): Link[] {
  const chain = findBlockChain(topologyOf(links, problem.nodeCount), problem.source, problem.sink);
  if (!chain) return [];
  let reduced = links.filter((_, index) => chain.blockOfEdge[index] >= 0);
  for (let round = 0, before = Infinity; round < MERGING.maxRounds && reduced.length < before; round++) {
    before = reduced.length;
    reduced = mergeChains(mergeBundles(reduced, problem.nodeCount), problem);
  }
  return reduced;
}
