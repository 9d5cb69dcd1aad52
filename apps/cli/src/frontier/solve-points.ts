import { assembleFrontier, type FrontierSample } from '@pbnd/design-solvers';
import { InputError } from '@pbnd/graph';
import type { SolverFlags } from '../flags.js';
import { WorkerPool } from '../workers/pool.js';
import type { Duty, Point, Sample, Subject } from './subject.js';

const CLEAR_LINE = '\r\x1b[K';
const HINT_AFTER_MS = 5000;
const HINT = 'Still searching. Ctrl-C stops with the points so far; --time-limit or a larger --epsilon ends it sooner.';

/** Solves the points on `jobs` cores, counting them on a terminal. After Ctrl-C some may be missing. */
export async function solvePoints(subject: Subject, flags: SolverFlags, jobs?: number): Promise<readonly Point[]> {
  const { graph, parts, duties } = subject;
  const { stderr } = process;
  const options = { ...subject.overrides, ...flags };
  const settings = { graph: graph.export(), parts, options };
  const pool = new WorkerPool(jobs);
  const clear = stderr.isTTY ? CLEAR_LINE : '';
  const hint = flags.timeLimit ?? setTimeout(() => stderr.write(`${clear}${HINT}\n`), HINT_AFTER_MS);
  let solved = 0;

  async function sample(duty: Duty): Promise<Sample[]> {
    const { result, refusal } = await pool.run('solvePoint', settings, duty);
    if (refusal) throw new InputError(refusal.reason, refusal.place);
    if (stderr.isTTY) stderr.write(`${clear}${++solved} of ${duties.length} points`);
    return result ? [{ ...duty, result }] : [];
  }

  const samples = duties.map(sample);
  await Promise.allSettled(samples);
  await pool.close();
  if (typeof hint !== 'number') clearTimeout(hint);
  stderr.write(clear);
  const found = (await Promise.all(samples)).flat();
  if (!parts && !('factor' in duties[0])) return assembleFrontier(graph, found as FrontierSample[], options).points;
  // Less demand can be harder to serve, so points of a network question lend each other neither designs nor bounds.
  return found.map(({ result, ...duty }) => {
    delete duty.settings;
    const lowerBound = result.status === 'infeasible' ? Infinity : result.lowerBound;
    return { ...duty, cost: result.edges ? result.cost : Infinity, lowerBound, result };
  });
}
