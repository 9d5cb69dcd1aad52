import { prepareLaplacian, type PreparedLaplacian } from '@pbnd/potential-flow';
import { K } from '../knobs.js';
import { weightOnFrom, weightOnTo } from './link-terms.js';
import type { Frame, Mesh } from './mesh.js';

/** The other prices move in the same step, so a full Newton step would overshoot. */
const DAMPING = K('EF', 0.15);
/** A link's flow is taken to vary by at least this share of its cells' squared width. */
const LEAST_VARIANCE = K('WF', 0.1);

/**
 * A price for a unit of flow at a junction leaves that junction's term as it is, and such prices must add up along
 * whole paths, which steps price by price do very slowly. So they get a Newton step of their own: one Laplacian system,
 * in which each link conducts as much as its flow varies.
 */
export class FlowPriceStep {
  private readonly laplacian: PreparedLaplacian;
  /** By link, the junctions at its ends; the ground, which comes last, stands for all other knots. */
  private readonly tail: Int32Array;
  private readonly head: Int32Array;
  private readonly variance: Float64Array;
  private readonly mean: Float64Array;
  private readonly unitPrice: Float64Array;

  constructor({ links, junctions, isJoined }: Frame) {
    const ground = junctions.length;
    const numberOf = new Map(Array.from(junctions, (knot, index) => [knot, index]));
    [this.tail, this.head] = [0, 1].map((end) =>
      Int32Array.from(links, ({ knots, pipes }, link) =>
        isJoined[2 * link + end] ? (numberOf.get(knots[end * pipes.length]) ?? ground) : ground,
      ),
    );
    const { tail, head } = this;
    this.laplacian = prepareLaplacian({ nodeCount: ground + 1, edgeCount: links.length, tail, head }, ground);
    this.variance = new Float64Array(links.length);
    this.mean = new Float64Array(links.length);
    this.unitPrice = new Float64Array(ground + 1);
  }

  /** `weight` is by cell and control point. */
  take(mesh: Mesh, weight: Float64Array, gradient: Float64Array, temperature: number): void {
    const { tail, head, variance, mean, unitPrice } = this;
    const { firstCell, ends, prices } = mesh.cells;
    const least = 1e-10 * mesh.domain.arcs.problem.scales.flow ** 2;
    unitPrice.fill(0);
    for (let link = 0; link < tail.length; link++) {
      let centre = 0;
      for (let cell = firstCell[link]; cell < firstCell[link + 1]; cell++) {
        centre += weightOnFrom(weight, cell) * ends[2 * cell] + weightOnTo(weight, cell) * ends[2 * cell + 1];
      }
      mean[link] = centre;
      let spread = least;
      for (let cell = firstCell[link]; cell < firstCell[link + 1]; cell++) {
        const from = ends[2 * cell] - centre;
        const to = ends[2 * cell + 1] - centre;
        const floor = LEAST_VARIANCE * (to - from) * (to - from);
        spread += weightOnFrom(weight, cell) * (from * from + floor) + weightOnTo(weight, cell) * (to * to + floor);
        const at = mesh.priceAt[cell];
        unitPrice[tail[link]] -= gradient[at] * from + gradient[at + 1] * to;
        unitPrice[head[link]] += gradient[at + 2] * from + gradient[at + 3] * to;
      }
      variance[link] = spread;
    }
    this.laplacian.factor(variance);
    this.laplacian.solve(unitPrice, unitPrice);
    for (let link = 0; link < tail.length; link++) {
      const atTail = -DAMPING * temperature * unitPrice[tail[link]];
      const atHead = DAMPING * temperature * unitPrice[head[link]];
      for (let cell = firstCell[link]; cell < firstCell[link + 1]; cell++) {
        const from = ends[2 * cell] - mean[link];
        const to = ends[2 * cell + 1] - mean[link];
        const at = mesh.priceAt[cell];
        prices[at] += atTail * from;
        prices[at + 1] += atTail * to;
        prices[at + 2] += atHead * from;
        prices[at + 3] += atHead * to;
      }
    }
  }
}
