import { InputError } from '@pbnd/graph';
import type { FileLine } from '@pbnd/network-files';
import { once } from 'node:events';
import { ExitStatus } from '../exit-status.js';
import { explainFileError } from '../io/file-errors.js';
import { printError, printWarning } from '../io/output.js';
import { WorkerPool } from '../workers/pool.js';
import { failedLine, type LineAnswer, type LineSettings } from './solve-line.js';

/** How far reading may run ahead of printing: enough to keep the cores busy past a slow line, and no more. */
const LINES_AHEAD_FOR_EACH_WORKER = 32;
const MOST_BYTES_AHEAD = 1 << 26;

/** Solves a stream of instances on `jobs` cores, printing in the order of the lines. Returns the highest exit status. */
export async function solveLines(
  lines: AsyncIterable<FileLine>,
  settings: LineSettings,
  jobs?: number,
): Promise<number> {
  const pool = new WorkerPool(jobs);
  let exitStatus: number = ExitStatus.answered;
  async function emit(answer: LineAnswer): Promise<void> {
    answer.warnings.forEach(printWarning);
    if (answer.error !== undefined && settings.json) printError(answer.error);
    exitStatus = Math.max(exitStatus, answer.exitStatus);
    if (!process.stdout.write(`${answer.output}\n`)) await once(process.stdout, 'drain');
  }

  const ahead: { printed: Promise<void>; size: number }[] = [];
  let bytesAhead = 0;
  let printed: Promise<void> | undefined;
  try {
    for await (const line of lines) {
      if (pool.interrupted) break;
      const { number } = line;
      const answer = pool
        .run('solveLine', settings, line)
        .catch((fault: unknown) => failedLine(settings, number, fault));
      printed = Promise.all([answer, printed]).then(([ready]) => emit(ready));
      ahead.push({ printed, size: line.bytes.length });
      bytesAhead += line.bytes.length;
      while (
        ahead.length > LINES_AHEAD_FOR_EACH_WORKER * pool.size ||
        (bytesAhead > MOST_BYTES_AHEAD && ahead.length > pool.size)
      ) {
        const [oldest] = ahead.splice(0, 1);
        await oldest.printed;
        bytesAhead -= oldest.size;
      }
    }
  } catch (error) {
    throw explainFileError(error, settings.file);
  } finally {
    await printed;
    await pool.close();
  }
  if (pool.interrupted) return Math.max(exitStatus, ExitStatus.stopped);
  if (printed === undefined) throw new InputError('the file is empty', { file: settings.file });
  return exitStatus;
}
