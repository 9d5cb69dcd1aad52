import { frontierDuties, type FrontierDuty } from '@pbnd/design-solvers';
import { InputError, withPlace } from '@pbnd/graph';
import { verifyNetworkDesign } from '@pbnd/network-design';
import { openFile, type OpenedFile } from '@pbnd/network-files';
import { planAxis, type NetworkPlan, type NetworkStudy, type PlanAxis } from '@pbnd/planning';
import type { AbstractGraph } from 'graphology-types';
import { basename } from 'node:path';
import { withFlagHint } from '../flag-hint.js';
import { positiveFlag, type InstanceFlags, type SolverFlags } from '../flags.js';
import { inputName, readInputFile } from '../io/input.js';
import { readInstance } from '../io/read-instance.js';
import { isPlanned, loadPlan } from '../plan/load-plan.js';
import { refuseStudyFlags, studyFlagsIn } from '../plan/study-flags.js';
import { isNetworkQuestion, type Result } from '../solving/question.js';
import { demandFactors } from './demand-factors.js';
import { wholeNetworkSubject } from './network-subject.js';

export interface SubjectFlags extends Omit<InstanceFlags, 'demand'>, SolverFlags {
  readonly vary?: 'bound' | 'demand' | 'outlet' | 'pressure' | 'growth';
  readonly demand?: string;
  readonly from?: string;
  readonly to?: string;
  readonly points?: number;
}

/** What one point asks: of the paper's question a bound and a demand, of a network question a factor on all demands. */
export type Duty = (FrontierDuty | { readonly factor: number } | { readonly value: number }) & {
  /** With `parts`: what it changes in the study. */
  readonly settings?: Partial<NetworkStudy>;
};
export type Sample = Duty & { readonly result: Result };
export type Point = Sample & { readonly cost: number; readonly lowerBound: number };

/** What a frontier is traced for, and the terms in which it is shown. */
export interface Subject {
  readonly graph: AbstractGraph;
  readonly overrides: InstanceFlags;
  /** If each point is a study of its own, since the instance alone does not hold all that is asked. */
  readonly parts?: Pick<NetworkPlan, 'study' | 'network' | 'catalogue'>;
  readonly duties: readonly Duty[];
  readonly inputs: readonly string[];
  readonly title: string;
  readonly valueName: string;
  /** Only a study has them. */
  readonly units?: { readonly value: string; readonly cost: string };
  readonly note?: string;
  /** Of a duty of the paper's question. */
  readonly axisValue?: (duty: FrontierDuty) => number;
}

const OUTLET_NOTE = "The flow and the medium's properties are those at the study's own outlet.";

function networkSubject(path: string, graph: AbstractGraph, flags: SubjectFlags): Subject {
  if ((flags.vary ?? 'demand') !== 'demand' && flags.vary !== 'growth') {
    throw new InputError('a network question varies only its demand', { field: '--vary' });
  }
  const overrides = { exponent: flags.exponent };
  // Bad input is reported with the file's own numbers, before they are scaled.
  withFlagHint(() => withPlace({ file: inputName(path) }, () => verifyNetworkDesign(graph, { edges: [] }, overrides)));
  const [from, to] = [positiveFlag(flags.from, '--from'), positiveFlag(flags.to, '--to')];
  const duties = demandFactors({ from, to, points: flags.points }).map((factor) => ({ factor }));
  const title = `Least cost against demand: ${basename(inputName(path))}`;
  return { graph, overrides, duties, inputs: [path], title, valueName: 'Factor on all demands' };
}

function instanceSubject(path: string, file: OpenedFile, flags: SubjectFlags): Subject {
  refuseStudyFlags(flags);
  const graph = readInstance(file);
  if (withPlace({ file: inputName(path) }, () => isNetworkQuestion(graph, flags)))
    return networkSubject(path, graph, flags);
  if (flags.vary !== undefined && flags.vary !== 'bound' && flags.vary !== 'demand') {
    throw new InputError(`${flags.vary} is for a study; use bound or demand`, { field: '--vary' });
  }
  const { source, sink, exponent, potentialBound, points } = flags;
  const vary = flags.vary === 'demand' ? 'demand' : 'potentialBound';
  const overrides = { source, sink, exponent, potentialBound, demand: positiveFlag(flags.demand, '--demand') };
  const [from, to] = [positiveFlag(flags.from, '--from'), positiveFlag(flags.to, '--to')];
  // A table that is swept between two bounds needs no third one.
  if (vary === 'potentialBound' && !graph.hasAttribute(vary)) overrides.potentialBound ??= from ?? to;
  const duties = withFlagHint(() =>
    withPlace({ file: inputName(path) }, () => frontierDuties(graph, { ...overrides, vary, from, to, points })),
  );
  const valueName = vary === 'demand' ? 'Demand' : 'Potential bound';
  const title = `Least cost against ${valueName.toLowerCase()}: ${basename(inputName(path))}`;
  return { graph, overrides, duties, inputs: [path], title, valueName, axisValue: (duty) => duty[vary] };
}

/** The same range, in equal steps of the user's unit. */
function spacedEvenly(duties: readonly FrontierDuty[], axis: PlanAxis): FrontierDuty[] {
  if (duties.length < 2) return [...duties];
  const [last, first] = [duties[0], duties[duties.length - 1]].map((duty) => axis.fromInstance(duty.potentialBound));
  return duties.map(({ demand }, index) => {
    return { potentialBound: axis.toInstance(first + ((last - first) * index) / (duties.length - 1)), demand };
  });
}

async function studySubject(path: string, file: OpenedFile, flags: SubjectFlags): Promise<Subject> {
  if ((flags.exponent ?? flags.potentialBound) !== undefined) {
    throw new InputError("--exponent and --potential-bound follow from a study's medium, inlet and outlet");
  }
  const first = flags.vary === 'pressure' && flags.from !== undefined ? { minPressure: flags.from } : {};
  const { plan, inputs } = await loadPlan(path, file, { ...studyFlagsIn(flags), ...first });
  if (plan.wholeNetwork) return wholeNetworkSubject(plan, inputs, flags);
  const { graph, study, network, catalogue } = plan;
  const byDemand = (flags.vary ?? 'demand') === 'demand' || flags.vary === 'growth';
  const axis = planAxis(plan, byDemand ? 'demand' : 'outlet');
  const vary = byDemand ? 'demand' : 'potentialBound';
  const [low, high] = (['from', 'to'] as const).map((end) => {
    return flags[end] === undefined ? undefined : axis.toInstance(axis.parse(flags[end], `--${end}`));
  });
  // A higher outlet is a smaller bound, and by default the outlet only rises from the study's own.
  const ownBound = graph.getAttribute('potentialBound') as number;
  const ends = byDemand ? { from: low, to: high } : { from: high, to: low ?? ownBound };
  const spaced = frontierDuties(graph, { vary, ...ends, points: flags.points });
  const duties = byDemand ? spaced : spacedEvenly(spaced, axis);
  const axisValue = (duty: FrontierDuty): number => Number(axis.fromInstance(duty[vary]).toPrecision(12));
  // Water must not boil on high ground, which only the study itself can see to.
  const isWater = study.medium === 'water';
  const asStudy = (duty: FrontierDuty): Duty => ({
    ...duty,
    settings: { [byDemand ? 'demand' : 'outlet']: `${axisValue(duty)} ${axis.unit}` },
  });
  return {
    graph,
    overrides: {},
    parts: isWater ? { study, network, catalogue } : undefined,
    duties: isWater ? duties.map(asStudy) : duties,
    inputs,
    title: study.title ?? `Least cost against ${axis.name.toLowerCase()}`,
    valueName: axis.name,
    units: { value: axis.unit, cost: catalogue.priceUnit.money },
    note: byDemand || isWater ? undefined : OUTLET_NOTE,
    axisValue,
  };
}

export async function loadSubject(path: string, flags: SubjectFlags): Promise<Subject> {
  const file = openFile(readInputFile(path));
  return (isPlanned(file, studyFlagsIn(flags)) ? studySubject : instanceSubject)(path, file, flags);
}
