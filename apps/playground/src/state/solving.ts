import { batch, computed, effect, signal, untracked } from '@preact/signals';
import type { Answer, Progress, SolveUpdate } from '../engine/answer.js';
import type { TaskReply } from '../engine/messages.js';
import { Runner } from '../engine/runner.js';
import type { Fault } from '../work/survey.js';
import { earlierQuestions, question, sheet, work } from './history.js';

/** So that undo shows them at once. */
const MOST_KEPT = 12;
const MOST_POINTS = 300;
/** A search that has been asked to stop is ended by force after this. */
const PATIENCE_MILLISECONDS = 5000;

/** An answer, with the question that it belongs to and how the search went. */
export interface Design {
  readonly question: string;
  readonly answer: Answer;
  readonly trace: readonly Progress[];
  /** Whether the search ended or was stopped, and not displaced by an edit. */
  readonly settled: boolean;
}

const runner = new Runner();
const kept = new Map<string, Design>();
let run: { readonly question: string; listens: boolean; deadline?: ReturnType<typeof setTimeout> } | undefined;

/** The latest, which after an edit answers the inputs before until a new one comes. */
export const design = signal<Design | undefined>(undefined);
export const activity = signal<'solving' | 'stopping' | undefined>(undefined);
/** Of the running search. */
export const trace = signal<readonly Progress[]>([]);
/** Why the question cannot be put. */
export const fault = signal<Fault | undefined>(undefined);
/** The number of fields and cells that hold a text which the work could not take. */
export const refusedTexts = signal(0);

export const answer = computed(() => design.value?.answer);
export const isStale = computed(
  () => design.value !== undefined && (design.value.question !== question.value || refusedTexts.value > 0),
);
export const currentAnswer = computed(() => (isStale.value ? undefined : answer.value));

/** The last design before the latest change of the question. */
export const designBefore = computed(() => {
  if (currentAnswer.value === undefined) return undefined;
  const answers = earlierQuestions.value.map((earlier) => kept.get(earlier)?.answer);
  return answers.find((earlier) => earlier?.report.cost !== undefined);
});

function keep(found: Design): void {
  design.value = found;
  kept.delete(found.question);
  kept.set(found.question, found);
  const spared = new Set(earlierQuestions.peek().slice(0, MOST_KEPT / 2));
  for (const key of kept.keys()) if (kept.size > MOST_KEPT && !spared.has(key)) kept.delete(key);
}

function endRun(): void {
  clearTimeout(run?.deadline);
  run = activity.value = undefined;
}

function receive(own: NonNullable<typeof run>, reply: TaskReply<SolveUpdate>): void {
  if (own !== run) return;
  const { answer: found, progress, listens = false } = reply.fault ? {} : reply.output;
  own.listens = listens;
  if (progress) {
    const points = trace.value;
    trace.value = [...(points.length < MOST_POINTS ? points : points.filter((_, at) => at % 2 === 0)), progress];
  }
  if (found) keep({ question: own.question, answer: found, trace: trace.value, settled: reply.final });
  fault.value = reply.fault;
  if (reply.final) endRun();
}

export function solve(): void {
  batch(() => {
    endRun();
    const own = (run = { question: question.value, listens: false });
    activity.value = 'solving';
    trace.value = [];
    runner.run('solve', work.value, (reply) => batch(() => receive(own, reply)));
  });
}

function stopByForce(): void {
  runner.stop();
  batch(() => {
    endRun();
    if (design.value?.question === question.value) keep({ ...design.value, settled: true });
  });
}

/** Ends the search, and keeps its best design. */
export function stop(): void {
  if (!run?.listens) return stopByForce();
  activity.value = 'stopping';
  runner.abort();
  run.deadline ??= setTimeout(stopByForce, PATIENCE_MILLISECONDS);
}

/** Forgets the designs of the project before. A stored one stands, even if a reload cut its search short. */
export function startDesigns(stored?: Design): void {
  kept.clear();
  design.value = fault.value = undefined;
  if (stored) keep({ ...stored, settled: true });
}

function follow(): void {
  const known = kept.get(question.value);
  if (!known?.settled) return solve();
  runner.stop();
  batch(() => {
    endRun();
    fault.value = undefined;
    keep(known);
  });
}

export function solveOnChange(): void {
  effect(() => {
    if (sheet.value > 0 && question.value !== '') untracked(follow);
  });
}
