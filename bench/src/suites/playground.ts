// The built page in Chromium: how long it blocks while it solves, its solver against Node's, and what it fetches.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { gzipSync } from 'node:zlib';
import type { Page } from 'playwright-core';
import { launchChromium, traced } from '../chromium.js';
import { benchFolder, sharedPath } from '../files.js';
import { duration, printHeader, printRow } from '../table.js';

interface Case {
  readonly name: string;
  readonly study: Readonly<Record<string, string>>;
  /** The search ends in seconds with this gap, so that both sides do the same work. */
  readonly epsilon: number;
  /** For the large ones: what, with a gap of 0, keeps the search going while the page is used. */
  readonly endless?: object;
}

const water = (model: string, prices: string, minPressure: string): Case['study'] => ({
  ...{ medium: 'water', minPressure },
  ...{ corridors: `data/epanet/${model}`, catalogue: `data/epanet/${prices}` },
});

const CASES: readonly Case[] = [
  { name: 'large.inp.gz', study: water('large.inp.gz', 'large-prices.csv', '30 m'), epsilon: 2, endless: {} },
  {
    name: 'Europe',
    study: {
      ...{ medium: 'hydrogen', corridors: 'data/pipelines/gas_network_dataset.csv.gz', reuse: '20 %' },
      ...{ source: 'Wilhelmshaven@53.53N 8.11E', sink: 'Munich@48.14N 11.58E' },
      ...{ demand: '26 GW', inlet: '80 bar', outlet: '30 bar' },
    },
    epsilon: 0.01,
    endless: { demand: '90 GW', parallel: 3 },
  },
  { name: 'Hanoi', study: water('HAN.inp', 'han-design_problem.csv', '30 m'), epsilon: 0.001 },
  { name: 'Net1', study: water('Net1.inp', 'tln-design_problem.csv', '70 psi'), epsilon: 0.01 },
];

const PAGE = pathToFileURL(join(benchFolder, '../apps/playground/dist/index.html')).href;
const PROGRAM = join(benchFolder, '../apps/cli/dist/pbnd.js');
/** Linux alone tells the CPU time of one thread, in nanoseconds. */
const REPORT_CPU =
  'data:text/javascript,import{readFileSync}from"node:fs";process.on("exit",()=>console.error(readFileSync("/proc/thread-self/schedstat","utf8")))';
const ROUNDS = 2;
const PATIENCE_MILLISECONDS = 600_000;

const filesOf = ({ study }: Case): string[] => [study.corridors, study.catalogue].filter(Boolean);

/** The study with its files named by `rename`. */
function renamed(own: Case, rename: (file: string) => string): Case['study'] {
  const entries = Object.entries(own.study).map(([name, value]) => [
    name,
    filesOf(own).includes(value) ? rename(value) : value,
  ]);
  return Object.fromEntries(entries) as Case['study'];
}

/** A share link, so that the page solves nothing else first. */
function linkOf(own: Case, epsilon: number): string {
  const files = filesOf(own).map((file) => ({
    name: basename(file),
    base64: readFileSync(sharedPath(file), 'base64'),
  }));
  const study = { ...renamed(own, (file) => basename(file)), ...(epsilon === 0 && own.endless) };
  const work = { kind: 'study', title: own.name, method: 'auto', epsilon, files, study, pair: 'sink' in study };
  return `${PAGE}#v2.${gzipSync(JSON.stringify({ format: 'pbnd-playground', version: 2, work })).toString('base64url')}`;
}

const browser = await launchChromium();

async function withPage<Result>(use: (page: Page) => Promise<Result>): Promise<Result> {
  const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
  page.setDefaultTimeout(PATIENCE_MILLISECONDS);
  try {
    return await use(page);
  } finally {
    await page.close();
  }
}

/** What a user does while the search runs; then Stop and a reload. */
async function explore(page: Page): Promise<void> {
  const press = (name: string): Promise<void> => page.getByRole('button', { name, exact: true }).click();
  await page.getByRole('button', { name: 'Size', exact: true }).waitFor();
  for (const name of ['Show the whole network', 'Size', 'Zoom in', 'Zoom in', 'Pressure', 'Zoom out'])
    await press(name);
  await page.locator('.map-canvas').dragTo(page.locator('.map-canvas'), {
    ...{ sourcePosition: { x: 800, y: 400 }, targetPosition: { x: 900, y: 450 }, steps: 5 },
  });
  for (const name of ['Sites', 'Corridors', 'Materials', 'Limits', 'Profile']) {
    await page.getByRole('tab', { name }).click();
    if (name === 'Sites' || name === 'Corridors') await page.getByRole('gridcell').nth(30).click();
  }
  if ((await page.locator('.result .status').innerText()) !== 'Solving…') throw new Error('the search ended too soon');
  await press('Stop');
  await page.locator('.result[aria-busy=false]').waitFor();
  await press('Projects');
  await page.locator('.project-row').waitFor();
  await page.reload();
  await page.locator('.result[aria-busy=false] .cost').waitFor();
}

async function measureBlocking(own: Case): Promise<void> {
  const { longestTask } = await withPage((page) =>
    traced(browser, page, async () => {
      await page.goto(linkOf(own, 0));
      await explore(page);
    }),
  );
  printRow([own.name, duration(longestTask.cpu), duration(longestTask.clock)]);
}

function runNode(own: Case): { cpu: number; cost: number } {
  const folder = mkdtempSync(join(tmpdir(), 'pbnd-bench-'));
  const study = join(folder, 'study.json');
  writeFileSync(study, JSON.stringify({ version: 1, ...renamed(own, sharedPath) }));
  const args = [
    '--import',
    REPORT_CPU,
    PROGRAM,
    'plan',
    study,
    '--json',
    '--jobs',
    '1',
    '--epsilon',
    String(own.epsilon),
  ];
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { encoding: 'utf8', maxBuffer: 2 ** 30 });
  rmSync(folder, { recursive: true });
  // The search over a model's period may end by itself, short of the gap.
  if (status !== 0 && status !== 3) throw new Error(`${own.name} ended with ${String(status)}: ${stderr}`);
  return {
    cpu: parseInt(stderr.trim().split('\n').at(-1) ?? '') / 1e9,
    cost: (JSON.parse(stdout) as { cost: number }).cost,
  };
}

/** With one job, a search does the same work each time. A worker is made from a blob, which this gives a first line. */
function onOneCore(): void {
  const first = "Object.defineProperty(navigator, 'hardwareConcurrency', { value: 1, configurable: true });";
  globalThis.Blob = class extends Blob {
    constructor(parts: BlobPart[] = [], options?: BlobPropertyBag) {
      super(options?.type?.includes('javascript') ? [first, ...parts] : parts, options);
    }
  };
}

function runPage(own: Case): Promise<{ cpu: number; cost: number; parts: string[] }> {
  return withPage(async (page) => {
    const parts: string[] = [];
    page.on('request', (request) => parts.push(...(/parts\/(highs|epanet)\.js$/.exec(request.url())?.slice(1) ?? [])));
    await page.addInitScript(onOneCore);
    const { workerCpu } = await traced(browser, page, async () => {
      await page.goto(linkOf(own, own.epsilon));
      await page.locator('.result[aria-busy=false] .cost').waitFor();
    });
    const cores = await page.workers()[0].evaluate(() => navigator.hardwareConcurrency);
    if (cores !== 1) throw new Error('the page may have used a second job');
    return { cpu: workerCpu, cost: Number((await page.locator('.cost b').innerText()).replaceAll(',', '')), parts };
  });
}

async function measureSolver(own: Case): Promise<void> {
  const [inPage, inNode] = [[] as number[], [] as number[]];
  let parts: string[] = [];
  for (let round = 0; round < ROUNDS; round++) {
    const [node, page] = [runNode(own), await runPage(own)];
    // The engines round their powers differently, so the searches may part; the page shows four digits.
    if (Math.max(page.cost / node.cost, node.cost / page.cost) > 1.001 + own.epsilon)
      throw new Error(`${own.name}: the page has ${page.cost}, and Node ${node.cost}`);
    inPage.push(page.cpu);
    inNode.push(node.cpu);
    parts = page.parts;
  }
  const [page, node] = [Math.min(...inPage), Math.min(...inNode)];
  printRow([
    own.name,
    `${100 * own.epsilon} %`,
    duration(page),
    duration(node),
    page / node,
    parts.join(', ') || 'neither',
  ]);
}

try {
  const cases = CASES.filter(({ name }) => new RegExp(process.argv.at(2) ?? '').test(name));
  printHeader('The longest task of the page', ['Network', 'CPU time', 'By the clock']);
  for (const own of cases.filter(({ endless }) => endless)) await measureBlocking(own);
  printHeader('The solver in the page', [
    'Network',
    'To a gap of',
    'Worker',
    'Node',
    'Ratio',
    'Of HiGHS and EPANET, fetched',
  ]);
  for (const own of cases) await measureSolver(own);
} finally {
  await browser.close();
}
