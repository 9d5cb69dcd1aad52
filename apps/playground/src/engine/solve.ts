import type { StudyAnswer, StudyProgress } from '@pbnd/planning';
import type { Work } from '../work/work.js';
import type { Answer, SolveUpdate } from './answer.js';
import { compile } from './compile.js';
import { findConclusion } from './conclusion.js';
import { findRemedies } from './remedies.js';

/** A solve that is over sooner than this shows only its end, so that a slider does not make the map flicker. */
const QUIET_SECONDS = 0.15;
const BOUND_SECONDS = 0.1;
const NO_BACKDROP = { routes: [], landmarks: [] };

/** Reports every better design as it is found, so that the page can end the worker at any time and lose none. */
export async function solve(work: Work, report: (update: SolveUpdate) => void): Promise<SolveUpdate> {
  const compiled = compile(work);
  function answerOf({ result, report: whole }: StudyAnswer): Answer {
    const described = { ...whole, backdrop: NO_BACKDROP };
    return {
      result,
      report: described,
      remedies: findRemedies(work.terms, result, described),
      conclusion: findConclusion(compiled.graph, result),
    };
  }

  let sent = { cost: Infinity, seconds: 0 };
  function onProgress({ best, ...progress }: StudyProgress): void {
    const isBetter = progress.cost < sent.cost;
    if (progress.seconds < QUIET_SECONDS || (!isBetter && progress.seconds < sent.seconds + BOUND_SECONDS)) return;
    sent = progress;
    report({ progress, answer: isBetter ? answerOf(best()) : undefined });
  }
  return { answer: answerOf(await compiled.answer({ epsilon: work.epsilon, method: work.method, onProgress })) };
}
