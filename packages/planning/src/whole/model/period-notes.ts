import { quote } from '@pbnd/graph';
import { formatQuantity } from '../../units/format.js';
import type { NetworkPlan } from '../network-plan.js';
import type { Findings } from '../report/report-network.js';
import type { PeriodRun } from './run-period.js';

/** In m. */
const LOWER = 0.1;

const BOUNDS = {
  patterns:
    "The lower bound rests on the model's start and on the worst instants of its patterns, which no design can change.",
  period:
    "The lower bound rests only on the model's start, with its tanks at their first levels, as all later states depend on the design. The true gap may be far smaller.",
  start:
    'The lower bound is only the price of the cheapest sizes, as emitters, leaks, general-purpose valves or controls on pressures make every state depend on the design.',
};

/** What a report says of the run over the period; `run` is absent if no design has passed it. */
export function periodFindings({ network, study }: NetworkPlan, run: PeriodRun | undefined): Findings {
  const bound = BOUNDS[network.model?.dynamics ?? 'start'];
  if (run === undefined) {
    return {
      assumptions: [bound],
      warnings: ["no design was found that holds over the whole period in EPANET's engine"],
    };
  }
  const isFeet = network.lengthUnit === 'ft';
  const lowered = [...run.drawn].flatMap(([key, drop]) =>
    drop > LOWER
      ? `the tank ${quote(key)} ends the period ${formatQuantity(isFeet ? drop / 0.3048 : drop, isFeet ? 'ft' : 'm')} lower than it began; a longer Duration shows whether the design lasts`
      : [],
  );
  const demands = study.nodes === undefined ? '' : " That run takes the model's own demands, not a table's.";
  return {
    loadings: run.worst ? [run.worst] : [],
    assumptions: [
      `EPANET's engine confirms the first loading's limits at every step of the model's period; the tightest is shown as a loading.${demands}`,
      bound,
    ],
    warnings: lowered,
  };
}
