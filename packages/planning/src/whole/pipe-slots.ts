import { InputError, quote } from '@pbnd/graph';
import type { Work } from '../answer/report.js';
import { sizeScale } from '../media/levels.js';
import { aboveZero } from '../media/measures.js';
import type { Corridor, ExistingPipe, Wall } from '../network/network.js';
import type { Catalogue, CatalogueSize } from '../plan/catalogue.js';
import { readMaxSize, sizeLabel } from '../plan/offers.js';
import { readReuse, type Reuse } from '../plan/reuse.js';
import { formatQuantity } from '../units/format.js';
import { lengthUnit } from '../units/quantity.js';
import { fromSi, toSi, type Scale } from '../units/units.js';
import type { Actions } from './actions.js';
import type { Choice, Part, Slot } from './choice.js';
import type { PipeLaws } from './pipe-laws.js';
import { splitChoices } from './split.js';
import { setting, type Terms } from './terms.js';

/** A pipe is of a catalogue's size if it differs from it by less than this share, as 254 mm does from DN 250. */
const SAME_SIZE = 0.02;
const ROUNDING = 1 + 1e-9;

/** What the potentials can reach. */
export interface Reach {
  /** None is higher in any loading; `Infinity` if that is not known. */
  readonly highest: number;
  /** The one potential of all nodes at rest, if there is such a thing. */
  readonly atRest?: number;
}

/** What may be done with catalogue pipes in a corridor, as edges for the solver. */
export class PipeSlots {
  readonly sizeScale: Scale;
  readonly reuse: Reuse | undefined;
  /** Whether a rating limits some choice's potentials. */
  hasRatings = false;
  private readonly sizes: readonly CatalogueSize[];
  private readonly splitFrom: number;

  constructor(
    private readonly terms: Terms,
    private readonly laws: PipeLaws,
    private readonly catalogue: Catalogue,
    private readonly reach: Reach,
  ) {
    const { study } = terms;
    const maxSize = readMaxSize(study);
    this.sizeScale = sizeScale(study.medium, catalogue.sizeUnit);
    this.reuse = readReuse(study.reuse, catalogue);
    this.sizes = catalogue.sizes.filter(({ size, nominalSize = size }) => nominalSize <= maxSize * ROUNDING);
    if (this.sizes.length === 0) throw new InputError('is below every size of the catalogue', { field: 'maxSize' });
    this.splitFrom =
      setting('split', study.split, ({ value, unit }) => toSi(aboveZero(value), lengthUnit(unit))) ?? Infinity;
    if (this.splitFrom < Infinity && laws.headloss === 'darcy-weisbach') {
      throw new InputError('needs the law of Hazen-Williams or Manning, not Darcy-Weisbach', { field: 'split' });
    }
  }

  /** `peers` share its size, so a size must be rated for them all. */
  for(corridor: Corridor, actions: Actions, peers: readonly Corridor[] = [corridor]): Slot[] {
    const { existing } = corridor;
    const stays = existing && (['keep', 'parallel', 'replace', 'reline'] as const).some((it) => actions.has(it));
    const renews = actions.has('size') || (stays && actions.has('replace'));
    const [atRest, ownRest] = [peers, [corridor]].map((some) => this.pressureAtRest(some));
    const old = stays ? this.oldChoices(corridor, existing, actions) : [];
    const choices = [
      ...old.filter(({ rating = Infinity }) => rating * ROUNDING >= ownRest),
      ...(renews ? this.newChoices(corridor, stays ? 'replace' : 'new', atRest, peers.length === 1) : []),
    ];
    const required = !actions.has('omit');
    if (choices.length === 0 && required) {
      const { pressureScale: scale } = this.terms;
      const pressure = formatQuantity(fromSi(atRest, scale), scale.symbol);
      throw new InputError(`no pipe that may lie here is rated for the ${pressure} that it bears at rest`);
    }
    const { parallel = 1 } = this.terms.study;
    const count = stays ? (actions.has('parallel') ? parallel : 0) : actions.has('size') ? parallel - 1 : 0;
    const beside = count > 0 ? this.newChoices(corridor, stays ? 'parallel' : 'new', atRest, peers.length === 1) : [];
    return [
      ...(count < 0 && !required ? [] : [{ corridor, choices, required }]),
      ...Array.from({ length: count }, () => ({ corridor, choices: beside, required: false, beside: true })),
    ].filter((slot) => slot.choices.length > 0);
  }

  describe({ size }: ExistingPipe): Part {
    return { label: sizeLabel(size, this.sizeScale), size, cost: 0 };
  }

  private pressureAtRest(corridors: readonly Corridor[]): number {
    const { terms, reach } = this;
    if (reach.atRest === undefined) return -Infinity;
    const heights = corridors.flatMap(({ from, to, elevations = [] }) => [
      ...[from, to].map((key) => terms.elevation(key) ?? Infinity),
      ...elevations,
    ]);
    return terms.medium.level(
      reach.atRest,
      heights.reduce((a, b) => Math.min(a, b)),
    );
  }

  private oldChoices(corridor: Corridor, pipe: ExistingPipe, actions: Actions): Choice[] {
    const { laws, reuse, terms } = this;
    const { size, minorLoss, rating } = pipe;
    const expense = corridor.length * (corridor.costFactor ?? 1);
    const part = this.describe(pipe);
    const kept = { ...part, wall: laws.wall(size, [pipe], minorLoss), cost: expense * (reuse?.price(size) ?? 0) };
    const misfit = (entry: CatalogueSize): number =>
      Math.min(Math.abs(entry.size / size - 1), Math.abs((entry.nominalSize ?? 0) / size - 1));
    const lining = (actions.has('reline') ? this.catalogue.sizes : [])
      .filter((entry) => entry.reliningPrice !== undefined && misfit(entry) < SAME_SIZE)
      .sort((a, b) => misfit(a) - misfit(b))
      .at(0);
    const keep = this.choice(corridor, 'keep', kept, rating);
    if (lining === undefined) return [keep];
    const wall = laws.wall(size, [lining, laws.ownWall, terms.network.wall], minorLoss);
    return [
      keep,
      this.choice(corridor, 'reline', { ...part, wall, cost: expense * (lining.reliningPrice ?? 0) }, rating),
    ];
  }

  private newChoices(corridor: Corridor, work: Work, atRest: number, maySplit: boolean): Choice[] {
    const { laws, terms } = this;
    const { length, costFactor = 1, sizes: labels } = corridor;
    const stranger = labels?.find((wanted) => !this.catalogue.sizes.some(({ label }) => label === wanted));
    if (stranger !== undefined) throw new InputError(`the catalogue has no size ${quote(stranger)}`);
    // A file's wall is that of the pipe as it lies, which one beside it or in its place does not have.
    const own: Wall | undefined = work === 'new' ? corridor.wall : undefined;
    const minorLoss = work === 'parallel' ? 0 : corridor.wall?.minorLoss;
    const choices = this.sizes
      .filter(({ label, rating = Infinity }) => rating * ROUNDING >= atRest && (labels?.includes(label) ?? true))
      .map((entry) => {
        const { label, size, material, price, rating } = entry;
        const wall = laws.wall(size, [entry, laws.ownWall, own, terms.network.wall], minorLoss);
        return this.choice(corridor, work, { label, size, material, wall, cost: price * length * costFactor }, rating);
      });
    return maySplit && length >= this.splitFrom ? splitChoices(choices, laws.exponent) : choices;
  }

  private choice(corridor: Corridor, work: Work, part: Part, rating?: number): Choice {
    const { laws, terms } = this;
    const { medium, lowest } = terms;
    const { from, to, length, maxVelocity = terms.maxVelocity, maxLoss = terms.maxLoss } = corridor;
    const { size = NaN, wall = {} } = part;
    const law = { ...laws.law(size, length, wall) };
    // A gas is fastest, and loses most, where its pressure is lowest.
    const velocity = maxVelocity && maxVelocity / medium.intensity(1, size, lowest);
    const loss =
      maxLoss && laws.flowAt(law, medium.potential(lowest + maxLoss * length, 0) - medium.potential(lowest, 0));
    if (velocity ?? loss) law.capacity = Math.min(velocity ?? Infinity, loss ?? Infinity);
    for (const [name, key] of rating === undefined
      ? []
      : ([
          ['maxSourcePotential', from],
          ['maxTargetPotential', to],
        ] as const)) {
      const most = medium.potential(rating ?? Infinity, terms.elevation(key) ?? Infinity);
      if (most >= this.reach.highest) continue;
      law[name] = most;
      this.hasRatings = true;
    }
    return { work, parts: [part], law, mostFlow: { velocity, loss }, rating };
  }
}
