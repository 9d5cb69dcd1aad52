import type { Incumbent } from '../incumbent.js';
import type { Domain } from '../model/domain.js';
import { ANNEALING } from '../tuning.js';
import { Annealer } from './annealer.js';
import { searchBetween } from './sub-search.js';

/**
 * Anneals the relaxed flow again and again, for ever longer. Each round freezes into other routes, so a search among
 * the links on which it differs from the best design can combine the better parts of both.
 */
export class AnnealingRounds {
  private readonly root: Domain;
  private readonly incumbent: Incumbent;
  private readonly price: number;
  private readonly relaxedFlow: Float64Array;
  private annealer: Annealer | undefined;
  private count = 0;
  private credit = 0;

  constructor(root: Domain, incumbent: Incumbent, price: number, relaxedFlow: Float64Array) {
    this.root = root;
    this.incumbent = incumbent;
    this.price = price;
    this.relaxedFlow = relaxedFlow;
  }

  get isDue(): boolean {
    return this.credit > 0;
  }

  /** Allows for more rounds, in proportion to work spent on the proof. */
  grant(work: number): void {
    this.credit += work * ANNEALING.workShare;
  }

  improve(): void {
    const { root, incumbent, price } = this;
    const { heats, growth } = ANNEALING;
    // A large mesh needs no more steps than a small one: the moves are local.
    const steps = Math.ceil(ANNEALING.firstSteps * growth ** this.count);
    const annealer = (this.annealer ??= new Annealer(root.network, incumbent));
    const [before, rival] = [annealer.work, incumbent.design];
    annealer.cool(this.relaxedFlow, price, heats[this.count % heats.length], steps);
    this.credit -= annealer.work - before;
    if (this.count++ > 0 && rival && !incumbent.isStopped) {
      this.credit -= searchBetween(root, rival, annealer.flow, incumbent, price).work;
    }
  }
}
