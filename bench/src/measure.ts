import { execFileSync } from 'node:child_process';

export function seconds(action: () => unknown): number {
  const start = performance.now();
  action();
  return (performance.now() - start) / 1000;
}

export function median(values: readonly number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

export function mean(values: readonly number[]): number {
  return values.reduce((sum, value) => sum + value, 0) / values.length;
}

export function geometricMean(values: readonly number[]): number {
  return Math.exp(mean(values.map(Math.log)));
}

/** The median seconds of a call, over at least three calls and `budget` seconds, after a warm-up of that length. */
export function warmMedian(action: () => unknown, budget = 1): number {
  for (let spent = 0; spent < budget;) spent += seconds(action);
  const times: number[] = [];
  for (let spent = 0; spent < budget || times.length < 3; spent += times[times.length - 1]) times.push(seconds(action));
  return median(times);
}

/** The most memory that this process has held so far. */
export function peakMegabytes(): number {
  return process.resourceUsage().maxRSS / 1024;
}

/** Runs this suite with `--alone`, so that the first call is cold and the peak memory is one question's. It answers in JSON. */
export function runAlone(...words: string[]): unknown {
  return JSON.parse(execFileSync(process.execPath, [process.argv[1], '--alone', ...words], { encoding: 'utf8' }));
}
