// designNetwork against SCIP:  networks [PATTERN]     Alone, after 1, 10 and 60 s:  networks PATTERN alone
import { designNetwork, formulateNetwork, verifyNetworkDesign, type NetworkResult } from '@pbnd/network-design';
import { readGraphJson, stringifyJson } from '@pbnd/network-files';
import type { AbstractGraph } from 'graphology-types';
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { sharedPath, sharedText } from '../files.js';
import { geometricMean, median, peakMegabytes } from '../measure.js';
import { runPython } from '../python.js';
import { duration, figure, printHeader, printRow } from '../table.js';

const TIME_LIMIT = 60;
const MOMENTS = [1, 10, TIME_LIMIT];
/** The known costs are rounded, and SCIP has tolerances of its own. */
const TOLERANCE = 1e-4;

/** On the gas problems SCIP's local solver, its bound tightening and its long rounds of cuts cost more than they gain. */
const LEAN = ['nlp/disable=true', 'propagating/obbt/freq=-1', 'separating=FAST'];

/** For each family, the gap to reach, and the model and parameters with which SCIP did best in short runs. */
const FAMILIES = [
  { prefix: 'water', epsilon: 0.01, model: 'load', parameters: [] },
  { prefix: 'tree', epsilon: 0.01, model: 'load', parameters: ['separating=FAST', 'presolving=FAST'] },
  { prefix: 'power', epsilon: 0.01, model: 'load', parameters: ['separating=FAST'] },
  { prefix: 'gas', epsilon: 0.001, model: 'load', parameters: LEAN },
];
type Family = (typeof FAMILIES)[number];

/** JSON has no infinity, so a missing design or bound is null. */
interface Standing {
  readonly cost: number | null;
  readonly lowerBound: number | null;
}

interface Run extends Standing {
  readonly status: string;
  readonly seconds: number;
  readonly megabytes: number;
}

const known = JSON.parse(sharedText('networks/bench/expected.json')) as Record<string, { upper?: number } | null>;

function load(name: string): AbstractGraph {
  return readGraphJson(sharedText(`networks/bench/${name}.json`));
}

function standingOf(graph: AbstractGraph, result: NetworkResult): Standing {
  if (result.status === 'infeasible') return { cost: null, lowerBound: null };
  if (result.edges && verifyNetworkDesign(graph, result).status !== 'verified')
    throw new Error('a design is not verified');
  return { cost: result.edges ? result.cost : null, lowerBound: result.lowerBound };
}

async function measureOurs(name: string, epsilon: number): Promise<Run & { cold: number }> {
  const graph = load(name);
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

/** One run: what it had reported by each moment, and how it ended. */
async function followOurs(name: string): Promise<Run & { moments: Standing[] }> {
  const graph = load(name);
  const moments = MOMENTS.map((): Standing => ({ cost: null, lowerBound: 0 }));
  const note = (standing: Standing, seconds: number): void =>
    MOMENTS.forEach((moment, index) => {
      if (seconds <= moment || moment === TIME_LIMIT) moments[index] = standing;
    });
  const result = await designNetwork(graph, {
    epsilon: 1e-6,
    timeLimit: TIME_LIMIT,
    onProgress: ({ cost, lowerBound, seconds }) => note({ cost, lowerBound }, seconds),
  });
  const end = standingOf(graph, result);
  note(end, result.seconds);
  return { ...end, status: result.status, seconds: result.seconds, megabytes: peakMegabytes(), moments };
}

/** In a process of its own, so that the first call is cold and the peak memory is this question's. */
function runOurs(...words: string[]): unknown {
  return JSON.parse(execFileSync(process.execPath, [process.argv[1], ...words], { encoding: 'utf8' }));
}

function runScip(name: string, { epsilon, model, parameters }: Family): Run & { version: string } {
  const folder = mkdtempSync(join(tmpdir(), 'pbnd-networks-'));
  try {
    const path = join(folder, 'question.json');
    writeFileSync(path, stringifyJson(formulateNetwork(load(name))));
    return runPython('scip_network.py', [path, model, String(epsilon), String(TIME_LIMIT), ...parameters]) as Run & {
      version: string;
    };
  } finally {
    rmSync(folder, { recursive: true });
  }
}

function boundOf({ status, lowerBound }: Run): number {
  return status === 'infeasible' ? Infinity : (lowerBound ?? 0);
}

function checkOurs(name: string, ours: Run, peerCost = Infinity): void {
  const cheapest = Math.min(known[name]?.upper ?? Infinity, peerCost);
  if (boundOf(ours) <= cheapest * (1 + TOLERANCE) && (known[name] !== null || ours.cost === null)) return;
  console.error(`${name}: our answer contradicts a known one`, ours, cheapest);
  process.exitCode = 1;
}

function gapText({ cost, lowerBound }: Standing): string {
  if (cost === null) return 'no design';
  return `${figure(cost === 0 ? 0 : 100 * Math.max(0, cost / Math.max(0, lowerBound ?? 0) - 1))} %`;
}

function compare(name: string, family: Family): { warm: number; cold: number; version: string } {
  const ours = runOurs('--ours', name, String(family.epsilon)) as Run & { cold: number };
  const scip = runScip(name, family);
  checkOurs(name, ours, scip.cost ?? Infinity);
  // Our design is verified, so a higher bound is SCIP's mistake. Its time counts all the same.
  const isWrong = boundOf(scip) > (ours.cost ?? Infinity) * (1 + TOLERANCE);
  const time = (run: Run): string =>
    ['stopped', 'timelimit'].includes(run.status) ? `> ${TIME_LIMIT} s (${gapText(run)})` : duration(run.seconds);
  const [warm, cold] = [ours.seconds, ours.cold].map(
    (seconds) => Math.min(scip.seconds, TIME_LIMIT) / Math.min(seconds, TIME_LIMIT),
  );
  printRow([
    name,
    time(ours),
    duration(ours.cold),
    time(scip) + (isWrong ? ', wrong' : ''),
    warm,
    cold,
    ours.megabytes,
    scip.megabytes,
  ]);
  return { warm, cold, version: scip.version };
}

function compareFamily(family: Family, all: readonly string[]): { warm: number; cold: number }[] {
  const names = all.filter((name) => name.startsWith(`${family.prefix}-`));
  if (names.length === 0) return [];
  const columns = ['Question', 'pbnd', 'pbnd, cold', 'SCIP', 'Ratio', 'Ratio, cold', 'pbnd, MB', 'SCIP, MB'];
  printHeader(`${family.prefix}-* against SCIP, to ${100 * family.epsilon} %`, columns);
  const rows = names.map((name) => compare(name, family));
  console.log(`\n${summary(rows)} (SCIP ${rows[0].version}, model "${family.model}").`);
  return rows;
}

function summary(rows: readonly { warm: number; cold: number }[]): string {
  const [warm, cold] = [rows.map((row) => row.warm), rows.map((row) => row.cold)];
  return `Geometric mean ${figure(geometricMean(warm))}, cold ${figure(geometricMean(cold))}, least ${figure(Math.min(...warm))}`;
}

function follow(name: string): void {
  const run = runOurs('--follow', name) as Run & { moments: Standing[] };
  checkOurs(name, run);
  const money = (cost: number | null | undefined): string =>
    cost?.toLocaleString('en', { maximumSignificantDigits: 8 }) ?? '–';
  const cells = run.moments.map((standing) => {
    if (standing.lowerBound === null) return 'infeasible';
    return standing.cost === null
      ? `no design, bound ${money(standing.lowerBound)}`
      : `${money(standing.cost)} (${gapText(standing)})`;
  });
  printRow([name, ...cells, money(known[name]?.upper), duration(run.seconds), run.megabytes]);
}

const [first = '', second, third] = process.argv.slice(2) as (string | undefined)[];
const names = readdirSync(sharedPath('networks/bench'))
  .map((file) => basename(file, '.json'))
  .filter((name) => name in known && new RegExp(first).test(name));
if (first === '--ours') console.log(JSON.stringify(await measureOurs(String(second), Number(third))));
else if (first === '--follow') console.log(JSON.stringify(await followOurs(String(second))));
else if (second === 'alone') {
  const columns = ['Question', ...MOMENTS.map((moment) => `After ${moment} s`), 'Best known', 'Ended after', 'MB'];
  printHeader('Cost and proven gap, on the way to 1e-6', columns);
  names.forEach(follow);
} else {
  const [water, tree] = FAMILIES.map((family) => compareFamily(family, names));
  if (water.length > 0 && tree.length > 0)
    console.log(`\nwater-* and tree-* together: ${summary([...water, ...tree])}.`);
}
