import { searchBetween } from '../heuristics/sub-search.js';
import type { Incumbent } from '../incumbent.js';
import type { Domain } from '../model/domain.js';
import type { Duals } from '../relaxation/relaxation.js';
import { DiveClock } from '../search/dive-clock.js';
import { Frontier, type OpenNode } from '../search/frontier.js';
import type { Prover } from '../search/race.js';
import { GRID } from '../tuning.js';
import { FlowGrid } from './flow-grid.js';
import { Junctions } from './junctions.js';
import { restoreSnapshot, takeSnapshot, type Snapshot } from './snapshot.js';
import { readVerdict, type LabelSplit, type Verdict } from './verdict.js';

interface GridNode extends OpenNode {
  readonly snapshot: Snapshot;
  readonly verdict: Verdict;
}

/**
 * Branch and bound on the grid problem, branching on whether a link carries flow. A node costs far more than one of the
 * convex relaxation, but its bound knows that a junction cannot feed a fraction of a link, and so closes the many small
 * local gaps of a large mesh all at once, where branching would have to multiply them.
 */
export class GridTree implements Prover {
  readonly steps: number;
  private readonly root: Domain;
  private readonly grid: FlowGrid;
  private readonly junctions: Junctions;
  private readonly incumbent: Incumbent;
  private readonly frontier = new Frontier<GridNode>();
  private direction = -1;
  private otherWork = 0;
  private readonly dives = new DiveClock(GRID.restPerDive);

  constructor(root: Domain, steps: number, duals: Duals, incumbent: Incumbent) {
    this.steps = steps;
    this.root = root;
    this.incumbent = incumbent;
    this.grid = new FlowGrid(root, steps, duals);
    this.grid.ruleOutDearLabels(incumbent.cutoff);
    this.junctions = new Junctions(this.grid);
    const node = this.solve(-Infinity, GRID.rootStall);
    if (!node) return;
    this.frontier.push(node);
    this.searchNear(node);
  }

  get bound(): number {
    return this.frontier.bound;
  }

  get isExhausted(): boolean {
    return !this.frontier.canRise(this.incumbent.cutoff);
  }

  get work(): number {
    return this.junctions.pairs / GRID.pairsPerWork + this.otherWork;
  }

  advance(): void {
    const isDiving = this.dives.isDiving(this.work);
    const node = this.frontier.pop() as GridNode;
    const { split } = node.verdict;
    const isOpen = split !== undefined && node.bound < this.incumbent.cutoff;
    if (!isOpen) this.frontier.settle(node.bound);
    const children = isOpen ? this.branch(node, split) : [];
    const next = isDiving ? children.pop() : undefined;
    for (const child of children) this.frontier.push(child);
    if (next) this.frontier.pushNext(next);
    else if (isDiving || !split) this.searchNear(node);
    if (isDiving && !next) this.dives.endDive(this.work);
  }

  /** The children that stay under the cutoff, the lower bound last. */
  private branch(node: GridNode, { link, label }: LabelSplit): GridNode[] {
    const { grid } = this;
    const children = [false, true].flatMap((isUp) => {
      restoreSnapshot(grid, this.junctions, node.snapshot);
      if (isUp) grid.low[link] = label + 1;
      else grid.high[link] = label;
      return this.solve(node.bound, GRID.nodeStall) ?? [];
    });
    return children.sort((a, b) => b.bound - a.bound);
  }

  /** Reads one whole flow off a node, and searches the links on which it differs from the best design. */
  private searchNear({ snapshot }: GridNode): void {
    const { grid, junctions, incumbent, root } = this;
    restoreSnapshot(grid, junctions, snapshot);
    this.direction = -this.direction;
    junctions.commit(this.direction, incumbent);
    if (!incumbent.design || incumbent.isStopped) return;
    const { labels } = readVerdict(grid, junctions, 0);
    this.otherWork += searchBetween(root, incumbent.design, labels, incumbent, snapshot.price).work;
  }

  /** The grid's present state as a node, at a better price if one is near. Undefined if it reaches the cutoff. */
  private solve(parentBound: number, stall: number): GridNode | undefined {
    const { grid, incumbent } = this;
    let node = this.converge(stall);
    for (let trial = 0, damping = 1; node && trial < GRID.priceTrials && !incumbent.isStopped; trial++) {
      const { price } = node.snapshot;
      const excess = grid.energyOf(node.verdict.labels) - 1;
      const stride = damping * Math.max(-GRID.maxStride, Math.min(2 * excess, GRID.maxStride));
      if (price * excess * stride < incumbent.cutoff - node.bound) break;
      grid.setPrice(price * Math.exp(stride));
      const repriced = this.converge(stall);
      if (repriced && repriced.bound <= node.bound) {
        restoreSnapshot(grid, this.junctions, node.snapshot);
        damping /= 3;
      } else node = repriced;
    }
    return node && { ...node, bound: Math.max(node.bound, parentBound) };
  }

  private converge(stall: number): GridNode | undefined {
    const { grid, junctions, incumbent } = this;
    junctions.forgetBound();
    for (let sweep = 0, before = -Infinity; sweep < GRID.maxSweeps && !incumbent.isStopped; sweep++) {
      junctions.sweep(sweep % 2 === 0 ? 1 : -1, incumbent);
      if (junctions.bound >= incumbent.cutoff) {
        this.frontier.settle(junctions.bound);
        return undefined;
      }
      if (sweep % 2 === 0) continue;
      if (junctions.bound - before < stall * (incumbent.cutoff - junctions.bound)) break;
      before = junctions.bound;
    }
    const { bound } = junctions;
    const snapshot = takeSnapshot(grid, junctions);
    const verdict = readVerdict(grid, junctions, incumbent.cutoff - bound);
    this.otherWork += 2 * snapshot.messages.length;
    return { bound, snapshot, verdict, bytes: snapshot.bytes + verdict.labels.byteLength };
  }
}
