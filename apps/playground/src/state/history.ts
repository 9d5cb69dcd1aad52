import { batch, computed, signal } from '@preact/signals';
import { BLANK_STUDY, isSameQuestion, newId, withoutStaleReduction, type Work } from '../work/work.js';

import { notice } from './notices.js';

const MOST_STEPS = 500;
/** Changes by one control merge into one step of undo unless they are this far apart. */
const GESTURE_MILLISECONDS = 800;

export interface Step {
  readonly work: Work;
  /** Edits that cannot change the answer keep this. An answer belongs to the inputs while it has the same. */
  readonly question: string;
}

const steps = signal<readonly Step[]>([{ work: BLANK_STUDY, question: '' }]);
const position = signal(0);
let lastGesture: { name?: string; time: number } = { time: 0 };

/** Counts the projects that have been opened: 0 until the first is. */
export const sheet = signal(0);
export const step = computed(() => steps.value[position.value]);
export const work = computed(() => step.value.work);
export const question = computed(() => step.value.question);
export const canUndo = computed(() => position.value > 0);
export const canRedo = computed(() => position.value < steps.value.length - 1);
/** The questions that undo leads back to, the nearest first. */
export const earlierQuestions = computed(() =>
  steps.value
    .slice(0, position.value)
    .flatMap((earlier) => (earlier.question === question.value ? [] : earlier.question))
    .reverse(),
);

/** Whether a slider or a held key is making many edits. */
export const isGesturing = (): boolean => lastGesture.name !== undefined;

/** Changes the work. Edits in quick succession that name the same `gesture`, such as a drag, are undone together. */
export function edit(change: (current: Work) => Work, gesture?: string): void {
  const before = step.peek();
  const changed = withoutStaleReduction(before.work, change(before.work));
  if (changed === before.work) return;
  const time = performance.now();
  const merges =
    gesture !== undefined && gesture === lastGesture.name && time - lastGesture.time < GESTURE_MILLISECONDS;
  lastGesture = { name: gesture, time };
  const kept = steps.value.slice(0, position.value + (merges ? 0 : 1)).slice(-MOST_STEPS);
  const next = { work: changed, question: isSameQuestion(before.work, changed) ? before.question : newId() };
  batch(() => {
    notice.value = undefined;
    steps.value = [...kept, next];
    position.value = kept.length;
  });
}

/** Starts the history of another project. */
export function startHistory(first: Step): void {
  lastGesture = { time: 0 };
  batch(() => {
    steps.value = [first];
    position.value = 0;
    sheet.value++;
  });
}

function move(by: number): void {
  lastGesture = { time: 0 };
  position.value = Math.min(Math.max(position.value + by, 0), steps.value.length - 1);
}

export const undo = (): void => move(-1);
export const redo = (): void => move(1);
