/** Work that pauses often. Each pause says how much was done, in about microseconds, or gives a promise to wait for. */
export type Task<Result = void> = Generator<number | Promise<unknown>, Result, void>;

/** Waits for a promise inside a task. */
export function* awaited<Value>(promise: Promise<Value>): Task<Value> {
  const values: Value[] = [];
  yield promise.then((value) => values.push(value));
  return values[0];
}

export interface Turn {
  readonly task: Task<unknown>;
  /** Its part of the work, relative to the others, given how much it has done. */
  readonly share: (work: number) => number;
}

/**
 * Runs tasks in turns until the first of them ends. Turns go by counted work and not by the clock, so that a question
 * gets the same answer on every machine.
 */
export function* together(turns: readonly Turn[]): Task {
  const running = turns.map((turn) => ({ ...turn, work: 0, used: 0 }));
  const [main] = running;
  while (true) {
    const next = running.reduce((least, turn) => (turn.used < least.used ? turn : least));
    const step = next.task.next();
    if (step.done && next === main) return;
    if (step.done) next.used = Infinity;
    else {
      if (typeof step.value === 'number') next.used += step.value / next.share((next.work += step.value));
      yield step.value;
    }
  }
}

/**
 * Runs a task and a favourite side by side, until the first ends. The favourite leads, unless the task was the last to raise
 * the score, and did so in the latest fifth of its work. The one that is behind gets `shareBehind`.
 */
export function race(task: Task, favourite: Task, score: () => number, shareBehind: number): Task {
  let [work, leadsUntil] = [0, 0];
  function* watch(runner: Task): Task {
    let before = score();
    for (const step of runner) {
      if (runner === task && typeof step === 'number') work += step;
      if (score() > before) leadsUntil = runner === task ? 1.25 * work : 0;
      yield step;
      before = score();
    }
  }
  return together([
    { task: watch(task), share: () => (work < leadsUntil ? 1 : shareBehind) },
    { task: watch(favourite), share: () => (work < leadsUntil ? shareBehind : 1) },
  ]);
}

const PAUSE_EVERY_MS = 40;
const WORK_BETWEEN_LOOKS = 200;

/** A turn of the event loop, in which signals and messages arrive. Timers would be slowed in a hidden page. */
function pause(): Promise<void> {
  return new Promise((resolve) => {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = (): void => {
      port1.close();
      resolve();
    };
    port2.postMessage(undefined);
  });
}

/** Runs a task until it ends or `shouldStop` says so, and lets the event loop turn meanwhile. Returns its work. */
export async function drive(task: Task, shouldStop: (work: number) => boolean): Promise<number> {
  let pausedAt = performance.now();
  let work = 0;
  let lookAt = 0;
  for (const step of task) {
    if (typeof step !== 'number') await step;
    else if ((work += step) < lookAt) continue;
    lookAt = work + WORK_BETWEEN_LOOKS;
    if (performance.now() - pausedAt >= PAUSE_EVERY_MS) {
      await pause();
      pausedAt = performance.now();
    }
    if (shouldStop(work)) break;
  }
  return work;
}
