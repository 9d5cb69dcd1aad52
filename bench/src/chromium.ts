import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium, type Browser, type Page } from 'playwright-core';

interface TraceEvent {
  readonly name: string;
  readonly pid: number;
  readonly tid: number;
  /** In microseconds: its duration by the clock and by its thread's CPU, and that thread's CPU time at its start. */
  readonly dur?: number;
  readonly tdur?: number;
  readonly tts?: number;
  readonly args?: { readonly name?: string };
}

/** In seconds. */
export interface Threads {
  /** The longest task of a page's main thread. */
  readonly longestTask: { readonly clock: number; readonly cpu: number };
  /** All the CPU time of the busiest worker. */
  readonly workerCpu: number;
}

export function launchChromium(): Promise<Browser> {
  const folders = (process.env.PATH ?? '').split(delimiter);
  const paths = ['chromium', 'chromium-browser', 'google-chrome'].flatMap((name) =>
    folders.map((at) => join(at, name)),
  );
  const executablePath = paths.find((path) => existsSync(path));
  if (executablePath === undefined) throw new Error('this suite needs chromium on the PATH');
  return chromium.launch({ executablePath });
}

/** What the browser's own trace says of its threads while `action` runs. */
export async function traced(browser: Browser, page: Page, action: () => Promise<void>): Promise<Threads> {
  await browser.startTracing(page, { categories: ['toplevel'] });
  await action();
  const { traceEvents } = JSON.parse((await browser.stopTracing()).toString()) as { traceEvents: TraceEvent[] };
  const names = new Map(
    traceEvents.filter(({ name }) => name === 'thread_name').map(({ pid, tid, args }) => [`${pid} ${tid}`, args?.name]),
  );
  function most(thread: string, of: (event: TraceEvent) => number | undefined): number {
    const own = traceEvents.filter(({ pid, tid }) => names.get(`${pid} ${tid}`) === thread);
    if (own.length === 0) throw new Error(`the trace has no thread ${thread}`);
    return own.reduce((greatest, event) => Math.max(greatest, of(event) ?? 0), 0) / 1e6;
  }
  return {
    longestTask: { clock: most('CrRendererMain', ({ dur }) => dur), cpu: most('CrRendererMain', ({ tdur }) => tdur) },
    workerCpu: most('DedicatedWorker thread', ({ tts = 0, tdur = 0 }) => tts + tdur),
  };
}
