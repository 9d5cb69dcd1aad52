import { InputError, type StopOptions } from '@pbnd/graph';
import { designNetwork, type NetworkDesign } from '@pbnd/network-design';
import type { ReportLimit } from '../../answer/report.js';
import type { NetworkPlan } from '../network-plan.js';
import { easingsOf, type Easing } from './easings.js';
import { missedLimits } from './missed-limits.js';

/** What designs for easier questions tell about one that has none. */
export interface Help {
  /** What the closest of them misses, the worst first; none if no single kind of limit is to blame. */
  readonly shortfalls: readonly ReportLimit[];
  /** Each rests on a design that was found. */
  readonly remedies: readonly string[];
}

const [SECONDS, TRIAL_SECONDS] = [6, 1.5];
const [LEAST_EXTENT, GREATEST_EXTENT] = [1e-3, 1e3];
/** Far less demand can fail too, as where supplies or pressures must not fall. */
const FAIR_EXTENT = 0.5;
/** They narrow the extent to about 1 %. */
const HALVINGS = 10;

function missedBy(plan: NetworkPlan, design: NetworkDesign): ReportLimit[] {
  const cases = plan.context.loadings.map((loading, at) => ({ loading, state: design.states[at] }));
  return missedLimits(plan, design.edges, cases);
}

/** Eases each kind of demand on the network in turn, by as little as gives a design. It takes a few seconds at most. */
export async function findHelp(plan: NetworkPlan, { timeLimit = Infinity, signal }: StopOptions): Promise<Help> {
  const deadline = performance.now() + 1000 * Math.min(SECONDS, timeLimit);
  async function anyDesign(easing: Easing, extent: number): Promise<NetworkDesign | undefined> {
    const left = (deadline - performance.now()) / 1000;
    if (left <= 0 || signal?.aborted) return undefined;
    let isFound = false;
    try {
      const result = await designNetwork(easing.graph(extent), {
        timeLimit: Math.min(left, TRIAL_SECONDS),
        onProgress: ({ cost }) => (isFound = cost < Infinity),
        signal: {
          get aborted(): boolean {
            return isFound || signal?.aborted === true;
          },
        },
      });
      return result.edges && result;
    } catch (error) {
      if (error instanceof InputError) return undefined;
      throw error;
    }
  }

  const cures: { easing: Easing; design: NetworkDesign; fails: number; holds: number }[] = [];
  for (const easing of easingsOf(plan)) {
    for (const extent of easing.isGradual ? [GREATEST_EXTENT, FAIR_EXTENT] : [GREATEST_EXTENT]) {
      const design = await anyDesign(easing, extent);
      if (design === undefined) continue;
      cures.push({ easing, design, fails: LEAST_EXTENT, holds: extent });
      break;
    }
  }
  for (let step = 0; step < HALVINGS; step++) {
    for (const cure of cures.filter(({ easing }) => easing.isGradual)) {
      const extent = Math.sqrt(cure.fails * cure.holds);
      const design = await anyDesign(cure.easing, extent);
      Object.assign(cure, design ? { design, holds: extent } : { fails: extent });
    }
  }
  const told = cures.flatMap(({ easing, design, holds }) => {
    const missed = easing.keepsChoices ? missedBy(plan, design) : [];
    const isTelling = easing.keepsChoices ? missed.length > 0 : !easing.isGradual || holds < GREATEST_EXTENT;
    return isTelling ? { missed, condition: easing.condition(holds, missed) } : [];
  });
  const closest = told.filter(({ missed }) => missed.length > 0);
  return {
    shortfalls: (closest.find(({ condition }) => condition) ?? closest.at(0))?.missed ?? [],
    remedies: told.flatMap(({ condition }) => (condition ? `A design exists ${condition}.` : [])),
  };
}
