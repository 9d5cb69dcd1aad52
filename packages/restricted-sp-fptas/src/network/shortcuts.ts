import { DROPPED, type ShrinkingGraph } from './shrinking-graph.js';

/** A bound on the arcs looked at from one node, which keeps the time linear next to hubs. */
const MOST_ARCS = 32;

/** Adds the shortcuts around one node, but for those that one or two other arcs match in both weights. */
export class Shortcuts {
  private readonly graph: ShrinkingGraph;
  /** The arcs out of the node, at most 31, so that a set of them is a bit mask. */
  private readonly exits: Int32Array;
  /** For each node, the set of exits that lead to it. */
  private readonly exitsTo: Int32Array;
  private readonly firstSteps = new Int32Array(MOST_ARCS);
  private readonly secondSteps = new Int32Array(MOST_ARCS);

  constructor(graph: ShrinkingGraph, exits: Int32Array) {
    this.graph = graph;
    this.exits = exits;
    this.exitsTo = new Int32Array(graph.nodeCount);
  }

  /** The node's own arcs must have left the core. */
  addAll(entries: Int32Array, entryCount: number, exitCount: number): void {
    const { graph, exits, exitsTo } = this;
    for (let exit = 0; exit < exitCount; exit++) exitsTo[graph.head[exits[exit]]] |= 1 << exit;
    for (let index = 0; index < entryCount; index++) this.addFrom(entries[index], exitCount);
    for (let exit = 0; exit < exitCount; exit++) exitsTo[graph.head[exits[exit]]] = 0;
  }

  private addFrom(entry: number, exitCount: number): void {
    const { graph, exits, exitsTo, firstSteps, secondSteps } = this;
    const { head, cost, resource } = graph;
    let needed = ((1 << exitCount) - 1) & ~exitsTo[graph.tail[entry]];
    const firstCount = needed === 0 ? 0 : graph.leaving.collect(graph.tail[entry], firstSteps);
    for (let index = 0; index < firstCount && needed !== 0; index++) {
      const first = firstSteps[index];
      needed &= ~this.matched(entry, needed & exitsTo[head[first]], cost[first], resource[first]);
      // Along chains, which are most of the work, a detour hardly ever matches.
      const secondCount = exitCount > 2 ? graph.leaving.collect(head[first], secondSteps) : 0;
      for (let step = 0; step < secondCount; step++) {
        const second = secondSteps[step];
        const rivals = needed & exitsTo[head[second]];
        if (rivals === 0) continue;
        needed &= ~this.matched(entry, rivals, cost[first] + cost[second], resource[first] + resource[second]);
      }
    }
    for (let exit = 0; exit < exitCount; exit++) {
      if ((needed >> exit) & 1) this.add(entry, exits[exit], firstCount);
    }
  }

  /** The exits of `set` for which the way through the node is no better than these totals in either. */
  private matched(entry: number, set: number, otherCost: number, otherResource: number): number {
    const { cost, resource } = this.graph;
    let matched = 0;
    for (let rest = set; rest !== 0; rest &= rest - 1) {
      const exit = this.exits[31 - Math.clz32(rest & -rest)];
      if (otherCost <= cost[entry] + cost[exit] && otherResource <= resource[entry] + resource[exit]) {
        matched |= rest & -rest;
      }
    }
    return matched;
  }

  /** Also drops the parallel arcs that the shortcut makes useless. */
  private add(entry: number, exit: number, firstCount: number): void {
    const { graph, firstSteps } = this;
    const { head, cost, resource, edgeCount: shortcut } = graph;
    graph.addShortcut(entry, exit);
    for (let index = 0; index < firstCount; index++) {
      const arc = firstSteps[index];
      const isUseless = head[arc] === head[exit] && cost[arc] >= cost[shortcut] && resource[arc] >= resource[shortcut];
      if (isUseless) graph.role[arc] = DROPPED;
    }
  }
}
