import { Follower } from '../designs/follower.js';
import { Trials } from '../designs/trials.js';
import { LinearSolver } from '../linear/linear-solver.js';
import type { JobPort } from '../options.js';
import { buildProblem } from '../problem/build-problem.js';
import { readGiven } from '../question/read-question.js';
import { Search } from '../search/search.js';
import { drive } from '../search/tasks.js';
import { searchDesigns } from '../solve.js';
import { Link, type Order } from './link.js';

async function work(port: JobPort, { question, epsilon, news }: Order): Promise<void> {
  const trials = new Trials(new Search(buildProblem(readGiven(question)), epsilon), new LinearSolver());
  const follower = new Follower(trials, () => link.heard());
  const link: Link = new Link(port, follower, news);
  try {
    await drive(searchDesigns(follower), () => {
      link.answer();
      return link.isClosed;
    });
  } finally {
    link.close();
    trials.solver.dispose();
  }
}

/**
 * Does the second job of a `designNetwork` run, and resolves when that run ends. Call it in the thread that the option
 * `startJob` starts, with the port that it was given.
 *
 * @example
 * onmessage = ({ data }) => serveNetworkJob(data);
 */
export function serveNetworkJob(port: JobPort): Promise<void> {
  return new Promise((resolve) => {
    port.onmessage = ({ data }: MessageEvent<Order | null>): void => resolve(data ? work(port, data) : undefined);
  });
}
