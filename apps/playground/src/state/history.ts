import { batch, computed, signal } from '@preact/signals';
import { BLANK_WORK, withoutStaleReduction, type Work } from '../work/work.js';

const MOST_STEPS = 200;
/** Changes by one control merge into one step of undo unless they are this far apart. */
const GESTURE_MILLISECONDS = 800;

interface Step {
  readonly work: Work;
  /** Edits keep this number; opening something else takes a new one. */
  readonly sheet: number;
}

const steps = signal<readonly Step[]>([{ work: BLANK_WORK, sheet: 0 }]);
const position = signal(0);
let sheetsOpened = 0;
let lastGesture: { name?: string; time: number } = { time: 0 };

export const work = computed(() => steps.value[position.value].work);
/** 0 until the first work is open. */
export const sheet = computed(() => steps.value[position.value].sheet);
export const canUndo = computed(() => position.value > 0);
export const canRedo = computed(() => position.value < steps.value.length - 1);

function record(step: Step, replace: boolean): void {
  const kept = steps.value.slice(0, position.value + (replace ? 0 : 1)).slice(-MOST_STEPS);
  batch(() => {
    steps.value = [...kept, step];
    position.value = kept.length;
  });
}

/** Changes the work. Edits in quick succession that name the same `gesture`, such as a drag, are undone together. */
export function edit(change: (current: Work) => Work, gesture?: string): void {
  const time = performance.now();
  const merges =
    gesture !== undefined && gesture === lastGesture.name && time - lastGesture.time < GESTURE_MILLISECONDS;
  lastGesture = { name: gesture, time };
  record({ work: withoutStaleReduction(work.value, change(work.value)), sheet: sheet.value }, merges);
}

/** Shows other work. Undo leads back to what was there. */
export function open(opened: Work): void {
  lastGesture = { time: 0 };
  record({ work: opened, sheet: ++sheetsOpened }, sheet.value === 0);
}

function step(by: number): void {
  lastGesture = { time: 0 };
  position.value = Math.min(Math.max(position.value + by, 0), steps.value.length - 1);
}

export const undo = (): void => step(-1);
export const redo = (): void => step(1);
