import type { Incumbent } from '../incumbent.js';
import type { Domain } from '../model/domain.js';
import type { Network } from '../model/network.js';
import { NEIGHBOURHOODS } from '../tuning.js';
import { searchWithin } from './sub-search.js';

/** A kind of neighbourhood: outside a region of `regionSize` nodes, built links may change by `reach` options. */
interface Kind {
  readonly reach: number;
  regionSize: number;
  work: number;
}

/** The nodes nearest to a centre, by the number of links. */
function regionAround({ adjacency }: Network, centre: number, size: number): Set<number> {
  const { start, neighbour } = adjacency;
  const region = new Set([centre]);
  for (const node of region) {
    for (let arc = start[node]; arc < start[node + 1] && region.size < size; arc++) region.add(neighbour[arc]);
  }
  return region;
}

/**
 * Large neighbourhood search: solves a region around a link of the best design afresh, while elsewhere the design keeps
 * its links. Regions grow as long as they are solved quickly.
 */
export class Neighbourhoods {
  private readonly root: Domain;
  private readonly incumbent: Incumbent;
  private readonly price: number;
  private readonly kinds: Kind[];
  private credit = 0;
  private failures = 0;
  private position = 0;

  constructor(root: Domain, incumbent: Incumbent, price: number) {
    this.root = root;
    this.incumbent = incumbent;
    this.price = price;
    const reaches = root.network.links.some((link) => link.options.length > 1) ? [0, 2] : [0];
    this.kinds = reaches.map((reach) => ({ reach, regionSize: NEIGHBOURHOODS.firstRegion, work: 0 }));
  }

  get isDue(): boolean {
    return this.credit > 0;
  }

  /** Allows for more searches, in proportion to work spent on the proof. */
  grant(work: number): void {
    this.credit += (work * NEIGHBOURHOODS.workShare) / (1 + this.failures / NEIGHBOURHOODS.patience);
  }

  improve(design: Float64Array): void {
    const { incumbent } = this;
    const kind = this.kinds.reduce((least, other) => (other.work < least.work ? other : least));
    const before = incumbent.cost;
    const { work, isComplete } = searchWithin(this.neighbourhoodOf(design, kind), incumbent, this.price);
    const size = kind.regionSize * (isComplete ? NEIGHBOURHOODS.growth : NEIGHBOURHOODS.shrinkage);
    kind.regionSize = Math.max(NEIGHBOURHOODS.leastRegion, Math.min(this.root.network.nodeCount, size));
    kind.work += work;
    this.failures = incumbent.cost < before * (1 - NEIGHBOURHOODS.worthwhile) ? 0 : this.failures + 1;
    if (this.failures > 0) this.credit -= work;
  }

  private neighbourhoodOf(design: Float64Array, { reach, regionSize }: Kind): Domain {
    const domain = this.root.copy();
    const { network } = domain;
    const { tail, head, optionStart } = network;
    const options = network.optionsOf(design);
    const used = tail.filter((_, link) => options[link] > optionStart[link]);
    // Steps of the golden ratio spread the centres evenly.
    this.position = (this.position + (Math.sqrt(5) - 1) / 2) % 1;
    const region = regionAround(network, used[Math.floor(this.position * used.length)], regionSize);
    options.forEach((option, link) => {
      if (region.has(tail[link]) && region.has(head[link])) return;
      if (option === optionStart[link]) domain.closeIfUndecided(link);
      else domain.restrict(link, Math.max(option - reach, optionStart[link] + 1), option + reach);
    });
    return domain;
  }
}
