import { K } from '../knobs.js';
import { FLOW_PRICES } from './cells.js';
import type { CostShares } from './cost-shares.js';
import type { EnergyStep } from './energy-step.js';
import { JunctionTerms } from './junction-terms.js';
import { CONTROLS, LinkTerms } from './link-terms.js';
import type { FlowPriceStep } from './flow-price-step.js';
import type { Mesh } from './mesh.js';
import { REACH, softStep, softWeight } from './soft.js';

const MOMENTUM = K('KEEP', 0.92);
const MEMORY = K('MEM', 0.9);
/** A pull that is weaker than this moves its price less than a full step. */
const FAINT = K('FAINT', 1e-3);
const EQ = K('EQ', 0.2);
const LS = K('LS', 1);
const DEAD = K('DEAD', 2);
const RATE = K('RATE', 1.4);

/** The steps that are taken beside those price by price. */
export interface Aids {
  readonly flowPrices: FlowPriceStep;
  readonly energy: EnergyStep;
  readonly shares: CostShares;
}

/**
 * Maximises the Lagrangian over the prices. Every minimum is smoothed at a temperature, and the prices follow the
 * gradient of that by Adam's rule, in steps of about the temperature. The bound itself is never smoothed.
 */
export class Ascent {
  readonly links: LinkTerms;
  readonly junctions: JunctionTerms;
  /** By link, from the last full pass. */
  readonly least: Float64Array;
  /** By cell and control point, the sum of its weights in the steps since `forget`. */
  readonly weightSum: Float64Array;
  /** The same by piece. */
  readonly pieceWeightSum: Float64Array;
  private readonly recentWeight: Float64Array;
  /** In about microseconds, since the caller last reset it. */
  work = 0;
  private readonly gradient: Float64Array;
  private readonly energyDirection: Float64Array;
  /** The cells that had weight at the last full pass, link by link. Only their prices move. */
  private readonly near: Int32Array;
  private readonly firstNear: Int32Array;
  private readonly isHeavy: Uint8Array;
  private readonly fixedCells: Int32Array;
  private readonly loneKnots: Int32Array;
  private workPerStep = 0;

  constructor(
    readonly mesh: Mesh,
    private readonly cost: Float64Array,
    private readonly aids: Aids,
  ) {
    const { links, knots } = mesh.frame;
    this.links = new LinkTerms(mesh, cost);
    this.junctions = new JunctionTerms(mesh);
    this.least = new Float64Array(links.length);
    this.weightSum = new Float64Array(CONTROLS * mesh.cellCount);
    this.pieceWeightSum = new Float64Array(cost.length);
    this.recentWeight = new Float64Array(cost.length);
    this.gradient = new Float64Array(mesh.cells.prices.length);
    this.energyDirection = aids.energy.directionIn(mesh);
    this.near = new Int32Array(mesh.cellCount);
    this.isHeavy = new Uint8Array(mesh.cellCount);
    this.firstNear = new Int32Array(links.length + 1);
    this.fixedCells = Int32Array.from(mesh.linkOf.keys()).filter((cell) => links[mesh.linkOf[cell]].isFixed);
    this.loneKnots = Int32Array.from(knots.keys()).filter((knot) => knots[knot].kind === 'lone');
  }

  forget(): void {
    this.weightSum.fill(0);
    this.pieceWeightSum.fill(0);
  }

  /** The Lagrangian at the present prices, which is a proven bound. It also chooses what the next steps look at. */
  fullPass(temperature: number): number {
    const { mesh, links, junctions, near, firstNear, isHeavy } = this;
    const { firstCell } = mesh.cells;
    this.chargeFixedLinks();
    const isNear = new Uint8Array(mesh.cellCount);
    for (let cell = 0; cell < mesh.cellCount; cell++) junctions.readCell(cell);
    let bound = junctions.fullPass(temperature, isNear);
    for (const knot of this.loneKnots) {
      bound += mesh.surcharge[knot] * (mesh.surcharge[knot] > 0 ? mesh.down[knot] : mesh.up[knot]);
    }
    let [count, entries] = [0, 0];
    for (let link = 0; link < this.least.length; link++) {
      let least = Infinity;
      for (let cell = firstCell[link]; cell < firstCell[link + 1]; cell++) {
        links.readCell(cell);
        least = Math.min(least, links.leastOf(cell));
      }
      bound += this.least[link] = least;
      for (let cell = firstCell[link]; cell < firstCell[link + 1]; cell++) {
        const at = CONTROLS * cell;
        const own = links.leastOf(cell);
        isHeavy[cell] = isNear[cell] || own <= least + REACH * temperature ? 1 : 0;
        if (!isHeavy[cell]) {
          this.gradient.fill(0, mesh.priceAt[cell], mesh.priceAt[cell + 1]);
          links.weight.fill(0, at, at + CONTROLS);
          continue;
        }
        near[count++] = cell;
        entries += 8 + mesh.entries.first[mesh.rowAt[cell + 1]] - mesh.entries.first[mesh.rowAt[cell]];
      }
      firstNear[link + 1] = count;
    }
    this.work += 0.012 * mesh.corners.count + 0.012 * mesh.entries.count + 0.15 * mesh.cellCount;
    this.workPerStep = 3 + 0.02 * junctions.nearCount + 0.012 * entries + 0.3 * count;
    return bound;
  }

  /**
   * After a full pass: shares each cell's excess evenly between its link and its junctions. Cells without weight get
   * no steps, and would otherwise lie just out of reach in one term however bad they are in another.
   */
  equalise(temperature: number): void {
    const { mesh, links } = this;
    const { prices } = mesh.cells;
    const { isJoined } = mesh.frame;
    const atPort = this.junctions.excesses();
    for (let cell = 0; cell < mesh.cellCount; cell++) {
      const link = mesh.linkOf[cell];
      const total = links.leastOf(cell) - this.least[link] + atPort[2 * cell] + atPort[2 * cell + 1];
      const even = total / (LS + isJoined[2 * link] + isJoined[2 * link + 1]);
      for (let end = 0; end < 2 && total < Infinity; end++) {
        const lack = even - atPort[2 * cell + end];
        const change =
          isJoined[2 * link + end] * EQ * Math.sign(lack) * Math.max(0, Math.abs(lack) - DEAD * temperature);
        prices[mesh.priceAt[cell] + 2 * end] += change;
        prices[mesh.priceAt[cell] + 2 * end + 1] += change;
      }
    }
    this.work += 0.015 * mesh.corners.count;
  }

  step(temperature: number): void {
    const { mesh, links, junctions, near, firstNear, gradient } = this;
    const { level, surcharge, down, up } = mesh;
    const count = firstNear[this.least.length];
    this.chargeFixedLinks();
    level.fill(0);
    links.pieceWeight.fill(0);
    for (let at = 0; at < count; at++) junctions.readCell(near[at]);
    junctions.weigh(temperature);
    for (let link = 0; link < this.least.length; link++) this.weighLink(link, temperature);
    for (let at = 0; at < count; at++) {
      links.setGradient(near[at], temperature, gradient);
      junctions.addGradient(near[at], gradient);
    }
    for (const knot of this.loneKnots) {
      const span = up[knot] - down[knot];
      level[knot] = up[knot] - span * softStep((surcharge[knot] * span) / temperature);
    }
    const { knotAt, firstKnot } = mesh.frame;
    for (const cell of this.fixedCells) {
      const at = mesh.priceAt[cell] + FLOW_PRICES;
      const place = firstKnot[mesh.linkOf[cell]];
      gradient[at] = gradient[at + 1] =
        gradient[at] + gradient[at + 1] + level[knotAt[place + 1]] - level[knotAt[place]];
    }
    this.move(RATE * temperature);
    this.aids.energy.take(mesh, links, { gradient, direction: this.energyDirection }, temperature);
    this.aids.flowPrices.take(mesh, links.weight, gradient, temperature);
    this.aids.shares.step(this.cost, { weight: links.pieceWeight, recent: this.recentWeight }, temperature);
    for (let piece = 0; piece < this.cost.length; piece++) this.pieceWeightSum[piece] += links.pieceWeight[piece];
    this.work += this.workPerStep;
  }

  /** The price of a fixed link's drop is one number, which the knots at its ends pay. */
  private chargeFixedLinks(): void {
    const { surcharge, priceAt, linkOf, cells, frame } = this.mesh;
    surcharge.fill(0);
    for (const cell of this.fixedCells) {
      const at = priceAt[cell] + FLOW_PRICES;
      const place = frame.firstKnot[linkOf[cell]];
      surcharge[frame.knotAt[place]] -= cells.prices[at + 1] = cells.prices[at];
      surcharge[frame.knotAt[place + 1]] += cells.prices[at];
    }
  }

  private weighLink(link: number, temperature: number): void {
    const { links, near, weightSum } = this;
    const { value, weight } = links;
    const [start, end] = [this.firstNear[link], this.firstNear[link + 1]];
    let least = Infinity;
    for (let at = start; at < end; at++) {
      links.readCell(near[at]);
      least = Math.min(least, links.leastOf(near[at]));
    }
    let total = 0;
    for (let at = start, cold = 1 / temperature; at < end; at++) {
      for (let control = CONTROLS * near[at]; control < CONTROLS * (near[at] + 1); control++) {
        total += weight[control] = softWeight((value[control] - least) * cold);
      }
    }
    for (let at = start, scale = 1 / total; at < end; at++) {
      for (let control = CONTROLS * near[at]; control < CONTROLS * (near[at] + 1); control++) {
        weightSum[control] += weight[control] *= scale;
      }
    }
  }

  private move(rate: number): void {
    const { mesh, near, gradient } = this;
    const { stride, firstKnot } = mesh.frame;
    const { prices, velocity, variance } = mesh.cells;
    for (let index = 0, count = this.firstNear[this.least.length]; index < count; index++) {
      const cell = near[index];
      const start = mesh.priceAt[cell];
      const place = firstKnot[mesh.linkOf[cell]] - FLOW_PRICES / 2;
      for (let at = start, end = mesh.priceAt[cell + 1]; at < end; at++) {
        const scale = at < start + FLOW_PRICES ? 1 : stride[place + ((at - start) >> 1)];
        const pull = gradient[at] * scale;
        const speed = (velocity[at] = MOMENTUM * velocity[at] + (1 - MOMENTUM) * pull);
        const spread = (variance[at] = MEMORY * variance[at] + (1 - MEMORY) * pull * pull);
        prices[at] += (rate * scale * speed) / (Math.sqrt(spread) + FAINT);
      }
    }
  }
}
