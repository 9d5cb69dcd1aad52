import { batch, computed, effect, signal, untracked } from '@preact/signals';
import type { Answer, Progress, SolveUpdate } from '../engine/answer.js';
import type { TaskReply } from '../engine/messages.js';
import { Runner } from '../engine/runner.js';
import { isSameQuestion, type Work } from '../work/work.js';
import { sheet, work } from './history.js';

const runner = new Runner();
const latestRun = signal(0);
const shownRun = signal(0);
let shownSheet = 0;

let lastQuestion: Work | undefined;
/** The work, but unchanged by edits that cannot change the answer, such as tidying the drawing. */
export const question = computed(() => {
  if (lastQuestion === undefined || !isSameQuestion(lastQuestion, work.value)) lastQuestion = work.value;
  return lastQuestion;
});

/** While `solving`, this may still answer the question before, so that the map does not flicker under a slider. */
export const answer = signal<Answer | undefined>(undefined);
export const currentAnswer = computed(() => (shownRun.value === latestRun.value ? answer.value : undefined));
export const solving = signal(false);
export const progress = signal<Progress | undefined>(undefined);
/** Why the question cannot be put. */
export const fault = signal<string | undefined>(undefined);

function receive(run: number, reply: TaskReply<SolveUpdate>): void {
  const isLatest = run === latestRun.value;
  if (reply.error === undefined && reply.output.answer !== undefined) {
    answer.value = reply.output.answer;
    shownRun.value = run;
  }
  if (!isLatest) return;
  solving.value = !reply.final;
  fault.value = reply.error;
  if (reply.error === undefined) progress.value = reply.output.progress;
  else answer.value = undefined;
}

export function solve(): void {
  const run = ++latestRun.value;
  batch(() => {
    if (shownSheet !== sheet.value) {
      runner.stop();
      answer.value = fault.value = undefined;
      shownSheet = sheet.value;
    }
    solving.value = true;
    progress.value = undefined;
  });
  runner.run('solve', work.value, (reply) => batch(() => receive(run, reply)));
}

function withProgress(kept: Answer, { lowerBound, gap, seconds }: Progress): Answer {
  const proof = { lowerBound, gap, seconds };
  return { ...kept, result: { ...kept.result, ...proof }, report: { ...kept.report, ...proof } };
}

/** Ends the solve, and keeps its best design with the best bound that it reported. */
export function stop(): void {
  runner.stop();
  const kept = currentAnswer.value;
  const last = progress.value;
  batch(() => {
    solving.value = false;
    answer.value = kept && last ? withProgress(kept, last) : kept;
  });
}

export function solveOnChange(): void {
  const trigger = computed(() => ({ sheet: sheet.value, question: question.value }));
  effect(() => {
    if (trigger.value.sheet > 0) untracked(solve);
  });
}
