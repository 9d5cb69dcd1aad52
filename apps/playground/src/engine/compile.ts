import { solveDesign, type DesignProgress } from '@pbnd/design-solvers';
import { InputError, type DesignResult } from '@pbnd/graph';
import { loadFile, type InputFile } from '@pbnd/network-files';
import {
  answerStudy,
  preparePlan,
  reportDesign,
  type AnswerOptions,
  type AnyResult,
  type NetworkStudy,
  type StudyAnswer,
} from '@pbnd/planning';
import type { AbstractGraph } from 'graphology-types';
import { TERMINALS } from '../work/settings.js';
import type { StudyWork, Work } from '../work/work.js';
import { requireTerminals, toGraph } from './instance.js';

/** Work as the solver takes it, and the way back. */
export interface Compiled {
  readonly graph: AbstractGraph;
  /** Whether it goes to the solver of whole networks, and not to the paper's. */
  readonly wholeNetwork: boolean;
  /** The key of the user's edge that an edge of `graph` lies on. */
  readonly edgeOf: (edge: string) => string;
  readonly answer: (options: AnswerOptions<AnyResult>) => StudyAnswer<AnyResult> | Promise<StudyAnswer<AnyResult>>;
}

/** An instance without units is no study, but is answered in the same shape. */
function answerInstance(graph: AbstractGraph, { onProgress, ...options }: AnswerOptions<AnyResult>): StudyAnswer {
  const answerOf = (result: DesignResult): StudyAnswer => ({ result, report: reportDesign(graph, result) });
  const watch = (progress: DesignProgress): void =>
    onProgress?.({ ...progress, best: () => answerOf(progress.best()) });
  return answerOf(solveDesign(graph, { ...options, onProgress: watch }));
}

export const loadFiles = ({ files }: StudyWork): Promise<InputFile[]> => Promise.all(files.map(loadFile));

function ask(field: string, reason = 'missing'): InputError {
  return new InputError(reason, { field }, { fault: 'missing-value' });
}

/** The study file of the work. */
export function toStudy({ title, study, pair }: StudyWork): NetworkStudy {
  const { medium, corridors, edits } = study;
  if (medium === undefined) throw ask('medium');
  if (corridors === undefined && (study.nodes !== undefined || !edits?.corridors?.length)) throw ask('corridors');
  const lacking = pair && TERMINALS.find((name) => study[name] === undefined);
  if (lacking) throw ask(lacking);
  return { version: 1, title, ...study, medium };
}

export async function compile(work: Work): Promise<Compiled> {
  if (work.kind === 'study') {
    const plan = preparePlan(toStudy(work), await loadFiles(work));
    return {
      graph: plan.graph,
      wholeNetwork: plan.wholeNetwork === true,
      edgeOf: (edge) => plan.graph.getEdgeAttribute(edge, 'corridor') as string,
      answer: (options) => answerStudy(plan, options),
    };
  }
  requireTerminals(work);
  if (work.edges.length === 0) throw new InputError('add edges that lead from the source to the sink');
  const graph = toGraph(work);
  return { graph, wholeNetwork: false, edgeOf: (edge) => edge, answer: (options) => answerInstance(graph, options) };
}
