import { append, PIECE, pieceCost, type Curve } from './curve.js';
import { toleranceAt, type Tolerance } from './tolerance.js';

/** `size` to the power of minus `power`: a conductance from a resistance for 1 / r, and back for r. */
export function inversePower(size: number, power: number): number {
  if (power === 1) return 1 / size;
  if (power === 2) return 1 / (size * size);
  return power === 0.5 ? 1 / Math.sqrt(size) : size ** -power;
}

/** A deficit in the other measure; `sign` is that of the deficits in its own. The map is increasing. */
export function invertDeficit(deficit: number, sign: number, power: number): number {
  return -sign * inversePower(Math.max(0, sign * deficit), power);
}

/**
 * How far a line may go from the deficit `from` so that its image strays from a straight one by `stray` at most, in the
 * old measure. Over a step of length s that comes no nearer to 0 than d, it strays by at most (power + 1) s² / 8d.
 */
function straightStep(from: number, stray: number, power: number): number {
  const reach = (8 * stray) / (power + 1);
  if (from >= 0) return Math.sqrt(reach) * Math.sqrt(from);
  return (2 * -from) / (1 + Math.sqrt(1 + (4 * -from) / reach));
}

class Inversion {
  readonly inverted: Curve = [];
  private readonly curve: Curve;
  private readonly sign: number;
  private readonly power: number;
  /** The corner reached so far, in the new measure. */
  private deficit = 0;
  private cost = 0;

  constructor(curve: Curve, sign: number, power: number) {
    this.curve = curve;
    this.sign = sign;
    this.power = power;
  }

  addPiece(at: number, tolerance: Tolerance): void {
    const { curve, sign, power } = this;
    const start = sign > 0 ? Math.max(0, curve[at]) : curve[at];
    const end = sign > 0 ? Math.max(0, curve[at + 2]) : Math.min(0, curve[at + 2]);
    this.deficit = invertDeficit(start, sign, power);
    this.cost = pieceCost(curve, at, start);
    if (start === end) this.lineTo(this.deficit, this.cost);

    const deficitPerCost = (curve[at + 2] - curve[at]) / (curve[at + 1] - curve[at + 3]);
    for (let from = start; from < end;) {
      // The tolerance holds for the whole step, as long as that does not more than halve the cost.
      const stray = toleranceAt(tolerance, this.cost / 2) * deficitPerCost;
      const straight = Math.min(straightStep(from, stray, power), (this.cost / 2) * deficitPerCost);
      const level = !(straight > stray);
      const to = Math.min(
        end,
        from + Math.max(level ? stray : straight, Number.EPSILON * Math.abs(from), Number.MIN_VALUE),
      );
      const deficit = invertDeficit(to, sign, power);
      const cost = pieceCost(curve, at, to);
      if (level) this.lineTo(this.deficit, cost);
      else if (sign < 0) this.followTangents(at, -from, -to, deficit);
      this.lineTo(deficit, cost);
      from = to;
    }
  }

  /** Where the image is convex, a chord would lie above it: go to where the tangents at the two ends meet. */
  private followTangents(at: number, large: number, small: number, smallImage: number): void {
    const { power, deficit: largeImage } = this;
    const meeting = ((1 + 1 / power) * (smallImage - largeImage)) / (smallImage / small - largeImage / large);
    const size = meeting > small ? Math.min(large, meeting) : small;
    const image = largeImage * (1 + (power * (large - size)) / large);
    this.lineTo(Math.min(image, smallImage), pieceCost(this.curve, at, -size));
  }

  private lineTo(deficit: number, cost: number): void {
    const finite = Number.isFinite(deficit - this.deficit);
    append(this.inverted, this.deficit, this.cost, finite ? deficit : this.deficit, cost);
    this.deficit = deficit;
    this.cost = cost;
  }
}

/**
 * The curve over conductance in place of resistance, or the reverse. Lines bend under that change, so chords or
 * tangents replace them, lying under the true curve by the tolerance at most. Points stay exact.
 */
export function invert(curve: Curve, sign: number, power: number, tolerance: Tolerance): Curve {
  const inversion = new Inversion(curve, sign, power);
  for (let at = 0; at < curve.length && (sign > 0 || curve[at] <= 0); at += PIECE) inversion.addPiece(at, tolerance);
  return inversion.inverted;
}
