import { prepareLaplacian, type PreparedLaplacian } from '@pbnd/potential-flow';
import type { Arcs } from '../domain/arcs.js';
import { GRACE } from '../domain/piece-range.js';
import { clamp } from '../question/violation.js';
import type { Cells } from './cells.js';
import { CostShares } from './cost-shares.js';
import type { Kernel } from './kernel.js';
import type { Frame, Mesh } from './mesh.js';
import { paceOf } from './schedule.js';
import { placeTables, type Tables } from './tables.js';

/** A price's step, in temperatures. */
const RATE = 1.4;
/** The other prices move in the same step, so a full Newton step for the prices of flow would overshoot. */
const FLOW_DAMPING = 0.15;
/** The step for the price of energy is at most this many times Newton's. */
const MOST_ENERGY_GAIN = 2;
/** In standard deviations of the energy. A stronger pull is far from where the curvature was measured. */
const STRONGEST_ENERGY_PULL = 3;
const MOST_GROWTH = 0.01;

/** The length of a step along one direction: halved whenever it has overshot, and otherwise growing. */
class Gain {
  private lastPull = 0;

  constructor(
    private value: number,
    private readonly most: number,
  ) {}

  after(pull: number): number {
    this.value = Math.min(this.most, Math.max(1e-9, this.value * (pull * this.lastPull < 0 ? 0.5 : 1.15)));
    this.lastPull = pull;
    return this.value;
  }
}

/** What outlasts a mesh. */
export class Aids {
  readonly shares: CostShares;
  /** On the junctions, with one more node for all other knots. */
  readonly laplacian: PreparedLaplacian;
  readonly height: Float64Array;
  readonly energyGain = new Gain(0.3, MOST_ENERGY_GAIN);
  readonly growth: Gain;

  constructor(
    readonly kernel: Kernel,
    { junctions, links, knots, endJunction }: Frame,
    arcs: Arcs,
  ) {
    this.shares = new CostShares(arcs);
    this.growth = new Gain(0.1 * MOST_GROWTH, paceOf(links.length) * MOST_GROWTH);
    const [tail, head] = [0, 1].map((end) => endJunction.filter((_junction, at) => at % 2 === end));
    const topology = { nodeCount: junctions.length + 1, edgeCount: links.length, tail, head };
    this.laplacian = prepareLaplacian(topology, junctions.length);
    this.height = new Float64Array(knots.length);
  }
}

/**
 * Maximises the Lagrangian over the prices. Every minimum is smoothed at a temperature, and the prices follow the
 * gradient of that by Adam's rule, in steps of about the temperature. The bound itself is never smoothed.
 *
 * Good prices lie far out along a few directions in which such steps hardly move, since each price alone unbalances a
 * junction. These get steps of their own:
 * - A price for a unit of flow at a junction leaves that junction's term as it is. Newton's step for all of them is one
 *   Laplacian system, in which each link conducts as much as its flow varies.
 * - Prices on drops in proportion to the flows cancel at every junction, and price the energy that the network loses.
 * - All prices may grow by one factor.
 */
export class Ascent {
  readonly tables: Tables;
  /** In about microseconds, since the caller last reset it. */
  work = 0;
  private workPerStep = 0;
  /** Ranges that only just miss each other count as touching, and nothing may make a proof of that. */
  private readonly slack: number;

  constructor(
    readonly mesh: Mesh,
    cost: Float64Array,
    private readonly aids: Aids,
  ) {
    this.tables = placeTables(aids.kernel, mesh, { cost, height: aids.height });
    this.slack = 10 * GRACE * mesh.domain.arcs.problem.scales.potential;
    aids.kernel.routines.findFloors(this.slack);
    this.work += 0.015 * mesh.corners.count + 0.005 * mesh.entries.count;
    aids.shares.forget(true);
  }

  /** The mesh's cells with the present prices. They last until the next ascent begins. */
  get cells(): Cells {
    return this.tables;
  }

  /** Begins the sums of weights anew. */
  forget(): void {
    this.tables.weightSum.fill(0);
    this.tables.pieceWeightSum.fill(0);
    this.aids.shares.forget(false);
  }

  /** The Lagrangian at the present prices, which is a proven bound. It also chooses what the next steps look at. */
  fullPass(temperature: number): number {
    const { mesh, tables, aids } = this;
    const { routines } = aids.kernel;
    const bound = routines.fullPass(temperature, this.slack);
    const [cells, corners] = [tables.firstNearCell, tables.firstNearCorner].map((first) => first[first.length - 1]);
    this.work += 0.008 * mesh.corners.count + 0.005 * mesh.entries.count + 0.06 * mesh.cellCount;
    this.workPerStep = 3 + 0.008 * corners + 0.005 * routines.nearEntries.value + 0.12 * cells;
    if (Number.isFinite(bound)) aids.height.set(tables.height);
    return bound;
  }

  /** After a full pass: shares each cell's excess evenly between its link and its junctions. */
  equalise(temperature: number): void {
    this.aids.kernel.routines.equalise(temperature);
  }

  step(temperature: number): void {
    const { kernel, laplacian, shares, energyGain, growth } = this.aids;
    const { routines } = kernel;
    const { flowVariance, unitPrice, cost, pieceWeightSum } = this.tables;
    routines.findGradient(temperature);
    routines.movePrices(RATE * temperature);
    routines.measureFlows(1e-10 * this.mesh.domain.arcs.problem.scales.flow ** 2);
    laplacian.factor(flowVariance);
    laplacian.solve(unitPrice, unitPrice);
    const variance = routines.energyVariance.value;
    const strongest = STRONGEST_ENERGY_PULL * Math.sqrt(variance);
    const pull = clamp(routines.energyPull.value, -strongest, strongest);
    const radial = routines.radialPull.value;
    routines.shiftPrices(
      1 + growth.after(radial) * Math.sign(radial),
      variance > 0 ? (energyGain.after(pull) * temperature * pull) / variance : 0,
      FLOW_DAMPING * temperature,
    );
    shares.step(cost, pieceWeightSum, temperature);
    this.work += this.workPerStep;
  }
}
