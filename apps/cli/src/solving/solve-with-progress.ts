import { solveDesign, type DesignOptions, type DesignProgress, type DesignResult } from '@pbnd/design-solvers';
import type { AbstractGraph } from 'graphology-types';
import { ExitStatus } from '../exit-status.js';
import { interruptibly } from '../interruptibly.js';
import { printError, printWarning } from '../io/output.js';
import { formatGap, formatNumber } from '../io/terminal-text.js';

const LIVE_AFTER_SECONDS = 0.3;
const HINT_AFTER_SECONDS = 5;
const HINT =
  'Still searching. Ctrl-C stops with the best design so far; --time-limit or a larger --epsilon ends it sooner.';
const CLEAR_LINE = '\r\x1b[K';

function liveLine({ cost, lowerBound, gap, seconds }: DesignProgress, formatCost: (cost: number) => string): string {
  const design = cost === Infinity ? 'no design yet' : `cost ${formatCost(cost)}`;
  const proof = `bound ${formatCost(lowerBound)}${gap < Infinity ? `  gap ${formatGap(gap)}` : ''}`;
  return `${design}  ${proof}  ${seconds.toFixed(1)} s`.slice(0, (process.stderr.columns || 80) - 1);
}

/** `solveDesign` for a person at a terminal: a live line, warnings, and the best design so far on Ctrl-C. */
export function solveWithProgress(
  graph: AbstractGraph,
  options: DesignOptions,
  formatCost: (cost: number) => string = formatNumber,
): DesignResult {
  const { stderr } = process;
  const run: { latest?: DesignProgress; live: boolean; hinted: boolean } = {
    live: false,
    hinted: options.timeLimit !== undefined,
  };
  function onProgress(progress: DesignProgress): void {
    run.latest = progress;
    if (!run.hinted && progress.seconds >= HINT_AFTER_SECONDS) {
      run.hinted = true;
      stderr.write(`${run.live ? CLEAR_LINE : ''}${HINT}\n`);
    }
    run.live = stderr.isTTY && progress.seconds >= LIVE_AFTER_SECONDS;
    if (run.live) stderr.write(CLEAR_LINE + liveLine(progress, formatCost));
  }

  const result = interruptibly(() => solveDesign(graph, { ...options, onProgress })) ?? run.latest?.best();
  if (run.live) stderr.write(CLEAR_LINE);
  if (result === undefined) {
    printError('stopped before any design or bound was known');
    process.exit(ExitStatus.stopped);
  }
  result.warnings?.forEach(printWarning);
  return result;
}
