// solveDesign against SCIP, each to a gap of 1 %.
import { solveDesign } from '@pbnd/design-solvers';
import { geometricMean, peakMegabytes, runAlone, warmMedian } from '../measure.js';
import { runPythonOn } from '../python.js';
import { chosenFrom, designQuestions, named, type Question } from '../questions.js';
import { duration, figure, printHeader, printRow } from '../table.js';

const EPSILON = 0.01;
const TIME_LIMIT = 60;
/** SCIP's own tolerances let its optimum fall short of the true one by up to about this share. */
const PEER_TOLERANCE = 2e-3;

interface Run {
  readonly status: string;
  readonly seconds: number;
  readonly cost: number;
  readonly lowerBound: number;
  readonly megabytes: number;
}

function measureOurs({ name, load }: Question): Run & { cold: number } {
  const graph = load();
  const solve = (): ReturnType<typeof solveDesign> => solveDesign(graph, { epsilon: EPSILON, timeLimit: TIME_LIMIT });
  const first = solve();
  if (first.edges === undefined) throw new Error(`${name}: no design`);
  const { status, cost, lowerBound, seconds: cold } = first;
  const megabytes = peakMegabytes();
  return { status, cost, lowerBound, cold, megabytes, seconds: status === 'stopped' ? cold : warmMedian(solve, 0.5) };
}

function compare({ name, load }: Question): { ratio: number; cold: number; version: string } {
  const ours = runAlone(name) as ReturnType<typeof measureOurs>;
  const scip = runPythonOn('scip_design.py', load(), [String(EPSILON), String(TIME_LIMIT)]) as Run & {
    version: string;
  };
  if (Math.max(ours.lowerBound, scip.lowerBound) > Math.min(ours.cost, scip.cost) * (1 + PEER_TOLERANCE)) {
    console.error(`${name}: the answers contradict each other`, ours, scip);
    process.exitCode = 1;
  }
  const time = (run: Run): string =>
    ['stopped', 'timelimit'].includes(run.status) ? `> ${TIME_LIMIT} s` : duration(run.seconds);
  const ratio = Math.min(scip.seconds, TIME_LIMIT) / ours.seconds;
  printRow([name, time(ours), duration(ours.cold), time(scip), ratio, ours.megabytes, scip.megabytes]);
  return { ratio, cold: (ratio * ours.seconds) / ours.cold, version: scip.version };
}

function compareClass(prefix: string): void {
  const questions = chosenFrom(designQuestions()).filter(({ name }) => name.startsWith(`${prefix}-`));
  if (questions.length === 0) return;
  printHeader(`${prefix}-* against SCIP`, ['Instance', 'pbnd', 'pbnd, cold', 'SCIP', 'Ratio', 'pbnd, MB', 'SCIP, MB']);
  const rows = questions.map(compare);
  const ratios = rows.map(({ ratio }) => ratio);
  console.log(
    `\nGeometric mean ${figure(geometricMean(ratios))}, cold ${figure(geometricMean(rows.map(({ cold }) => cold)))}, least ${figure(Math.min(...ratios))} (SCIP ${rows[0].version}).`,
  );
}

if (process.argv[2] === '--alone') console.log(JSON.stringify(measureOurs(named(designQuestions(), process.argv[3]))));
else ['path', 'sp', 'general'].forEach(compareClass);
