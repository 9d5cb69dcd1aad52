import type { Walk } from '../network/arcs.js';
import type { Corridor } from '../network/corridor.js';
import type { Trees } from '../search/trees.js';
import { toleranceOf, type Settings } from '../settings.js';
import type { PathStatus } from '../types.js';

export type DesignReport = (bracket: Bracket) => void;

/** What is known of a query's optimum: the best path within the limit so far, and a lower bound. */
export class Bracket {
  readonly corridor: Corridor;
  readonly trees: Trees;
  readonly tolerance: number;
  /** Reports progress, too. */
  readonly shouldStop: () => boolean;
  best: Walk;
  lowerBound: number;

  constructor(corridor: Corridor, trees: Trees, settings: Settings, feasible: Walk, report?: DesignReport) {
    this.corridor = corridor;
    this.trees = trees;
    this.shouldStop = () => {
      report?.(this);
      return settings.shouldStop();
    };
    this.tolerance = toleranceOf(settings, corridor.rounding);
    this.best = feasible;
    this.lowerBound = trees.cheapest.cost[corridor.source];
  }

  /** Keeps a walk that is within the limit and cheaper than the best, or as cheap with less resource. */
  offer(walk: Walk): void {
    const { cost, resource } = this.best;
    if (walk.resource > this.corridor.limit) return;
    if (walk.cost < cost || (walk.cost === cost && walk.resource < resource)) this.best = walk;
  }

  raiseBound(bound: number): void {
    if (bound > this.lowerBound) this.lowerBound = bound;
  }

  /** Never in an exact query, which also has ties to break. */
  get isCloseEnough(): boolean {
    const { tolerance } = this;
    return tolerance > 0 && this.best.cost <= this.lowerBound * (1 + tolerance) * this.corridor.rounding;
  }

  get status(): PathStatus {
    if (this.lowerBound >= this.best.cost) return 'optimal';
    return this.isCloseEnough ? 'approximate' : 'stopped';
  }
}
