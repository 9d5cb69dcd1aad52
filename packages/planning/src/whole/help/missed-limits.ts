import type { ChosenEdge, ScenarioState } from '@pbnd/network-design';
import type { ReportLimit } from '../../answer/report.js';
import { builtEdges, Running } from '../built.js';
import type { PlannedLoading } from '../loadings.js';
import type { NetworkPlan } from '../network-plan.js';
import { NetworkFigures } from '../report/figures.js';
import { readLimits, toLimit, type Reading } from '../report/limits.js';

const MISSED = -1e-6;

/** The limits that a design misses, the worst first, each in the loading where it is worst. */
export function missedLimits(
  plan: NetworkPlan,
  edges: readonly ChosenEdge[],
  cases: readonly { readonly loading: PlannedLoading; readonly state: ScenarioState }[],
): ReportLimit[] {
  const { context } = plan;
  const [figures, built] = [new NetworkFigures(plan), builtEdges(context, edges)];
  const worst = new Map<string, Reading>();
  for (const { loading, state } of cases) {
    readLimits(figures, built, new Running(context.loadings[0], loading, state), (reading) => {
      const key = `${reading.limit} ${reading.node ?? reading.corridor}`;
      if (reading.slack < (worst.get(key)?.slack ?? MISSED)) worst.set(key, reading);
    });
  }
  return [...worst.values()].sort((a, b) => a.slack - b.slack).map((reading) => toLimit(reading, figures));
}
