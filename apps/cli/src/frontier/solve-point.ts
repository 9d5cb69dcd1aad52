import { solveDesign, type DesignOptions } from '@pbnd/design-solvers';
import { InputError, type Place } from '@pbnd/graph';
import { designNetwork } from '@pbnd/network-design';
import { importGraph } from '@pbnd/network-files';
import { answerStudy, buildPlan } from '@pbnd/planning';
import type { SerializedGraph } from 'graphology-types';
import type { Result } from '../solving/question.js';
import { withDemandFactor } from './demand-factors.js';
import type { Duty, Subject } from './subject.js';

export interface PointSettings {
  readonly graph: SerializedGraph;
  readonly parts: Subject['parts'];
  readonly options: Omit<DesignOptions, 'signal' | 'onProgress'>;
}

/** An error does not keep its class between threads, so bad input travels as data. */
export type PointAnswer = { readonly result?: Result; readonly refusal?: { reason: string; place: Place } };

/** Solves one point of a frontier in a worker. After Ctrl-C, a point that has not begun is left out. */
export async function solvePoint(
  settings: PointSettings,
  duty: Duty,
  signal: DesignOptions['signal'],
): Promise<PointAnswer> {
  if (signal?.aborted === true) return {};
  try {
    if (settings.parts) {
      const { study, network, catalogue } = settings.parts;
      const plan = buildPlan({ ...study, ...duty.settings }, network, catalogue);
      const { epsilon, method, timeLimit } = settings.options;
      return { result: (await answerStudy(plan, { epsilon, method, timeLimit, signal, remedies: false })).result };
    }
    if ('factor' in duty) {
      const graph = importGraph(withDemandFactor(settings.graph, duty.factor));
      return { result: await designNetwork(graph, { ...settings.options, signal }) };
    }
    return { result: solveDesign(importGraph(settings.graph), { ...settings.options, ...duty, signal }) };
  } catch (error) {
    if (error instanceof InputError && error.facts?.fault === 'out-of-reach') {
      const method = { method: 'propagation', methodReason: 'The limits settle the question.', seconds: 0 };
      return { result: { status: 'infeasible', reason: error.message, shortfalls: [], ...method } };
    }
    if (error instanceof InputError) return { refusal: { reason: error.reason, place: error.place } };
    throw error;
  }
}
