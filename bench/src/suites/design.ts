// solveDesign against SCIP, each to a gap of 1 %.
import { solveDesign } from '@pbnd/design-solvers';
import { readGraphJson } from '@pbnd/network-files';
import { execFileSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { basename } from 'node:path';
import { sharedPath, sharedText } from '../files.js';
import { geometricMean, peakMegabytes, warmMedian } from '../measure.js';
import { runPython } from '../python.js';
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

/** Runs in a process of its own, so that the first call is cold and the peak memory is this instance's. */
function measureOurs(name: string): Run & { cold: number } {
  const graph = readGraphJson(sharedText(`bench/${name}.json`));
  const solve = (): ReturnType<typeof solveDesign> => solveDesign(graph, { epsilon: EPSILON, timeLimit: TIME_LIMIT });
  const first = solve();
  if (first.edges === undefined) throw new Error(`${name}: no design`);
  const { status, cost, lowerBound, seconds: cold } = first;
  const megabytes = peakMegabytes();
  return { status, cost, lowerBound, cold, megabytes, seconds: status === 'stopped' ? cold : warmMedian(solve, 0.5) };
}

function compare(name: string): { ratio: number; version: string } {
  const output = execFileSync(process.execPath, [process.argv[1], '--ours', name], { encoding: 'utf8' });
  const ours = JSON.parse(output) as ReturnType<typeof measureOurs>;
  const settings = [sharedPath(`bench/${name}.json`), String(EPSILON), String(TIME_LIMIT)];
  const scip = runPython('scip_design.py', settings) as Run & { version: string };
  if (Math.max(ours.lowerBound, scip.lowerBound) > Math.min(ours.cost, scip.cost) * (1 + PEER_TOLERANCE)) {
    console.error(`${name}: the answers contradict each other`, ours, scip);
    process.exitCode = 1;
  }
  const time = (run: Run): string =>
    ['stopped', 'timelimit'].includes(run.status) ? `> ${TIME_LIMIT} s` : duration(run.seconds);
  const ratio = Math.min(scip.seconds, TIME_LIMIT) / ours.seconds;
  printRow([name, time(ours), duration(ours.cold), time(scip), ratio, ours.megabytes, scip.megabytes]);
  return { ratio, version: scip.version };
}

function compareClass(prefix: string, pattern: RegExp): void {
  const names = readdirSync(sharedPath('bench'))
    .map((file) => basename(file, '.json'))
    .filter((name) => name.startsWith(`${prefix}-`) && pattern.test(name));
  if (names.length === 0) return;
  printHeader(`${prefix}-* against SCIP`, ['Instance', 'pbnd', 'pbnd, cold', 'SCIP', 'Ratio', 'pbnd, MB', 'SCIP, MB']);
  const rows = names.map(compare);
  const ratios = rows.map(({ ratio }) => ratio);
  console.log(
    `\nGeometric mean ${figure(geometricMean(ratios))}, least ${figure(Math.min(...ratios))} (SCIP ${rows[0].version}).`,
  );
}

if (process.argv[2] === '--ours') console.log(JSON.stringify(measureOurs(process.argv[3])));
else for (const prefix of ['path', 'sp', 'general']) compareClass(prefix, new RegExp(process.argv.at(2) ?? ''));
