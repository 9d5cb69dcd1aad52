// The time that designNetwork and SCIP take to prove a gap.
import { designNetwork, type NetworkResult } from '@pbnd/network-design';
import { geometricMean, median, peakMegabytes, runAlone } from '../measure.js';
import { gapText } from '../moments.js';
import { checkOurs, faultOf, runScip, standingOf, TIME_LIMIT, type Run } from '../network-runs.js';
import { chosenFrom, named, networkQuestions, type Question } from '../questions.js';
import { duration, figure, printHeader, printRow } from '../table.js';

const EPSILONS = { water: 0.01, tree: 0.01, power: 0.01, gas: 0.001 };

interface Ratios {
  readonly warm: number;
  readonly cold: number;
  readonly version: string;
}

async function measureOurs({ load }: Question, epsilon: number): Promise<Run & { cold: number }> {
  const graph = load();
  const solve = (): Promise<NetworkResult> => designNetwork(graph, { epsilon, timeLimit: TIME_LIMIT });
  const first = await solve();
  const { status, seconds: cold } = first;
  const megabytes = peakMegabytes();
  const times: number[] = [];
  for (let spent = 0; status !== 'stopped' && (spent < 2 || (times.length < 3 && spent < 10)); spent += times[0]) {
    times.unshift((await solve()).seconds);
  }
  return { ...standingOf(graph, first), status, cold, megabytes, seconds: times.length > 0 ? median(times) : cold };
}

function compare(question: Question, epsilon: number): Ratios {
  const ours = runAlone(question.name, String(epsilon)) as Run & { cold: number };
  const scip = runScip(question, epsilon);
  checkOurs(question, ours, scip);
  const time = (run: Run): string =>
    ['stopped', 'timelimit'].includes(run.status) ? `> ${TIME_LIMIT} s (${gapText(run)})` : duration(run.seconds);
  const [warm, cold] = [ours.seconds, ours.cold].map(
    (seconds) => Math.min(scip.seconds, TIME_LIMIT) / Math.min(seconds, TIME_LIMIT),
  );
  const times = [time(ours), duration(ours.cold), time(scip) + faultOf(scip, ours)];
  printRow([question.name, ...times, warm, cold, ours.megabytes, scip.megabytes]);
  return { warm, cold, version: scip.version };
}

function summary(rows: readonly Ratios[]): string {
  const [warm, cold] = [rows.map((row) => row.warm), rows.map((row) => row.cold)];
  return `Geometric mean ${figure(geometricMean(warm))}, cold ${figure(geometricMean(cold))}, least ${figure(Math.min(...warm))}`;
}

function compareClass([kind, epsilon]: [string, number]): Ratios[] {
  const questions = chosenFrom(networkQuestions()).filter(({ name }) => name.startsWith(`${kind}-`));
  if (questions.length === 0) return [];
  const columns = ['Question', 'pbnd', 'pbnd, cold', 'SCIP', 'Ratio', 'Ratio, cold', 'pbnd, MB', 'SCIP, MB'];
  printHeader(`${kind}-* against SCIP, to ${100 * epsilon} %`, columns);
  const rows = questions.map((question) => compare(question, epsilon));
  console.log(`\n${summary(rows)} (SCIP ${rows[0].version}).`);
  return rows;
}

if (process.argv[2] === '--alone') {
  console.log(JSON.stringify(await measureOurs(named(networkQuestions(), process.argv[3]), Number(process.argv[4]))));
} else {
  const [water, tree] = Object.entries(EPSILONS).map(compareClass);
  if (water.length > 0 && tree.length > 0)
    console.log(`\nwater-* and tree-* together: ${summary([...water, ...tree])}.`);
}
