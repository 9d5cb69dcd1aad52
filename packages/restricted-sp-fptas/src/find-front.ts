import { measureWalk, type Totals, type Walk } from './network/arcs.js';
import type { Corridor } from './network/corridor.js';
import { BestFirstOrder } from './search/best-first-order.js';
import { Labels } from './search/labels.js';
import { ScaledOrder } from './search/scaled-order.js';
import { fastSearchBudget, setLabels, type Goal } from './search/set-labels.js';
import { findLeanestPath, Trees } from './search/trees.js';
import { toleranceOf, type Settings } from './settings.js';
import type { Status } from './types.js';

/** Those that no other one matches in both totals, cheapest first. */
export function undominated<Point extends Totals>(points: readonly Point[]): Point[] {
  const kept: Point[] = [];
  for (const point of points.toSorted((a, b) => a.cost - b.cost || a.resource - b.resource)) {
    if (kept.length === 0 || point.resource < kept[kept.length - 1].resource) kept.push(point);
  }
  return kept;
}

/** Of each run of points within `factor` of its cheapest, the one of least resource. */
function thin<Point extends Totals>(points: readonly Point[], factor: number): Point[] {
  const kept: Point[] = [];
  let runEnd = -1;
  for (const point of undominated(points)) {
    if (point.cost <= runEnd) kept.pop();
    else runEnd = point.cost * factor;
    kept.push(point);
  }
  return kept;
}

/** Collects the labels that reach the target; each one lowers the limit for those that follow. */
class FrontGoal implements Goal {
  lastLevel = Infinity;
  labels: Labels;
  readonly walks: Walk[] = [];
  private arrivals: (Totals & { label: number })[] = [];
  private limit: number;
  private readonly corridor: Corridor;
  private readonly trees: Trees;

  constructor(corridor: Corridor, trees: Trees) {
    this.corridor = corridor;
    this.trees = trees;
    this.limit = corridor.limit;
    this.labels = new Labels(corridor.source);
  }

  wants(node: number, cost: number, resource: number): boolean {
    const { leanest, cheapest } = this.trees;
    const fits = resource + leanest.resource[node] <= this.limit * this.corridor.rounding;
    return fits && cost + cheapest.cost[node] <= this.lastLevel;
  }

  visit(label: number): void {
    const { node, cost, resource } = this.labels;
    if (node[label] !== this.corridor.target || resource[label] > this.limit) return;
    this.limit = resource[label];
    this.arrivals.push({ label, cost: cost[label], resource: resource[label] });
  }

  /** Writes out a search's paths, thinned by `factor`, and makes room for the next search. */
  endSearch(factor: number): void {
    for (const { label } of thin(this.arrivals, factor)) {
      this.walks.push(measureWalk(this.corridor, this.labels.arcsOf(label)));
    }
    this.arrivals = [];
    this.labels = new Labels(this.corridor.source);
  }
}

/**
 * Walks such that every path within the limit is matched by one with no more resource and at most 1 + tolerance
 * times its cost; undefined if no path keeps the limit. The exact search covers the cheap end, as far as its budget
 * goes. Each doubling of the cost from there takes one scaled programme, in O(m n / tolerance).
 */
export function findFront(corridor: Corridor, settings: Settings): { walks: Walk[]; status: Status } | undefined {
  const { shouldStop } = settings;
  const tolerance = toleranceOf(settings, corridor.rounding);
  const leanest = findLeanestPath(corridor);
  if (!leanest) return undefined;
  const trees = new Trees(corridor);
  const goal = new FrontGoal(corridor, trees);

  // Extending each node once gets past the paths of cost 0, which no scale fits.
  const allowed = settings.algorithm === 'auto' ? fastSearchBudget(corridor) : corridor.edgeCount;
  const budget = tolerance === 0 ? Infinity : allowed;
  const order = new BestFirstOrder(goal.labels, trees.cheapest.cost);
  let covered = setLabels(corridor, { labels: goal.labels, order, goal, shouldStop, budget });
  goal.endSearch(1 + tolerance);

  // Scaling and thinning share the tolerance.
  const factor = Math.min(2, Math.sqrt(1 + tolerance));
  while (tolerance > 0 && covered > 0 && covered < leanest.cost) {
    const allowance = (factor - 1) * covered;
    const { labels } = goal;
    goal.lastLevel = (2 * covered + allowance) * corridor.rounding;
    const level = setLabels(corridor, {
      labels,
      order: new ScaledOrder(labels, corridor, allowance),
      goal,
      shouldStop,
    });
    goal.endSearch(factor);
    if (level <= goal.lastLevel) break;
    covered *= 2;
  }
  const isComplete = tolerance > 0 ? covered >= leanest.cost : covered === Infinity;
  const status = tolerance > 0 ? 'approximate' : 'optimal';
  return { walks: undominated([...goal.walks, leanest]), status: isComplete ? status : 'stopped' };
}
