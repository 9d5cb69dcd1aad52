import { InputError, withPlace } from '@pbnd/graph';
import { findUnit, splitQuantity, type NetworkPlan } from '@pbnd/planning';
import { positiveFlag } from '../flags.js';
import { demandFactors } from './demand-factors.js';
import type { Duty, Subject, SubjectFlags } from './subject.js';

const USUAL_POINTS = 7;
const NOTE = 'A node with a least pressure of its own keeps it.';

function growthDuties({ study }: NetworkPlan, flags: SubjectFlags): Duty[] {
  const [low, high] = [positiveFlag(flags.from, '--from'), positiveFlag(flags.to, '--to')];
  const own = study.growth ?? 1;
  const from = low ?? (high !== undefined && high <= own ? high / 2 : own);
  const factors = demandFactors({ from, to: high ?? 1.6 * from, points: flags.points ?? USUAL_POINTS });
  return factors.map((factor) => ({ factor, settings: { growth: factor } }));
}

function pressureDuties({ study }: NetworkPlan, flags: SubjectFlags): { duties: Duty[]; unit: string } {
  const from = withPlace({ field: '--from' }, () => splitQuantity(flags.from ?? study.minPressure ?? ''));
  const to = withPlace({ field: '--to' }, () => (flags.to === undefined ? undefined : splitQuantity(flags.to)));
  const unit = findUnit(from.unit)?.symbol;
  if (unit === undefined) throw new InputError('needs a unit, such as m or bar', { field: '--from' });
  if (to && findUnit(to.unit)?.symbol !== unit) throw new InputError(`must be in ${unit} too`, { field: '--to' });
  const most = to?.value ?? from.value * (study.medium === 'dc' ? 1.03 : 1.6);
  const values = demandFactors({ from: from.value, to: most, points: flags.points ?? USUAL_POINTS });
  return { unit, duties: values.map((value) => ({ value, settings: { minPressure: `${value} ${unit}` } })) };
}

/** The frontier of a whole network: against its least pressure, or against the growth of its demands. */
export function wholeNetworkSubject(plan: NetworkPlan, inputs: readonly string[], flags: SubjectFlags): Subject {
  const { study, network, catalogue, graph, money } = plan;
  const byPressure = flags.vary !== undefined && flags.vary !== 'demand' && flags.vary !== 'growth';
  if (byPressure && (flags.from ?? study.minPressure) === undefined) {
    throw new InputError('missing; give the first least pressure, such as "20 m"', { field: '--from' });
  }
  const { duties, unit } = byPressure ? pressureDuties(plan, flags) : { duties: growthDuties(plan, flags), unit: '' };
  const valueName = byPressure ? `Least ${study.medium === 'dc' ? 'voltage' : 'pressure'}` : 'Factor on all demands';
  const sites = [network.sites, ...(network.loadings ?? []).map((loading) => loading.sites)].flat();
  const hasOwn = byPressure && sites.some(({ minPressure }) => minPressure !== undefined);
  return {
    ...{ graph, overrides: {}, parts: { study, network, catalogue }, duties, inputs, valueName },
    title: study.title ?? `Least cost against ${byPressure ? valueName.toLowerCase() : 'growth of demand'}`,
    units: { value: unit, cost: money },
    note: hasOwn ? NOTE : undefined,
  };
}
