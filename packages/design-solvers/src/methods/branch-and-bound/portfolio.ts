import { ConnectionTree } from './connection/connection-tree.js';
import { GridTree } from './grid/grid-tree.js';
import { chooseSteps } from './grid/resolution.js';
import { SoftStages } from './grid/soft-stages.js';
import { AnnealingRounds } from './heuristics/annealing-rounds.js';
import { DecimationRuns } from './heuristics/decimation-runs.js';
import { Neighbourhoods } from './heuristics/neighbourhoods.js';
import type { Goal, Incumbent } from './incumbent.js';
import type { Domain } from './model/domain.js';
import { firstPrice, Relaxation } from './relaxation/relaxation.js';
import { FlowTree } from './search/flow-tree.js';
import { Race } from './search/race.js';
import { fixByReducedCosts } from './search/reduced-costs.js';
import { GRID, PORTFOLIO, SCHEDULE, type Schedule } from './tuning.js';

/** Runs the searches for bounds and for designs side by side, and brings in the dearer ones as time goes by. */
export class Portfolio {
  private readonly incumbent: Incumbent;
  private readonly goal: Goal;
  private readonly schedule: Schedule;
  private readonly race: Race;
  private readonly neighbourhoods: Neighbourhoods;
  private readonly price: number;
  /** On a large mesh; they wait for their time. */
  private readonly mesh:
    | { readonly bounds: SoftStages; readonly designs: AnnealingRounds; readonly decimations: DecimationRuns }
    | undefined;
  private isMeshStarted = false;
  private root: Domain;
  private flowTree: FlowTree;
  private gridTree: GridTree | undefined;
  private gridCount = 0;
  private reviewCount = 0;
  private nextReview: number;

  constructor(root: Domain, incumbent: Incumbent, schedule = SCHEDULE) {
    this.root = root;
    this.incumbent = incumbent;
    this.schedule = schedule;
    this.goal = { incumbent, cutoff: () => incumbent.cutoff };
    this.race = new Race(incumbent);
    this.flowTree = this.race.enter(new FlowTree(root, this.goal, firstPrice(root.network)));
    this.price = this.flowTree.relaxation.price;
    this.neighbourhoods = new Neighbourhoods(root, incumbent, this.price);
    this.nextReview = Math.max(schedule.review, PORTFOLIO.rootsPerReview * this.race.work);
    if (root.network.edgeCount < schedule.meshLinks || incumbent.isProven || incumbent.isStopped) return;
    const { relaxation } = this.flowTree;
    const bounds = new SoftStages(root, relaxation, incumbent);
    this.mesh = {
      bounds,
      decimations: new DecimationRuns(root, incumbent, bounds.coarsestGrid),
      designs: new AnnealingRounds(root, incumbent, this.price, relaxation.pricedFlow.flow.slice()),
    };
  }

  /** Only the flow tree is sure to finish; the others may finish sooner. */
  run(): void {
    const { incumbent, neighbourhoods, race, mesh, schedule } = this;
    while (!incumbent.isProven && !this.flowTree.isExhausted && !incumbent.pollStop()) {
      const before = race.work;
      if (mesh && !this.isMeshStarted && race.work >= schedule.grid) {
        this.isMeshStarted = true;
        mesh.designs.improve();
        race.enter(mesh.bounds);
      } else if (mesh?.designs.isDue) mesh.designs.improve();
      else if (mesh?.decimations.isDue) mesh.decimations.improve();
      else if (incumbent.design && neighbourhoods.isDue) neighbourhoods.improve(incumbent.design);
      else if (incumbent.design && race.work >= this.nextReview) this.review();
      else race.advance();
      if (race.work >= schedule.neighbourhoods) neighbourhoods.grant(race.work - before);
      if (this.isMeshStarted) mesh?.designs.grant(race.work - before);
      if (mesh?.bounds.isNearlyDone) mesh.decimations.grant(race.work - before);
    }
    incumbent.raiseBound(this.flowTree.bound);
  }

  /** Narrows the root by the best design now known, and starts the searches that are due. */
  private review(): void {
    const { incumbent, race } = this;
    this.nextReview = 2 * race.work + 1;
    const narrowed = this.narrowRoot();
    if (!narrowed) return;
    if (narrowed.network.cost.length <= PORTFOLIO.restartShare * this.root.network.cost.length) {
      this.root = narrowed;
      this.flowTree = race.enter(new FlowTree(narrowed, this.goal, this.price), this.flowTree);
    }
    if (this.reviewCount++ === 0) {
      const connectionTree = new ConnectionTree(narrowed, incumbent, this.price);
      if (connectionTree.bound >= this.flowTree.bound) race.enter(connectionTree);
    }
    const lastGrid = this.gridTree ?? this.mesh?.bounds;
    if (race.work >= this.schedule.grid && (lastGrid?.isExhausted ?? true)) this.startGrid(narrowed);
  }

  private narrowRoot(): Domain | undefined {
    const relaxation = this.relax(this.root);
    if (!relaxation) return undefined;
    const narrowed = this.root.copy();
    fixByReducedCosts(narrowed, relaxation.duals(), this.incumbent);
    return narrowed.compact();
  }

  /** Starts a grid tree that is finer than the last, if one can be fine enough to help. */
  private startGrid(domain: Domain): void {
    const { cost, cutoff } = this.incumbent;
    const relaxation = this.relax(domain);
    if (!relaxation) return;
    const wantedLoss = Math.max(GRID.lossOfGap * (cost - cutoff), GRID.lossOfCost * cost) / 3 ** this.gridCount;
    const steps = chooseSteps(domain.network, relaxation.pricedFlow, wantedLoss, (cutoff - this.flowTree.bound) / 2);
    if (steps === undefined || steps <= (this.gridTree?.steps ?? 0)) return;
    this.gridCount++;
    this.gridTree = this.race.enter(new GridTree(domain, steps, relaxation.duals(), this.incumbent), this.gridTree);
  }

  /** The solved relaxation of a domain that holds all designs of interest, or undefined if that ends the run. */
  private relax(domain: Domain): Relaxation | undefined {
    const { incumbent } = this;
    if (incumbent.isProven || incumbent.isStopped) return undefined;
    const relaxation = new Relaxation(domain, this.goal, this.price);
    const bound = relaxation.solve(PORTFOLIO.dualAccuracy);
    incumbent.raiseBound(bound);
    return bound < incumbent.cutoff ? relaxation : undefined;
  }
}
