export type Point = readonly [flow: number, value: number];

/** A loss of potential that never falls as the flow grows. A pump's is negative. */
export interface Curve {
  loss(flow: number): number;
  slope(flow: number): number;
  /** The inverse of `loss`; not finite where there is none. */
  flowAt(loss: number): number;
  /** Where Newton's method starts. */
  readonly typicalFlow: number;
  /** A constant power below this flow would need a boundless gain. */
  readonly stallFlow?: number;
  /** The flows, other than 0, between which it is straight, convex or concave. */
  readonly corners?: readonly number[];
  /** Between its corners, at flows above 0. */
  readonly isConvex: boolean;
}

/** Through the loss `atRest` at no flow, and `atRest + rise` at `typicalFlow`. */
export class PowerCurve implements Curve {
  constructor(
    private readonly atRest: number,
    readonly typicalFlow: number,
    private readonly rise: number,
    private readonly exponent: number,
  ) {}

  get isConvex(): boolean {
    return this.exponent >= 1;
  }

  loss(flow: number): number {
    return this.atRest + Math.sign(flow) * this.rise * Math.abs(flow / this.typicalFlow) ** this.exponent;
  }

  slope(flow: number): number {
    // Below the exponent 1, the slope at no flow is infinite.
    const share = Math.max(Math.abs(flow / this.typicalFlow), 1e-30);
    return (this.exponent * this.rise * share ** (this.exponent - 1)) / this.typicalFlow;
  }

  flowAt(loss: number): number {
    const share = (loss - this.atRest) / this.rise;
    return Math.sign(share) * this.typicalFlow * Math.abs(share) ** (1 / this.exponent);
  }
}

/** Straight between its points, and beyond the outer ones. */
class Polyline implements Curve {
  readonly isConvex = true;

  constructor(
    private readonly points: readonly Point[],
    readonly typicalFlow: number,
  ) {}

  get corners(): number[] {
    return this.points.map(([flow]) => flow);
  }

  loss(flow: number): number {
    return this.interpolate(flow, 0);
  }

  slope(flow: number): number {
    const end = this.segmentEnd(flow, 0);
    const [first, second] = [this.points[end - 1], this.points[end]];
    return (second[1] - first[1]) / (second[0] - first[0]);
  }

  flowAt(loss: number): number {
    return this.interpolate(loss, 1);
  }

  private segmentEnd(value: number, axis: number): number {
    let end = 1;
    while (end < this.points.length - 1 && this.points[end][axis] < value) end++;
    return end;
  }

  private interpolate(value: number, axis: number): number {
    const end = this.segmentEnd(value, axis);
    const [first, second] = [this.points[end - 1], this.points[end]];
    const along = (value - first[axis]) / (second[axis] - first[axis]);
    return first[1 - axis] + along * (second[1 - axis] - first[1 - axis]);
  }
}

/** Gain times flow is constant. Below `stallFlow` the tangent stands in, so that every flow has a loss. */
export class ConstantPower implements Curve {
  readonly stallFlow: number;
  readonly isConvex = false;

  constructor(
    private readonly power: number,
    readonly typicalFlow: number,
  ) {
    this.stallFlow = 1e-6 * typicalFlow;
  }

  loss(flow: number): number {
    return flow >= this.stallFlow ? -this.power / flow : this.slope(flow) * (flow - 2 * this.stallFlow);
  }

  slope(flow: number): number {
    return this.power / Math.max(flow, this.stallFlow) ** 2;
  }

  flowAt(loss: number): number {
    if (loss >= 0) return Infinity;
    return -this.power / loss >= this.stallFlow ? -this.power / loss : 2 * this.stallFlow + loss / this.slope(0);
  }
}

/** EPANET's rounding of 4/3: the gain at no flow over that at a lone design point. */
const SHUTOFF_RATIO = 1.33334;

/** A pump's falling points, read as EPANET reads them, and moved to `speed` by the affinity laws. */
export function pumpCurve(given: readonly Point[], speed: number): Curve {
  const points = given.map(([flow, gain]): Point => [flow * speed, -gain * speed ** 2]);
  const [firstFlow, firstLoss] = points[0];
  if (points.length === 1) {
    return powerCurveThrough(SHUTOFF_RATIO * firstLoss, points[0], [2 * firstFlow, 0]);
  }
  if (points.length === 3 && firstFlow === 0) return powerCurveThrough(firstLoss, points[1], points[2]);
  const typicalFlow = (firstFlow + points[points.length - 1][0]) / 2;
  // The first point's gain is the most that the pump gives.
  return new Polyline(firstFlow > 0 ? [[0, firstLoss], ...points] : points, typicalFlow);
}

function powerCurveThrough(atRest: number, [flow, loss]: Point, [farFlow, farLoss]: Point): Curve {
  const exponent = Math.log((farLoss - atRest) / (loss - atRest)) / Math.log(farFlow / flow);
  return new PowerCurve(atRest, flow, loss - atRest, exponent);
}

/** The same loss in both directions. One that remains at no flow builds up over a sliver of the curve. */
export function twoWayCurve(points: readonly Point[]): Curve {
  const lastFlow = points[points.length - 1][0];
  const sliver = 1e-7 * lastFlow;
  const atRest = points.length > 1 ? new Polyline(points, lastFlow).loss(0) : 0;
  const forward = points.filter(([flow]) => flow > sliver);
  if (atRest > 0) forward.unshift([sliver, atRest]);
  const backward = forward.map(([flow, loss]): Point => [-flow, -loss]).reverse();
  return new Polyline([...backward, [0, 0], ...forward], lastFlow / 2);
}
