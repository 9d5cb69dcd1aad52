import type { Domain } from '../model/domain.js';
import type { Mixture } from '../relaxation/mixture.js';
import { FLOW_TREE } from '../tuning.js';
import type { Split } from './branch-node.js';
import type { PseudoCosts } from './pseudo-costs.js';

/** A split, with how much cost each branch must move in the relaxed design. */
export interface Candidate extends Split {
  readonly downShift: number;
  readonly upShift: number;
  readonly score: number;
}

/** Favours splits that raise the bound on both sides. */
export function scoreOf(downGain: number, upGain: number): number {
  const floor = 1e-3 * (downGain + upGain);
  return (downGain + floor) * (upGain + floor);
}

/** Any split that is left, for when the relaxed design mixes nothing and yet does not settle its domain. */
function anySplit({ low, high }: Domain): Candidate[] {
  const link = low.findIndex((option, index) => option < high[index]);
  return link < 0 ? [] : [{ link, option: (low[link] + high[link]) >> 1, downShift: 0, upShift: 0, score: 0 }];
}

/** The most promising splits of the links that a relaxed design mixes, best first; none if all is decided. */
export function findCandidates({ least, most, meanCost }: Mixture, domain: Domain, history: PseudoCosts): Candidate[] {
  const { cost } = domain.network;
  const best: Candidate[] = [];
  for (let link = 0; link < least.length; link++) {
    if (least[link] === most[link]) continue;
    let option = least[link];
    while (option + 1 < most[link] && cost[option + 1] <= meanCost[link]) option++;
    const share = (meanCost[link] - cost[least[link]]) / (cost[most[link]] - cost[least[link]]);
    const downShift = share * (cost[most[link]] - cost[option]);
    const upShift = (1 - share) * (cost[option + 1] - cost[least[link]]);
    const score = scoreOf(downShift * history.rate(link, false), upShift * history.rate(link, true));
    let rank = best.length;
    while (rank > 0 && best[rank - 1].score < score) rank--;
    if (rank === FLOW_TREE.maxCandidates) continue;
    best.splice(rank, 0, { link, option, downShift, upShift, score });
    if (best.length > FLOW_TREE.maxCandidates) best.pop();
  }
  return best.length > 0 ? best : anySplit(domain);
}
