import type { Problem } from '../../../problem.js';
import type { Link } from './link.js';
import { Network } from './network.js';
import { reduceLinks } from './reduce.js';

/** The options still open to each link: those from `low` to `high`, both included. */
export class Domain {
  readonly network: Network;
  readonly low: Int32Array;
  readonly high: Int32Array;

  private constructor(network: Network) {
    const { links, optionStart, cost } = network;
    this.network = network;
    // Building a free option never hurts.
    this.low = Int32Array.from(links, ({ isRequired }, link) => {
      return optionStart[link] + (isRequired || cost[optionStart[link] + 1] === 0 ? 1 : 0);
    });
    this.high = Int32Array.from(links, (_, link) => optionStart[link + 1] - 1);
  }

  /** Every choice that some links offer, on their reduced network. */
  static of(problem: Problem, links: readonly Link[]): Domain {
    return new Domain(new Network(problem, reduceLinks(links, problem)));
  }

  copy(): Domain {
    const copy = new Domain(this.network);
    copy.copyFrom(this);
    return copy;
  }

  copyFrom(other: Domain): void {
    this.low.set(other.low);
    this.high.set(other.high);
  }

  restrict(link: number, low: number, high: number): void {
    if (low > this.low[link]) this.low[link] = low;
    if (high < this.high[link]) this.high[link] = high;
  }

  closeIfUndecided(link: number): void {
    if (!this.isBuilt(link)) this.high[link] = this.low[link];
  }

  isClosed(link: number): boolean {
    return this.high[link] === this.network.optionStart[link];
  }

  isBuilt(link: number): boolean {
    return this.low[link] > this.network.optionStart[link];
  }

  /** What every design in the domain costs at least. */
  committedCost(): number {
    const { cost } = this.network;
    let total = 0;
    for (let link = 0; link < this.low.length; link++) total += cost[this.low[link]];
    return total;
  }

  /** The same choices on a network of its own, which closed links no longer burden. */
  compact(): Domain {
    return Domain.of(this.network.problem, this.toLinks());
  }

  /** The links that are not closed, with their open options alone. */
  private toLinks(): Link[] {
    const { links, optionStart, cost } = this.network;
    return links.flatMap((original, link) => {
      if (this.isClosed(link)) return [];
      const [from, to] = [this.low[link] - optionStart[link], this.high[link] - optionStart[link]];
      const options = original.options.slice(Math.max(from - 1, 0), to);
      return [{ ...original, options, isRequired: cost[this.low[link]] > 0 }];
    });
  }
}
