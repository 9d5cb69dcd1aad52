import type { Arcs } from './arcs.js';
import { Shortcuts } from './shortcuts.js';
import { DOWNWARD, ShrinkingGraph, UPWARD, type Hierarchy } from './shrinking-graph.js';

/** A node with this many arcs in or out always stays. */
const HIGH_DEGREE = 25;
/** How many more shortcuts than arcs a bypass may take, stage by stage: dead ends and chains go before junctions. */
const STAGES = [-2, 0, 6, 24, 60];
const SHORTCUTS_PER_ARC = 2;

class Contraction {
  readonly graph: ShrinkingGraph;
  private readonly entering = new Int32Array(HIGH_DEGREE);
  private readonly leaving = new Int32Array(HIGH_DEGREE);
  private readonly shortcuts: Shortcuts;
  private enteringCount = 0;
  private leavingCount = 0;
  /** The last round in which a neighbour of the node was bypassed. */
  private readonly touched: Int32Array;
  private round = 0;

  constructor(given: Arcs) {
    this.graph = new ShrinkingGraph(given, SHORTCUTS_PER_ARC * given.edgeCount);
    this.shortcuts = new Shortcuts(this.graph, this.leaving);
    this.touched = new Int32Array(given.nodeCount);
  }

  /** Bypasses no two neighbours, which keeps the hierarchy shallow. Returns the nodes to look at again. */
  runRound(nodes: readonly number[], growth: number): number[] {
    const changed: number[] = [];
    this.round++;
    for (const node of nodes) {
      if (this.touched[node] !== this.round && this.isWorthBypassing(node, growth)) this.bypass(changed);
    }
    return changed;
  }

  /** Loads the node's arcs for `bypass`. */
  private isWorthBypassing(node: number, growth: number): boolean {
    const { graph, entering, leaving } = this;
    const enteringCount = (this.enteringCount = graph.entering.collect(node, entering));
    const leavingCount = (this.leavingCount = graph.leaving.collect(node, leaving));
    if (enteringCount === HIGH_DEGREE || leavingCount === HIGH_DEGREE) return false;
    let shortcuts = 0;
    for (let from = 0; from < enteringCount; from++) {
      for (let to = 0; to < leavingCount; to++) {
        if (graph.tail[entering[from]] === graph.head[leaving[to]]) continue;
        // Shortcuts that repeat cycles could otherwise double in length from level to level.
        if (graph.hops[entering[from]] + graph.hops[leaving[to]] > graph.nodeCount) return false;
        shortcuts++;
      }
    }
    return shortcuts <= Math.min(graph.room, enteringCount + leavingCount + growth);
  }

  private bypass(changed: number[]): void {
    const { graph, entering, leaving, enteringCount, leavingCount } = this;
    for (let to = 0; to < leavingCount; to++) {
      graph.role[leaving[to]] = UPWARD;
      this.touch(graph.head[leaving[to]], changed);
    }
    for (let from = 0; from < enteringCount; from++) {
      graph.role[entering[from]] = DOWNWARD;
      this.touch(graph.tail[entering[from]], changed);
    }
    this.shortcuts.addAll(entering, enteringCount, leavingCount);
  }

  private touch(node: number, changed: number[]): void {
    if (this.touched[node] !== this.round) changed.push(node);
    this.touched[node] = this.round;
  }
}

/**
 * Replaces nodes of low degree by shortcuts, in O(n + m). Every path then has a counterpart, no worse in either
 * weight, that takes upward arcs, then core arcs, then downward arcs. These are the cheap first levels of a
 * contraction hierarchy (Geisberger, Sanders, Schultes and Delling, 2008), and they hold most nodes of a road map.
 */
export function contract(given: Arcs): Hierarchy {
  const contraction = new Contraction(given);
  const everyNode = Array.from({ length: given.nodeCount }, (_, node) => node);
  for (const growth of STAGES) {
    for (let nodes = everyNode; nodes.length > 0;) nodes = contraction.runRound(nodes, growth);
  }
  return contraction.graph;
}

/** The hierarchy in which every node stays. */
export function leaveUncontracted(given: Arcs): Hierarchy {
  return new ShrinkingGraph(given, 0);
}
