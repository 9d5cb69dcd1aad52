import { solveDesign, type Design } from '@pbnd/design-solvers';
import { randomInstance } from '@pbnd/instances';
import type { AbstractGraph } from 'graphology-types';
import { geometricMean, peakMegabytes, warmMedian } from '../measure.js';
import { runPythonOn } from '../python.js';
import { chosenFrom, designQuestions, type Question } from '../questions.js';
import { duration, figure, printHeader, printRow } from '../table.js';

interface PeerRun {
  readonly solved: boolean;
  readonly cones: string;
  readonly seconds: number;
  readonly cost: number;
}

const GAP = 1e-6;
/** Clarabel's tolerance lets some flow pass for free, so its cost is off by more than its gap. */
const PEER_TOLERANCE = 2e-3;
const pattern = new RegExp(process.argv.at(2) ?? '');

function solve(graph: AbstractGraph): Design {
  const result = solveDesign(graph, { epsilon: GAP, method: 'convex' });
  if (result.status !== 'optimal') throw new Error(`the run ended as ${result.status}`);
  return result;
}

function compare({ name, load, known }: Question): number {
  const graph = load();
  const { cost, lowerBound } = solve(graph);
  if (cost < (known?.lower ?? 0) || lowerBound > (known?.upper ?? Infinity))
    throw new Error(`${name}: ${cost} is not the known optimum`);
  const ours = warmMedian(() => solve(graph));
  const peer = runPythonOn('clarabel_convex.py', graph, [String(GAP)]) as PeerRun;
  const error = peer.cost / cost - 1;
  if (!peer.solved || Math.abs(error) > PEER_TOLERANCE) throw new Error(`${name}: Clarabel ended at ${peer.cost}`);
  const ratio = peer.seconds / ours;
  printRow([
    name,
    graph.size.toLocaleString('en'),
    duration(ours),
    duration(peer.seconds),
    peer.cones,
    error.toExponential(0),
    ratio,
  ]);
  return ratio;
}

const questions = chosenFrom(designQuestions()).filter(({ name }) => name.startsWith('convex'));
if (questions.length > 0) {
  const columns = ['Instance', 'Edges', 'pbnd', 'Clarabel', 'Its cones', "Its cost's error", 'Ratio'];
  printHeader("No fixed costs, to a gap of 1e-6: all of solveDesign, warm, against Clarabel's solve time", columns);
  console.log(`\nGeometric mean: ${figure(geometricMean(questions.map(compare)))} times faster.`);
}

const sizes = [1000, 10_000, 100_000].filter((edges) => pattern.test(`planar-${edges}`));
if (sizes.length > 0) printHeader('Growth on random planar networks', ['Edges', 'Built', 'Time', 'Peak memory']);
for (const edges of sizes) {
  const graph = randomInstance('planar', { edges, costs: 'convex' });
  const result = solve(graph);
  const counts = [graph.size, result.edges.length].map((count) => count.toLocaleString('en'));
  printRow([...counts, duration(result.seconds), `${figure(peakMegabytes())} MB`]);
}
