import type { Incumbent } from '../incumbent.js';
import type { Domain } from '../model/domain.js';
import { FlowTree } from '../search/flow-tree.js';

/** Smaller improvements are not worth a search. */
const LEAST_GAIN = 2e-4;
/** What it takes to compact a domain, for each of its links. */
const SETUP_WORK = 50;

export interface SubSearch {
  readonly work: number;
  /** Whether the domain holds nothing much better than the best design now known. */
  readonly isComplete: boolean;
}

/** Looks for a better design in a narrow domain, by a short branch and bound that starts at a price on energy. */
export function searchWithin(domain: Domain, incumbent: Incumbent, price: number, maxWork = 3e5): SubSearch {
  const cutoff = (): number => incumbent.cutoffFor(incumbent.cost * (1 - LEAST_GAIN));
  const tree = new FlowTree(domain.compact(), { incumbent, cutoff }, price);
  while (!tree.isExhausted && tree.work < maxWork && !incumbent.pollStop()) tree.advance();
  return { work: tree.work + SETUP_WORK * domain.network.edgeCount, isComplete: tree.isExhausted };
}
