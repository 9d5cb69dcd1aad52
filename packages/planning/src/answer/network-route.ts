import { InputError } from '@pbnd/graph';
import { designNetwork, verifyNetworkDesign, type NetworkOptions, type NetworkResult } from '@pbnd/network-design';
import type { AbstractGraph } from 'graphology-types';
import { findHelp, type Help } from '../whole/help/find-help.js';
import { PeriodSearch } from '../whole/model/period-search.js';
import type { NetworkPlan } from '../whole/network-plan.js';
import { reportNetwork } from '../whole/report/report-network.js';
import { gapAndStatus } from './outcome.js';
import type { Route } from './route.js';

const USUAL_EPSILON = 0.01;
/** Once the usual gap is proven, the search goes on for as long again, and this many seconds. */
const GRACE_SECONDS = 3;
/** Large looped networks never close their gap, so a run that asks for neither gap nor time ends after this. */
const USUAL_SECONDS = 50;

/** One per cent of a network is much money, and the last of it often takes a moment. So by default it is tried for. */
async function designWithGrace(graph: AbstractGraph, options: NetworkOptions): Promise<NetworkResult> {
  if (options.epsilon !== undefined) return designNetwork(graph, options);
  const start = performance.now();
  const { timeLimit = USUAL_SECONDS } = options;
  let deadline = Infinity;
  const rated = <Result extends NetworkResult>(result: Result): Result =>
    result.edges ? { ...result, ...gapAndStatus(result.cost, result.lowerBound, USUAL_EPSILON) } : result;
  const signal = {
    get aborted(): boolean {
      return options.signal?.aborted === true || performance.now() > deadline;
    },
  };
  const onProgress: NetworkOptions['onProgress'] = (progress) => {
    if (progress.gap <= USUAL_EPSILON)
      deadline = Math.min(deadline, start + 1000 * (2 * progress.seconds + GRACE_SECONDS));
    options.onProgress?.({ ...progress, best: () => rated(progress.best()) });
  };
  return rated(await designNetwork(graph, { ...options, epsilon: 0, timeLimit, signal, onProgress }));
}

export function networkRoute(plan: NetworkPlan): Route<NetworkResult> {
  let period: PeriodSearch | undefined;
  let help: Help | undefined;
  return {
    async solve({ method = 'auto', remedies = true, ...options }) {
      if (method !== 'auto') throw new InputError('is for a study of one source and one sink', { field: 'method' });
      period = plan.network.model?.dynamics && new PeriodSearch(plan, options);
      if (period) return period.solve();
      const result = await designWithGrace(plan.graph, options);
      if (result.edges || !remedies) return result;
      const timeLimit = (options.timeLimit ?? Infinity) - result.seconds;
      help = await findHelp(plan, { timeLimit, signal: options.signal });
      return result;
    },
    faultsOf: (design) => verifyNetworkDesign(plan.graph, design).faults,
    report: (result) => reportNetwork(plan, result, period?.findingsOf(result) ?? { help }),
  };
}
