import { solveDesign, type DesignProgress } from '@pbnd/design-solvers';
import { InputError, type DesignResult } from '@pbnd/graph';
import {
  answerStudy,
  reportDesign,
  reportPlan,
  type AnswerOptions,
  type DesignReport,
  type StudyAnswer,
} from '@pbnd/planning';
import type { AbstractGraph } from 'graphology-types';
import type { Work } from '../work/work.js';
import { requireTerminals, toGraph } from './instance.js';
import { toPlan } from './plan.js';

/** Work as the solver takes it, and the way back. */
export interface Compiled {
  readonly graph: AbstractGraph;
  /** The key of the user's edge that an edge of `graph` lies on. */
  readonly edgeOf: (edge: string) => string;
  readonly report: (result: DesignResult) => DesignReport;
  readonly answer: (options: AnswerOptions) => StudyAnswer | Promise<StudyAnswer>;
}

/** An instance without units is no study, but is answered in the same shape. */
function answerInstance(graph: AbstractGraph, { onProgress, ...options }: AnswerOptions): StudyAnswer {
  const answerOf = (result: DesignResult): StudyAnswer => ({ result, report: reportDesign(graph, result) });
  const watch = (progress: DesignProgress): void =>
    onProgress?.({ ...progress, best: () => answerOf(progress.best()) });
  return answerOf(solveDesign(graph, { ...options, onProgress: watch }));
}

export function compile(work: Work): Compiled {
  requireTerminals(work);
  if (work.edges.length === 0) throw new InputError('add edges that lead from the source to the sink');
  if (work.terms.kind === 'plan') {
    const plan = toPlan(work, work.terms);
    return {
      graph: plan.graph,
      edgeOf: (edge) => plan.graph.getEdgeAttribute(edge, 'corridor') as string,
      report: (result) => reportPlan(plan, result),
      answer: (options) => answerStudy(plan, options),
    };
  }
  const graph = toGraph(work);
  return {
    graph,
    edgeOf: (edge) => edge,
    report: (result) => reportDesign(graph, result),
    answer: (options) => answerInstance(graph, options),
  };
}
