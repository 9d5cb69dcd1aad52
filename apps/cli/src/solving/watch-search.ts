import { formatBound, formatGap, formatNumber } from '@pbnd/planning';
import { ExitStatus } from '../exit-status.js';
import { interruptibly } from '../interruptibly.js';
import { printError } from '../io/output.js';

interface Progress<Answer> {
  readonly cost: number;
  readonly lowerBound: number;
  readonly gap: number;
  readonly seconds: number;
  readonly best: () => Answer;
}

/** The options that a search must be given. */
interface Watch<Answer> {
  readonly signal: AbortSignal;
  readonly onProgress: (progress: Progress<Answer>) => void;
}

const LIVE_AFTER_SECONDS = 0.3;
const HINT_AFTER_SECONDS = 5;
const HINT =
  'Still searching. Ctrl-C stops with the best design so far; --time-limit or a larger --epsilon ends it sooner.';
const CLEAR_LINE = '\r\x1b[K';

function liveLine({ cost, lowerBound, gap, seconds }: Progress<unknown>, money: string): string {
  const inMoney = (amount: string): string => `${amount} ${money}`.trimEnd();
  const design = cost === Infinity ? 'no design yet' : `cost ${inMoney(formatNumber(cost))}`;
  const proof = `bound ${inMoney(formatBound(lowerBound))}${gap < Infinity ? `  gap ${formatGap(gap)}` : ''}`;
  return `${design}  ${proof}  ${seconds.toFixed(1)} s`.slice(0, (process.stderr.columns || 80) - 1);
}

/** Runs a search, which may await or not, for a person at a terminal: a live line, and the best so far on Ctrl-C. */
export async function watchSearch<Answer>(
  search: (watch: Watch<Answer>) => Answer | Promise<Answer>,
  { timeLimit, money = '' }: { readonly timeLimit?: number; readonly money?: string },
): Promise<Answer> {
  const { stderr } = process;
  const run: { latest?: Progress<Answer>; live: boolean; hinted: boolean } = {
    live: false,
    hinted: timeLimit !== undefined,
  };
  function onProgress(progress: Progress<Answer>): void {
    run.latest = progress;
    if (!run.hinted && progress.seconds >= HINT_AFTER_SECONDS) {
      run.hinted = true;
      stderr.write(`${run.live ? CLEAR_LINE : ''}${HINT}\n`);
    }
    run.live = stderr.isTTY && progress.seconds >= LIVE_AFTER_SECONDS;
    if (run.live) stderr.write(CLEAR_LINE + liveLine(progress, money));
  }

  const result = (await interruptibly((signal) => search({ signal, onProgress }))) ?? run.latest?.best();
  if (run.live) stderr.write(CLEAR_LINE);
  if (result === undefined) {
    printError('stopped before any design or bound was known');
    process.exit(ExitStatus.stopped);
  }
  return result;
}
