import type { DesignResult } from '@pbnd/graph';
import type { AnyResult, StudyAnswer, StudyProgress } from '@pbnd/planning';
import type { Work } from '../work/work.js';
import type { Answer, SolveUpdate } from './answer.js';
import { compile } from './compile.js';
import { findConclusion } from './conclusion.js';
import { findRemedies } from './remedies.js';
import { JOBS } from './second-job.js';

/** A solve that is over sooner than this shows only its end, so that a slider does not make the map flicker. */
const QUIET_SECONDS = 0.15;
const PROGRESS_SECONDS = 0.1;
/** A design is reported again this often for the sake of its better bound. */
const RENEWAL_SECONDS = 1;
/** After reporting a design, the search goes on for at least this many times as long as that took. */
const REST_FACTOR = 12;

/**
 * The paper's solvers never yield, so each better design of theirs is reported at once, and the page can end the worker
 * at any time. A whole network's search hears its signal, and reports its designs at leisure.
 */
export async function solve(
  work: Work,
  report: (update: SolveUpdate) => void,
  signal?: AbortSignal,
): Promise<SolveUpdate> {
  const { graph, wholeNetwork, answer } = await compile(work);
  function answerOf({ result, report }: StudyAnswer<AnyResult>): Answer {
    const { methodReason } = result;
    if (wholeNetwork) return { report, methodReason, remedies: [] };
    const design = result as DesignResult;
    const [remedies, conclusion] = [findRemedies(work, design, report), findConclusion(graph, design)];
    return { report, methodReason, result: design, remedies, conclusion };
  }

  // The question can be put, so the page may drop the fault of the one before.
  report({});
  let progressAt = 0;
  let sent = { cost: Infinity, seconds: 0, rest: 0 };
  function onProgress({ best, ...progress }: StudyProgress<AnyResult>): void {
    const { cost, seconds } = progress;
    const [isBetter, since] = [cost < sent.cost, seconds - sent.seconds];
    const hasRested = since >= sent.rest && (isBetter || (cost < Infinity && since >= RENEWAL_SECONDS));
    const isDue = hasRested || (isBetter && !wholeNetwork);
    if (seconds < QUIET_SECONDS || (!isDue && seconds < progressAt + PROGRESS_SECONDS)) return;
    progressAt = seconds;
    const start = performance.now();
    report({ progress, listens: wholeNetwork, answer: isDue ? answerOf(best()) : undefined });
    const rest = Math.max(PROGRESS_SECONDS, (REST_FACTOR * (performance.now() - start)) / 1000);
    if (isDue) sent = { cost, seconds, rest };
  }
  return {
    answer: answerOf(await answer({ epsilon: work.epsilon, method: work.method, signal, onProgress, ...JOBS })),
  };
}
