import { InputError, withPlace, type CandidateAttributes } from '@pbnd/graph';
import { sizeScale } from '../media/levels.js';
import { readDuty } from '../media/duty.js';
import type { Medium } from '../media/medium.js';
import type { Corridor, ExistingPipe } from '../network/network.js';
import type { Study } from '../study/study.js';
import { formatNumber } from '../units/format.js';
import { requirePositive, splitSize } from '../units/quantity.js';
import { fromSi, toSi, type Scale } from '../units/units.js';
import { bundlesOf, describePieces, withOneMore, type Bundle, type Piece } from './bundles.js';
import type { Catalogue } from './catalogue.js';
import { fitPriceLine, sizeFor, type PriceLine } from './continuous.js';
import { readReuse, type Reuse } from './reuse.js';

/** One edge of the instance. */
export interface Offer {
  readonly attributes: CandidateAttributes;
  /** The pipes that the edge stands for once it is built; none for a connection of no length. */
  readonly pieces: (built: { readonly conductance: number; readonly size?: number }) => readonly Piece[];
}

interface Filling extends Bundle {
  readonly label: string;
}

const CONNECTION: Offer = { attributes: { fixedCost: 0 }, pieces: () => [] };
/** Sizes that are equal but written in different units differ by less than this. */
const ROUNDING = 1 + 1e-9;

export function sizeLabel(size: number, scale: Scale): string {
  const value = fromSi(size, scale);
  return `${value >= 100 ? Math.round(value) : formatNumber(Number(value.toPrecision(3)))} ${scale.symbol}`;
}

export function readMaxSize({ maxSize, medium }: Pick<Study, 'maxSize' | 'medium'>): number {
  if (maxSize === undefined) return Infinity;
  return withPlace({ field: 'maxSize' }, () => {
    const { value, unit } = splitSize(maxSize);
    return toSi(requirePositive(value, maxSize), sizeScale(medium, unit));
  });
}

/** What may be built in a corridor, as edges for the solvers. */
export class Offers {
  readonly reuse: Reuse | undefined;
  /** Only with continuous sizing. */
  readonly priceLine: PriceLine | undefined;
  readonly sizeScale: Scale;
  readonly parallel: number;
  private readonly medium: Medium;
  private readonly demand: number;
  private readonly maxSize: number;
  /** By the size and roughness of the existing pipe; a large network has few kinds. */
  private readonly fillings = new Map<string, readonly Filling[]>();
  private readonly newBundles: readonly Bundle[];

  constructor(study: Study, medium: Medium, catalogue: Catalogue) {
    this.medium = medium;
    this.demand = readDuty(study).demand.si;
    this.reuse = readReuse(study.reuse, catalogue);
    this.sizeScale = sizeScale(study.medium, catalogue.sizeUnit);
    this.parallel = study.parallel ?? 1;
    this.maxSize = readMaxSize(study);
    const pieces = catalogue.sizes.map((entry): Piece => ({
      kind: 'new',
      label: entry.label,
      price: entry.price,
      ...this.physics(entry, 1),
    }));
    const allowed = pieces.filter(
      (_, at) => (catalogue.sizes[at].nominalSize ?? pieces[at].size) <= this.maxSize * ROUNDING,
    );
    this.priceLine = study.sizing === 'continuous' ? fitPriceLine(pieces) : undefined;
    if (!this.priceLine && allowed.length === 0) {
      throw new InputError('is below every size of the catalogue', { field: 'maxSize' });
    }
    this.newBundles = bundlesOf(allowed, this.priceLine ? 0 : this.parallel);
  }

  /** All the ways to fill a corridor from the catalogue are one edge, which gives the solvers their strongest bound. */
  for(corridor: Corridor): Offer[] {
    const { length, costFactor = 1, existing } = corridor;
    if (length === 0) return [CONNECTION];
    const reach = length ** (-1 / this.medium.exponent);
    const expense = length * costFactor;
    const bundles = this.fillingsWith(existing && this.reuse && this.reusedPiece(existing, length, this.reuse));
    const sizes = bundles.map(({ conductance, price, label }) => ({
      conductance: conductance * reach,
      cost: price * expense,
      label,
    }));
    const listed: Offer = { attributes: { sizes }, pieces: ({ size = 0 }) => bundles[size].pieces };
    if (!this.priceLine) return [listed];
    // Without a largest size, one wide pipe is never dearer than two.
    const count = this.maxSize < Infinity ? this.parallel : Math.min(1, this.parallel);
    const sized = Array<Offer>(count).fill(this.freelySized(this.priceLine, reach, expense));
    return sizes.length > 0 || count === 0 ? [...sized, listed] : sized;
  }

  private fillingsWith(reused: Piece | undefined): readonly Filling[] {
    const kind = reused ? `${reused.size} ${reused.conductance}` : '';
    const fillings =
      this.fillings.get(kind) ??
      withOneMore(this.newBundles, reused ? [reused] : [])
        .filter(({ pieces }) => pieces.length > 0)
        .map((bundle) => ({ ...bundle, label: describePieces(bundle.pieces) }));
    this.fillings.set(kind, fillings);
    return fillings;
  }

  private physics(pipe: ExistingPipe, length: number): Pick<Piece, 'size' | 'roughness' | 'conductance'> {
    const roughness = this.medium.roughnessOf?.(pipe, length, this.demand) ?? pipe.roughness;
    return { size: pipe.size, roughness, conductance: this.medium.conductance(pipe.size, 1, roughness) };
  }

  private reusedPiece(pipe: ExistingPipe, length: number, { price }: Reuse): Piece {
    return {
      kind: 'reused',
      label: sizeLabel(pipe.size, this.sizeScale),
      price: price(pipe.size),
      ...this.physics(pipe, length),
    };
  }

  private freelySized({ base, slope }: PriceLine, reach: number, expense: number): Offer {
    const { medium, maxSize } = this;
    // A pipe that costs nothing would grow without end.
    if (expense === 0 && maxSize === Infinity) throw new InputError('a cost factor of 0 needs a maxSize');
    const bound = maxSize < Infinity ? { maxConductance: medium.conductance(maxSize, 1) * reach } : {};
    return {
      attributes: { fixedCost: base * expense, variableCost: (slope * expense) / reach, ...bound },
      pieces: (built) => {
        const conductance = built.conductance / reach;
        const size = sizeFor(medium, conductance);
        return [
          { kind: 'new', label: sizeLabel(size, this.sizeScale), size, conductance, price: base + slope * conductance },
        ];
      },
    };
  }
}
