// solveFlow against the EPANET engine, and its growth in time and memory on grids.
import { createGraph } from '@pbnd/graph';
import { readEpanet, simulateWater, waterGraph } from '@pbnd/network-files';
import { prepareFlow, solveFlow, type FlowResult } from '@pbnd/potential-flow';
import type { AbstractGraph } from 'graphology-types';
import { execFileSync } from 'node:child_process';
import { openInEpanet } from '../epanet.js';
import { publicText } from '../files.js';
import { median, peakMegabytes, warmMedian } from '../measure.js';
import { duration, printHeader, printRow } from '../table.js';

interface Model {
  readonly path: string;
  /** Given to both. pbnd's default is tighter still, and is timed too. */
  readonly accuracy: number;
}

/** 1e-8 is the tightest that EPANET accepts. With pumps and valves, rounding makes it wander long before that. */
const MODELS: Readonly<Record<string, Model>> = {
  MOD: { path: 'epanet/MOD.inp', accuracy: 1e-8 },
  KL: { path: 'epanet/KL.inp', accuracy: 1e-8 },
  Balerma: { path: 'epanet/Balerma.inp', accuracy: 1e-8 },
  'C-Town': { path: 'pumped/CTOWN.inp.gz', accuracy: 1e-5 },
  'L-Town': { path: 'pumped/L-TOWN.inp.gz', accuracy: 1e-5 },
  Net6: { path: 'pumped/Net6.inp.gz', accuracy: 1e-5 },
};
const HEAD_TOLERANCE = 1e-3;
const ROUNDS = 100;

/** Both start from the network in memory. pbnd's time includes building its result; EPANET's leaves out reading it. */
async function compareWithEpanet(name: string, { path, accuracy }: Model): Promise<void> {
  const text = publicText(path);
  if (text === undefined) return;
  const network = readEpanet(text);
  const graph = waterGraph(network);
  const { solve: runEpanet, headOf } = await openInEpanet(text, accuracy);
  const solveAsEpanet = (): FlowResult => solveFlow(graph, { tolerance: accuracy });
  const sides = [solveAsEpanet, runEpanet, () => solveFlow(graph)];
  for (const solve of sides) warmMedian(solve, 0.5);
  // Taking short turns keeps a drift in the machine's speed out of the ratio.
  const rounds = Array.from({ length: ROUNDS }, () => sides.map((solve) => warmMedian(solve, 0.005)));
  const [ours, theirs, atDefault] = sides.map((_, side) => median(rounds.map((round) => round[side])));

  const metresPerUnit = simulateWater(network).units?.potential === 'ft' ? 0.3048 : 1;
  const gaps = solveAsEpanet().nodes?.map(({ key, potential }) =>
    Math.abs((potential ?? NaN) / metresPerUnit - headOf(key)),
  );
  const gap = gaps?.reduce((largest, next) => Math.max(largest, next)) ?? NaN;
  if (!(gap <= HEAD_TOLERANCE)) throw new Error(`${name}: the heads differ from EPANET's by ${gap}`);
  printRow([
    name,
    String(graph.size),
    accuracy.toExponential(0),
    duration(ours),
    duration(theirs),
    theirs / ours,
    gap.toExponential(0),
    duration(atDefault),
  ]);
}

/** A square or cubic grid at r = 2 with uneven conductances, fed at one corner, with a demand at every other node. */
function grid(side: number, dimensions: number): AbstractGraph {
  const graph = createGraph('directed');
  const uneven = (index: number): number => 0.5 + ((index * Math.SQRT2) % 1) * 1.5;
  graph.setAttribute('exponent', 2);
  for (let node = 0; node < side ** dimensions; node++) {
    graph.addNode(node, node === 0 ? { fixedPotential: 0 } : { balance: -uneven(node ** 2) });
    for (let stride = 1; stride <= node; stride *= side) {
      if (Math.floor(node / stride) % side === 0) continue;
      graph.addEdgeWithKey(graph.size, node - stride, node, { conductance: uneven(graph.size ** 2) });
    }
  }
  return graph;
}

interface GridRun {
  readonly nodes: number;
  readonly steps: number;
  readonly seconds: number;
  readonly heldMegabytes: number;
  readonly peakMegabytes: number;
}

function liveMegabytes(): number {
  // The second collection frees the buffers of the arrays that the first found dead.
  gc?.();
  gc?.();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return (heapUsed + arrayBuffers) / 2 ** 20;
}

function stepsOf(result: FlowResult): number {
  if (result.status !== 'converged') throw new Error('a grid has not converged');
  return result.iterations;
}

/** Runs in a process of its own, so that the peak memory is this grid's. */
function measureGrid(side: number, dimensions: number): GridRun {
  const graph = grid(side, dimensions);
  const before = liveMegabytes();
  const prepared = prepareFlow(graph);
  const result = prepared.solve();
  const memory = { heldMegabytes: liveMegabytes() - before, peakMegabytes: peakMegabytes() };
  const steps = Math.max(stepsOf(result), stepsOf(prepared.solve()));
  return { nodes: graph.order, steps, seconds: warmMedian(() => solveFlow(graph)), ...memory };
}

function compareGrids(title: string, dimensions: number, sides: readonly [number, number]): void {
  printHeader(title, ['Nodes', 'Newton steps', 'Time', 'Held by the solver, MB', 'Peak of the process, MB']);
  const [small, large] = sides.map((side) => {
    const words = ['--expose-gc', process.argv[1], '--grid', String(side), String(dimensions)];
    const run = JSON.parse(execFileSync(process.execPath, words, { encoding: 'utf8' })) as GridRun;
    printRow([run.nodes.toLocaleString('en'), run.steps, duration(run.seconds), run.heldMegabytes, run.peakMegabytes]);
    return run;
  });
  const measures = ['seconds', 'heldMegabytes', 'peakMegabytes'] as const;
  printRow(['Growth', '', ...measures.map((measure) => large[measure] / small[measure])]);
}

async function compareAll(pattern: RegExp): Promise<void> {
  const names = Object.keys(MODELS).filter((name) => pattern.test(name));
  if (names.length > 0) {
    printHeader('Set-up and solve against EPANET', [
      'Network',
      'Links',
      'Accuracy',
      'pbnd',
      'EPANET',
      'EPANET / pbnd',
      'Largest head gap',
      'pbnd at 1e-12',
    ]);
    for (const name of names) await compareWithEpanet(name, MODELS[name]);
  }
  if (pattern.test('square')) compareGrids('Square grids at r = 2 (sparse factor)', 2, [100, 317]);
  if (pattern.test('cubic')) compareGrids('Cubic grids at r = 2 (conjugate gradients)', 3, [17, 37]);
}

if (process.argv[2] === '--grid')
  console.log(JSON.stringify(measureGrid(Number(process.argv[3]), Number(process.argv[4]))));
else await compareAll(new RegExp(process.argv.at(2) ?? ''));
