import { darcyFriction, TRANSITIONAL_REYNOLDS } from '@pbnd/potential-flow';

/** The drop of potential along an edge, as a continuous, rising function of its flow. */
export interface Law {
  drop(flow: number): number;
  /** The derivative. It takes the drop at that flow, which usually saves a second power. */
  slope(flow: number, drop: number): number;
  /** Where the law is level, the flow that is nearest to 0. */
  flowAt(drop: number): number;
  /** It is nowhere level, so a drop fixes the flow. */
  readonly isStrict: boolean;
  /** The flows, in rising order, at which the law changes its shape. */
  readonly breaks: readonly number[];
  /** The shape between the breaks around this flow. `bent` is convex or concave; of `wavy` only the rise is known. */
  shapeAt(flow: number): 'straight' | 'bent' | 'wavy';
}

export interface PipeTerms {
  readonly conductance: number;
  readonly exponent: number;
  readonly potentialOffset?: number;
  readonly quadraticLoss?: number;
  readonly reynoldsPerFlow?: number;
  readonly relativeRoughness?: number;
}

const NO_BREAKS: readonly number[] = [];
const AT_ZERO: readonly number[] = [0];

/** The law of `solveFlow`: offset + sign(q) · (friction · |q / conductance|^exponent + quadraticLoss · q²). */
export class PipeLaw implements Law {
  readonly conductance: number;
  readonly exponent: number;
  readonly potentialOffset: number;
  readonly quadraticLoss: number;
  readonly reynoldsPerFlow: number;
  readonly relativeRoughness: number;
  /** One power of the flow, and perhaps an offset. */
  readonly isPower: boolean;
  readonly isStrict = true;
  readonly breaks: readonly number[];

  constructor(terms: PipeTerms) {
    this.conductance = terms.conductance;
    this.exponent = terms.exponent;
    this.potentialOffset = terms.potentialOffset ?? 0;
    this.quadraticLoss = terms.quadraticLoss ?? 0;
    this.reynoldsPerFlow = terms.reynoldsPerFlow ?? 0;
    this.relativeRoughness = terms.relativeRoughness ?? 0;
    this.isPower = this.quadraticLoss === 0 && this.reynoldsPerFlow === 0;
    if (this.reynoldsPerFlow > 0) {
      const [laminar, turbulent] = TRANSITIONAL_REYNOLDS.map((reynolds) => reynolds / this.reynoldsPerFlow);
      this.breaks = [-turbulent, -laminar, 0, laminar, turbulent];
    } else this.breaks = this.isPower && this.exponent === 1 ? NO_BREAKS : AT_ZERO;
  }

  drop(flow: number): number {
    const loss = this.loss(Math.abs(flow));
    return this.potentialOffset + (flow < 0 ? -loss : loss);
  }

  slope(flow: number, drop: number): number {
    if (this.isPower && this.exponent === 1) return 1 / this.conductance;
    if (this.isPower && this.potentialOffset === 0) return flow === 0 ? 0 : (this.exponent * drop) / flow;
    return this.lossSlope(Math.abs(flow));
  }

  flowAt(drop: number): number {
    const loss = Math.abs(drop - this.potentialOffset);
    const size = this.isPower ? this.conductance * this.root(loss) : this.invert(loss);
    return drop < this.potentialOffset ? -size : size;
  }

  shapeAt(flow: number): 'straight' | 'bent' | 'wavy' {
    if (this.breaks.length === 0) return 'straight';
    if (this.reynoldsPerFlow === 0) return 'bent';
    const size = Math.abs(flow);
    return size > this.breaks[3] && size < this.breaks[4] ? 'wavy' : 'bent';
  }

  private power(base: number): number {
    return this.exponent === 2 ? base * base : this.exponent === 1 ? base : base ** this.exponent;
  }

  private root(value: number): number {
    return this.exponent === 2 ? Math.sqrt(value) : this.exponent === 1 ? value : value ** (1 / this.exponent);
  }

  private loss(size: number): number {
    if (this.isPower) return this.power(size / this.conductance);
    if (size === 0 || size === Infinity) return size;
    const friction =
      this.reynoldsPerFlow > 0 ? darcyFriction(this.reynoldsPerFlow * size, this.relativeRoughness).factor : 1;
    return friction * this.power(size / this.conductance) + this.quadraticLoss * size * size;
  }

  private lossSlope(flow: number): number {
    // Just above zero the laminar and the linear law show their slope, and no other law has one.
    const size = Math.max(flow, 1e-100);
    const perFlow = this.power(size / this.conductance) / size;
    const minor = 2 * this.quadraticLoss * size;
    if (this.reynoldsPerFlow === 0) return this.exponent * perFlow + minor;
    const { factor, elasticity } = darcyFriction(this.reynoldsPerFlow * size, this.relativeRoughness);
    return factor * perFlow * (this.exponent + elasticity) + minor;
  }

  /** Newton's method on the logarithms, where the law is nearly straight, kept inside a bracket. */
  private invert(loss: number): number {
    if (loss === 0 || loss === Infinity) return loss;
    let size = Math.min(this.conductance * this.root(loss), Math.sqrt(loss / this.quadraticLoss));
    let [low, high] = [0, Infinity];
    for (let step = 0; step < 100; step++) {
      const reached = this.loss(size);
      if (Math.abs(reached - loss) <= 1e-15 * loss) break;
      if (reached < loss) low = size;
      else high = size;
      const next = size * (loss / reached) ** (reached / (size * this.lossSlope(size)));
      if (Math.abs(next - size) <= 1e-15 * size) break;
      size = next > low && next < high ? next : high < Infinity ? (low + high) / 2 : 2 * low;
    }
    return size;
  }
}
