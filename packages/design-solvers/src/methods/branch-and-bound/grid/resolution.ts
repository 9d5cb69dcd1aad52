import type { Network } from '../model/network.js';
import type { PricedFlow } from '../relaxation/priced-flow.js';
import { GRID } from '../tuning.js';

/** About what a grid of one step would lose of the bound of a relaxed flow. The loss falls with the steps squared. */
export function lossAtOneStep({ exponent, knee }: Network, { flow, envelopes }: PricedFlow): number {
  let total = 0;
  flow.forEach((signed, link) => {
    if (signed === 0) return;
    const amount = Math.abs(signed);
    const segment = envelopes.segmentAt(link, amount);
    const typical = Math.max(amount, Math.min(1, knee[envelopes.upper[segment]] / envelopes.fullLoad));
    total += envelopes.energyAt(segment, amount) / typical ** 2;
  });
  return (envelopes.price * total * exponent * (exponent + 1)) / 8;
}

/**
 * The number of steps for a grid that loses about `wantedLoss`, or the finest that fits. Undefined if that would lose
 * more than `worstLoss`, as where flow spreads thinly over many links.
 */
export function chooseSteps(
  network: Network,
  relaxed: PricedFlow,
  wantedLoss: number,
  worstLoss: number,
): number | undefined {
  const loss = lossAtOneStep(network, relaxed);
  const wanted = Math.max(GRID.leastSteps, Math.ceil(Math.sqrt(loss / wantedLoss)));
  const steps = Math.min(wanted, GRID.mostSteps, Math.floor(GRID.mostLabels / (2 * network.edgeCount)));
  return steps >= GRID.leastSteps && loss / steps ** 2 <= worstLoss ? steps : undefined;
}
