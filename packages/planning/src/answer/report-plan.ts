import type { Design, DesignResult, Infeasible } from '@pbnd/graph';
import type { NetworkResult } from '@pbnd/network-design';
import type { NetworkPlan } from '../whole/network-plan.js';
import { reportNetwork } from '../whole/report/report-network.js';
import type { Plan } from '../plan/build-plan.js';
import { countOf, formatNumber, formatQuantity, roundSafely } from '../units/format.js';
import { fromSi } from '../units/units.js';
import { billOf, costSummary, outcomeOf, STOPPED_WITHOUT_DESIGN } from './outcome.js';
import { PlanFigures } from './plan-figures.js';
import { describeBarriers, planAssumptions, planWarnings } from './plan-notes.js';
import { profileOf } from './profile.js';
import type { BillLine, DesignReport } from './report.js';
import { backdropOf } from './scales.js';

function explainInfeasible(
  { context }: Plan,
  result: Infeasible,
): Pick<DesignReport, 'reason' | 'greatestDemand' | 'leastInlet'> {
  const { medium, source, sink, demand, inlet, leastOutlet, barriers } = context;
  if (result.leastPotentialDrop === Infinity) {
    const cause = barriers.size > 0 ? ` Water cannot be lifted ${describeBarriers(context)}.` : '';
    return { reason: `No chain of usable corridors joins ${source.name} to ${sink.name}.${cause}`, greatestDemand: 0 };
  }
  const needed = medium.potential(leastOutlet, sink.site.elevation ?? 0) + result.leastPotentialDrop;
  const leastInlet = fromSi(medium.level(needed, source.site.elevation ?? 0), inlet.scale);
  const greatestDemand = fromSi(result.greatestDemand, demand.scale);
  const reason =
    `Even with every corridor filled, only ${formatQuantity(roundSafely(greatestDemand, Math.floor), demand.scale.symbol)} arrives. ` +
    `The demand needs an inlet of about ${formatQuantity(roundSafely(leastInlet, Math.ceil), inlet.scale.symbol)}, ` +
    `larger sizes, or more ${medium.noun}s side by side.`;
  return { reason, greatestDemand, leastInlet };
}

function designSummary(
  { context, study }: Plan,
  design: Design,
  figures: PlanFigures,
  bill: readonly BillLine[],
): DesignReport['summary'] {
  const { medium, source, sink, demand, inlet, outlet } = context;
  const totals = (['new', 'reused'] as const).flatMap((kind) => {
    const lines = bill.filter((line) => line.kind === kind);
    const total = (figure: 'length' | 'count'): number => lines.reduce((sum, line) => sum + (line[figure] ?? 0), 0);
    const value = `${formatQuantity(total('length'), figures.lengthScale.symbol)} in ${countOf(total('count'), medium.noun)}`;
    return lines.length > 0 ? [{ label: kind === 'new' ? 'New' : 'Reused', value }] : [];
  });
  const level = (si: number): string => formatQuantity(fromSi(si, inlet.scale), inlet.scale.symbol);
  const ends = `${level(inlet.si)} at ${source.name}, ${level(figures.level(sink.site.key))} at ${sink.name} (at least ${level(outlet.si)})`;
  if (study.medium !== 'dc') return [...totals, { label: 'Pressure', value: ends }];
  const drop = figures.load * design.potentialDrop;
  const watts = drop * figures.load * demand.si;
  const loss = `${watts < 1e6 ? formatQuantity(watts / 1e3, 'kW') : formatQuantity(watts / 1e6, 'MW')}, ${formatNumber((100 * drop) / inlet.si, 2)} % of the power sent`;
  return [...totals, { label: 'Voltage', value: ends }, { label: 'Loss', value: loss }];
}

function reportSimplePlan(plan: Plan, result: DesignResult): DesignReport {
  const { medium, source, sink, demand, inlet, outlet } = plan.context;
  const design = result.edges ? result : undefined;
  const figures = new PlanFigures(plan, design);
  const pipes = figures.pipes();
  const nodes = figures.nodes(pipes);
  const bill = billOf(pipes);
  const units = figures.units();
  const amount = formatQuantity(demand.value, demand.scale.symbol);
  const baseUnit = plan.study.medium === 'dc' ? 'A' : medium.feelsHeight ? 'm³/s' : 'kg/s';
  const inBaseUnit = baseUnit === demand.scale.symbol ? '' : ` (${formatQuantity(figures.load * demand.si, baseUnit)})`;
  return {
    version: 1,
    title: plan.study.title ?? `${amount} of ${medium.label} from ${source.name} to ${sink.name}`,
    medium: plan.study.medium,
    ...outcomeOf(result),
    ...(result.status === 'infeasible'
      ? explainInfeasible(plan, result)
      : !design && { reason: STOPPED_WITHOUT_DESIGN }),
    source: source.site.key,
    sink: sink.site.key,
    demand: demand.value,
    outlet: fromSi(outlet.si, inlet.scale),
    units,
    summary: [
      ...costSummary(result, units.cost),
      { label: 'Demand', value: `${amount} of ${medium.label}${inBaseUnit}` },
      ...(design ? designSummary(plan, design, figures, bill) : []),
      ...(plan.catalogue.illustrative ? [{ label: 'Prices', value: 'illustrative, from the built-in catalogue' }] : []),
    ],
    bill,
    pipes,
    nodes,
    profile: profileOf(pipes, source.site.key, figures, medium.exponent === 2),
    assumptions: planAssumptions(plan, figures),
    warnings: [...planWarnings(plan, figures, pipes, nodes), ...(result.warnings ?? [])],
    geographic: plan.network.geographic,
    crs: plan.network.crs,
    backdrop: backdropOf(plan.network, [source.name, sink.name]),
  };
}

/** What a solver made of `plan.graph`, in the units that the study and its files use. It shows the design as it is. */
export function reportPlan(plan: Plan, result: DesignResult): DesignReport;
export function reportPlan(plan: NetworkPlan, result: NetworkResult): DesignReport;
export function reportPlan(plan: Plan | NetworkPlan, result: DesignResult | NetworkResult): DesignReport {
  return plan.wholeNetwork
    ? reportNetwork(plan, result as NetworkResult)
    : reportSimplePlan(plan, result as DesignResult);
}
