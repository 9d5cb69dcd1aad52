import { measureWalk, type Totals, type Walk } from '../network/arcs.js';
import type { Corridor } from '../network/corridor.js';
import { BestFirstOrder } from '../search/best-first-order.js';
import { Labels } from '../search/labels.js';
import { fastSearchBudget, setLabels, type Goal } from '../search/set-labels.js';
import { findLeanestPath, Trees } from '../search/trees.js';
import { toleranceOf, type Settings } from '../settings.js';
import type { PathStatus } from '../types.js';
import { bisectLimit, justBelow } from './bisect-limit.js';
import { thin, undominated } from './points.js';

/** Collects the labels that reach the target; each one lowers the limit for those that follow. */
class FrontGoal implements Goal {
  readonly lastLevel = Infinity;
  readonly arrivals: (Totals & { step: number })[] = [];
  limit: number;
  private readonly corridor: Corridor;
  private readonly resourceToTarget: Float64Array;

  constructor(corridor: Corridor, trees: Trees) {
    this.corridor = corridor;
    this.resourceToTarget = trees.leanest.resource;
    this.limit = corridor.limit;
  }

  wants(node: number, _cost: number, resource: number): boolean {
    return resource + this.resourceToTarget[node] <= this.limit * this.corridor.rounding;
  }

  visit(step: number, node: number, cost: number, resource: number): void {
    if (node !== this.corridor.target || resource > this.limit) return;
    this.limit = justBelow(resource);
    this.arrivals.push({ step, cost, resource });
  }
}

/**
 * Walks such that every path within the limit is matched by one with no more resource and at most 1 + epsilon times
 * its cost; undefined if no path keeps the limit. The exact search covers the cheap end, as far as its budget goes.
 */
export function findFront(corridor: Corridor, settings: Settings): { walks: Walk[]; status: PathStatus } | undefined {
  const lean = findLeanestPath(corridor);
  if (!lean) return undefined;
  const tolerance = toleranceOf(settings, corridor.rounding);
  const trees = new Trees(corridor);
  const labels = new Labels(corridor.source);
  const goal = new FrontGoal(corridor, trees);
  const order = new BestFirstOrder(labels, trees.cheapest.cost);
  const budget = tolerance === 0 ? Infinity : settings.algorithm === 'auto' ? 4 * fastSearchBudget(corridor) : 0;
  const level = setLabels(corridor, { labels, order, goal, shouldStop: settings.shouldStop, budget });
  const found = thin(goal.arrivals, 1 + tolerance).map(({ step }) => measureWalk(corridor, labels.arcsTo(step)));

  const walks = [lean, ...found];
  const rest = { low: justBelow(lean.resource), high: goal.limit, lean, bound: level, queryAtHigh: true };
  const isComplete = level === Infinity || (tolerance > 0 && bisectLimit(corridor, settings, rest, walks));
  const status = tolerance > 0 ? 'approximate' : 'optimal';
  return { walks: undominated(walks), status: isComplete ? status : 'stopped' };
}
