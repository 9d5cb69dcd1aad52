/** How a round cools. The temperatures are in cost for the whole network. */
export interface Round {
  readonly steps: number;
  readonly hot: number;
  readonly cold: number;
}

const FIRST_STEPS = 32;
const GROWTH_OF_STEPS = 1.1;
const LEAST_ROUNDS = 5;
/** A round ends at this share of its first temperature, or warmer if the one before gained much. */
const COOLING = 0.45;
/** Shares of the gap. Steps are as long as the temperature, so it stays at the first while the bound still travels. */
const [FIRST_FLOOR, LAST_FLOOR] = [0.1, 0.01];
const TRAVELLING = 0.02;
/** The share of the gap that a round must close to be worth more than branching, up to this many links. */
const WORTH_A_ROUND = 0.05;
const FEW_LINKS = 50;
const QUICK_LINKS = 150;

/** At most 1. Prices take longer to spread through a larger network, so it must cool, and they must grow, more slowly. */
export function paceOf(linkCount: number): number {
  return Math.min(1, Math.sqrt(QUICK_LINKS / linkCount));
}

/**
 * A smaller domain begins at its parent's prices, and gets one short round. In a large network a branch gains a small part
 * of the gap, which heat would blur, so the round is cooler and longer.
 */
export function roundBelowRoot(gap: number, linkCount: number): Round {
  const smallness = Math.max(0.2, Math.min(1, (0.8 * FEW_LINKS) / linkCount));
  const steps = Math.round(48 / Math.sqrt(smallness));
  return { steps, hot: 0.5 * smallness ** 0.75 * gap, cold: 0.2 * smallness * gap };
}

/** The rounds at the root: ever longer and colder, until they no longer pay. */
export class RootSchedule {
  round: Round;
  private count = 0;
  private idle = 0;
  private floor = FIRST_FLOOR;

  constructor(
    heat: number,
    private readonly linkCount: number,
  ) {
    this.round = { steps: FIRST_STEPS, hot: heat, cold: COOLING * heat };
  }

  /** Plans the next round from what the last one gained. False if there is to be none. */
  advance(gained: number, gap: number): boolean {
    const gain = this.count++ === 0 ? 0 : gained;
    // Branching divides one link at a time, so the more there are, the longer the root's own progress is worth more.
    const smallness = Math.min(1, FEW_LINKS / this.linkCount);
    this.idle = gain < WORTH_A_ROUND * smallness * gap ? this.idle + 1 : 0;
    if (this.count >= LEAST_ROUNDS && this.idle >= (smallness < 0.5 ? 3 : 1)) return false;
    if (this.count > 1 && gain < TRAVELLING * gap) this.floor = Math.max(LAST_FLOOR, 0.8 * this.floor);
    const hot = Math.max(this.round.cold, this.floor * gap);
    const cold = hot * COOLING ** (paceOf(this.linkCount) / (1 + (gain / hot) ** 2));
    this.round = { steps: Math.round(GROWTH_OF_STEPS * this.round.steps), hot, cold };
    return true;
  }
}
