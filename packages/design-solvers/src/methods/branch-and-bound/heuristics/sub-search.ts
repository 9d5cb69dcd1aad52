import type { Incumbent } from '../incumbent.js';
import type { Domain } from '../model/domain.js';
import { FlowTree } from '../search/flow-tree.js';
import { NEIGHBOURHOODS } from '../tuning.js';

export interface SubSearch {
  readonly work: number;
  /** Whether the domain holds nothing much better than the best design now known. */
  readonly isComplete: boolean;
}

/** Looks for a better design in a narrow domain, by a short branch and bound that starts at a price on energy. */
export function searchWithin(
  domain: Domain,
  incumbent: Incumbent,
  price: number,
  maxWork: number = NEIGHBOURHOODS.regionWork,
): SubSearch {
  const cutoff = (): number => incumbent.cutoffFor(incumbent.cost * (1 - NEIGHBOURHOODS.leastGain));
  const tree = new FlowTree(domain.compact(), { incumbent, cutoff }, price);
  while (!tree.isExhausted && tree.work < maxWork && !incumbent.pollStop()) tree.advance();
  return { work: tree.work + NEIGHBOURHOODS.setupWork * domain.network.edgeCount, isComplete: tree.isExhausted };
}

/** Searches the links on which a design and a flow differ; the others stay built, or unbuilt. */
export function searchBetween(
  root: Domain,
  design: Float64Array,
  flow: ArrayLike<number>,
  incumbent: Incumbent,
  price: number,
): SubSearch {
  const { optionStart } = root.network;
  const crossing = root.copy();
  root.network.optionsOf(design).forEach((option, link) => {
    const isInDesign = option > optionStart[link];
    if (!isInDesign && flow[link] === 0) crossing.closeIfUndecided(link);
    else if (isInDesign && flow[link] !== 0) crossing.restrict(link, optionStart[link] + 1, root.high[link]);
  });
  return searchWithin(crossing, incumbent, price, NEIGHBOURHOODS.crossingWork);
}
