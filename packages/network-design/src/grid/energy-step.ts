import { K } from '../knobs.js';
import { FLOW_PRICES } from './cells.js';
import { ENTRY } from './entries.js';
import { CONTROLS, weightOnFrom, weightOnTo, type LinkTerms } from './link-terms.js';
import type { Frame, Mesh } from './mesh.js';
import { SUPPLY } from './skeleton.js';

/** The step is this many times Newton's at most. It shrinks whenever it has overshot, and otherwise grows. */
const MOST_GAIN = K('MU', 2);
const [SHRINKING, GROWING] = [K('K2', 0.5), 1.1];
/** In standard deviations of the energy. A stronger pull is far from where the curvature was measured. */
const STRONGEST_PULL = K('CL', 3);
/** The weight of the latest step in the mean potentials. */
const RECENCY = K('HM', 0.02);
const RAD = K('RAD', 0.01);

/**
 * Prices on drops that are in proportion to the flows cancel at every junction, and together they price the energy that
 * the network loses. Good prices lie far out in this direction, where steps price by price hardly move, since each alone
 * unbalances a junction. So it gets a Newton step of its own.
 */
export class EnergyStep {
  /** By knot, its potential on the average of the last steps. */
  private readonly height: Float64Array;
  private gain = 0.3;
  private lastPull = 0;
  private radial = 0.001;
  private lastRadial = 0;

  constructor({ knots }: Frame) {
    this.height = new Float64Array(knots.length);
  }

  /** By price. Those on flows make up for what the others add to a junction at its usual potential. */
  directionIn({ frame, cells, linkOf, priceAt }: Mesh): Float64Array {
    const direction = new Float64Array(cells.prices.length);
    for (let cell = 0; cell < linkOf.length; cell++) {
      const link = linkOf[cell];
      const { pipes, knots } = frame.links[link];
      for (let side = 0; side < 2; side++) {
        const first = priceAt[cell] + FLOW_PRICES + side;
        for (let index = 0; index < pipes.length; index++) {
          if (pipes[index].arc !== SUPPLY)
            direction[first + 2 * index] = cells.ends[2 * cell + side] - pipes[index].taken;
        }
        direction[first - 4] = frame.isJoined[2 * link] * this.height[knots[0]] * direction[first];
        direction[first - 2] =
          -frame.isJoined[2 * link + 1] * this.height[knots[pipes.length]] * direction[first + 2 * pipes.length - 2];
      }
    }
    return direction;
  }

  take(
    mesh: Mesh,
    links: LinkTerms,
    { gradient, direction }: Record<'gradient' | 'direction', Float64Array>,
    temperature: number,
  ): void {
    const { height } = this;
    const { prices } = mesh.cells;
    const { numbers } = mesh.entries;
    for (let knot = 0; knot < height.length; knot++) height[knot] += RECENCY * (mesh.level[knot] - height[knot]);
    let pull = 0;
    let variance = 0;
    let radial = 0;
    for (let cell = 0; cell < mesh.cellCount; cell++) {
      const start = mesh.priceAt[cell];
      // A fixed link has one price, and its pull stands twice.
      const share = mesh.frame.links[mesh.linkOf[cell]].isFixed ? 0.5 : 1;
      for (let at = start; at < mesh.priceAt[cell + 1]; at++) pull += share * gradient[at] * direction[at];
      if (RAD) for (let at = start; at < mesh.priceAt[cell + 1]; at++) radial += share * gradient[at] * prices[at];
      const weight = weightOnFrom(links.weight, cell) + weightOnTo(links.weight, cell);
      for (
        let row = mesh.rowAt[cell], at = start + FLOW_PRICES;
        weight > 1e-4 && row < mesh.rowAt[cell + 1];
        row++, at += 2
      ) {
        const entry = ENTRY * links.picked[CONTROLS * row + 1];
        const energy = 0.5 * (numbers[entry] * direction[at] + numbers[entry + 1] * direction[at + 1]);
        variance += weight * energy * energy;
      }
    }
    if (!(variance > 0)) return;
    this.gain = Math.min(MOST_GAIN, this.gain * (pull * this.lastPull < 0 ? SHRINKING : GROWING));
    this.lastPull = pull;
    const most = STRONGEST_PULL * Math.sqrt(variance);
    const step = (this.gain * temperature * Math.max(-most, Math.min(most, pull))) / variance;
    this.radial = Math.min(RAD, this.radial * (radial * this.lastRadial < 0 ? 0.5 : 1.2));
    this.lastRadial = radial;
    const grow = 1 + this.radial * Math.sign(radial);
    for (let at = 0; at < prices.length; at++) prices[at] = grow * prices[at] + step * direction[at];
  }
}
