import { batch, computed, effect, signal, untracked } from '@preact/signals';
import type { Answer, Progress, SolveUpdate } from '../engine/answer.js';
import type { TaskReply } from '../engine/messages.js';
import { Runner } from '../engine/runner.js';
import { isSameQuestion, type Work } from '../work/work.js';
import { sheet, work } from './history.js';
import { Pacer } from './pacer.js';

const runner = new Runner();
const pacer = new Pacer();
const latestRun = signal(0);
const shownRun = signal(0);
const solvedSheet = signal(0);
const lastAnswer = signal<Answer | undefined>(undefined);

let lastQuestion: Work | undefined;
/** The work, but unchanged by edits that cannot change the answer, such as tidying the drawing. */
export const question = computed(() => {
  if (lastQuestion === undefined || !isSameQuestion(lastQuestion, work.value)) lastQuestion = work.value;
  return lastQuestion;
});

/** While `solving`, this may still answer the question before, so that the map does not flicker under a slider. */
export const answer = computed(() => (solvedSheet.value === sheet.value ? lastAnswer.value : undefined));
export const currentAnswer = computed(() => (shownRun.value === latestRun.value ? answer.value : undefined));
export const solving = signal(false);
export const progress = signal<Progress | undefined>(undefined);
/** Why the question cannot be put. */
export const fault = signal<string | undefined>(undefined);

function show(run: number, found: Answer | undefined): void {
  batch(() => {
    lastAnswer.value = found;
    shownRun.value = run;
  });
}

function receive(run: number, reply: TaskReply<SolveUpdate>): void {
  const { answer: found, progress: latest } = reply.error === undefined ? reply.output : {};
  if (found !== undefined) pacer.offer(() => show(run, found));
  if (run !== latestRun.value) return;
  if (reply.final) {
    pacer.cancel();
    show(run, found);
  }
  solving.value = !reply.final;
  fault.value = reply.error;
  progress.value = latest;
}

export function solve(): void {
  const run = ++latestRun.value;
  batch(() => {
    if (solvedSheet.value !== sheet.value) {
      runner.stop();
      pacer.cancel();
      lastAnswer.value = fault.value = undefined;
      solvedSheet.value = sheet.value;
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
  pacer.flush();
  const kept = currentAnswer.value;
  const last = progress.value;
  batch(() => {
    solving.value = false;
    lastAnswer.value = kept && last ? withProgress(kept, last) : kept;
  });
}

export function solveOnChange(): void {
  const trigger = computed(() => ({ sheet: sheet.value, question: question.value }));
  effect(() => {
    if (trigger.value.sheet > 0) untracked(solve);
  });
}
