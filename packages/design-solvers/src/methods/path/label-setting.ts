import FlatQueue from 'flatqueue';
import type { Search } from '../../search.js';
import { Completions } from './completions.js';
import { Labels, withoutCycles } from './labels.js';
import type { PathSpace } from './path-space.js';
import { PRECISION } from './slope-search.js';

const LABELS_BETWEEN_POLLS = 1 << 14;

/**
 * Closes the gap that the slope search leaves, by labels (length, fixed cost) in the order of their length.
 *
 * With epsilon > 0 a label is also dropped when an earlier one at its node has a fixed cost at most `step` above its
 * own. A path loses at most one step at each node, and a node keeps at most cost / step = O(n/ε) labels, so the search
 * takes O(mn/ε · log(mn/ε)) time.
 */
export class LabelSetting {
  private readonly space: PathSpace;
  private readonly search: Search;
  private readonly slope: number;
  private readonly offset: number;
  private readonly tangentLength: number;
  private readonly shortest: Completions;
  private readonly cheapest: Completions;
  private readonly mixed: Completions;

  constructor(space: PathSpace, search: Search, slope: number) {
    this.space = space;
    this.search = search;
    this.slope = slope;
    this.offset = space.tangentOffset(slope);
    this.tangentLength = (slope / space.power) ** space.problem.exponent;
    this.shortest = new Completions(space, 0, 1);
    this.cheapest = new Completions(space, 1, 0);
    this.mixed = new Completions(space, 1, slope);
  }

  /** Proves the best path within `epsilon`, unless it is stopped or needs more than `mostLabels`. */
  run(epsilon: number, mostLabels: number): void {
    const { space, search } = this;
    const { problem } = space;
    const openLengths = this.shortest.weights;
    const { start, edge: arcEdge, neighbour } = space.adjacency;
    const mostHops = Math.min(problem.nodeCount - 1, space.openEdges.length);
    // Half of the allowed gap goes to rounding, and half to pruning.
    const tolerated = Math.max(epsilon / (1 + epsilon) / 2 - PRECISION, 0);
    const step = (tolerated * search.lowerBound) / mostHops;
    const leastFixedCost = new Float64Array(problem.nodeCount).fill(Infinity);
    let largestLoss = 0;
    let leastPruned = Infinity;

    const isDominated = (node: number, fixedCost: number): boolean => {
      const loss = leastFixedCost[node] - fixedCost;
      if (loss <= step && loss > largestLoss) largestLoss = loss;
      return loss <= step;
    };
    const isPruned = (node: number, length: number, fixedCost: number): boolean => {
      const bound = this.bound(node, length, fixedCost);
      if (bound < space.bestCost * (1 - Math.max(tolerated, PRECISION / 2))) return false;
      leastPruned = Math.min(leastPruned, bound);
      return true;
    };

    const labels = new Labels();
    const queue = new FlatQueue<number>();
    queue.push(labels.add(-1, -1, problem.source, 0, 0), 0);
    for (let label = queue.pop(), popped = 1; label !== undefined; label = queue.pop(), popped++) {
      if (popped % LABELS_BETWEEN_POLLS === 0) {
        space.publish(0);
        if (search.shouldStop()) return;
      }
      if (labels.node.length > mostLabels || space.bestCost <= search.lowerBound * (1 + epsilon - PRECISION)) {
        return space.publish(0);
      }
      const node = labels.node[label];
      const length = labels.length[label];
      const fixedCost = labels.fixedCost[label];
      if (isDominated(node, fixedCost) || isPruned(node, length, fixedCost)) continue;
      leastFixedCost[node] = fixedCost;
      this.complete(labels, label, this.mixed);
      this.complete(labels, label, this.shortest);
      this.complete(labels, label, this.cheapest);
      if (node === problem.sink) continue;

      for (let arc = start[node]; arc < start[node + 1]; arc++) {
        const next = neighbour[arc];
        const nextLength = length + openLengths[arcEdge[arc]];
        const nextFixedCost = fixedCost + problem.fixedCost[arcEdge[arc]];
        const leastLength = nextLength + this.shortest.length[next];
        if (leastLength === Infinity || isDominated(next, nextFixedCost) || isPruned(next, nextLength, nextFixedCost))
          continue;
        queue.push(labels.add(label, arcEdge[arc], next, nextLength, nextFixedCost), leastLength);
      }
    }
    space.publish(Math.min(leastPruned, space.bestCost) - mostHops * largestLoss);
  }

  /** No path that begins with these sums and goes on along open edges costs less. */
  private bound(node: number, length: number, fixedCost: number): number {
    const leastLength = length + this.shortest.length[node];
    const leastSizing = leastLength ** this.space.power;
    const aboveTangent = leastLength > this.tangentLength ? leastSizing - this.slope * leastLength : -this.offset;
    const mixed = this.slope * length + this.mixed.tree.distance[node] + aboveTangent;
    return fixedCost + Math.max(mixed, leastSizing + this.cheapest.fixedCost[node]);
  }

  private complete(labels: Labels, label: number, rest: Completions): void {
    const { space } = this;
    const node = labels.node[label];
    const cost =
      (labels.length[label] + rest.length[node]) ** space.power + labels.fixedCost[label] + rest.fixedCost[node];
    if (cost >= space.bestCost * (1 - PRECISION / 2)) return;
    const walk = labels.edgesOf(label).concat(rest.tree.edgesTo(node).reverse());
    space.consider(withoutCycles(space.problem, space.problem.source, walk));
  }
}
