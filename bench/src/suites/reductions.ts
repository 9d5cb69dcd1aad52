// Steiner tree and knapsack problems with published optima, solved as design problems by the automatic method.
import { solveDesign } from '@pbnd/design-solvers';
import { originalAnswer, reduceKnapsack, reduceSteinerTree } from '@pbnd/instances';
import { readKnapsack, readSteinerProblem } from '@pbnd/network-files';
import type { AbstractGraph } from 'graphology-types';
import { sharedText } from '../files.js';
import { duration, figure, printHeader, printRow } from '../table.js';

const TIME_LIMIT = 60;

/** What was found and what is proven, in the original problem's terms. */
function outcomeOf(instance: AbstractGraph): { found: number; bound: number; method: string; seconds: number } {
  const result = solveDesign(instance, { epsilon: 0, timeLimit: TIME_LIMIT });
  if (result.edges === undefined) throw new Error(`no design: ${result.status}`);
  const { method, seconds } = result;
  const answer = originalAnswer(instance, result);
  if (answer.problem === 'steiner-tree') return { found: answer.cost, bound: answer.lowerBound, method, seconds };
  if (answer.problem === 'knapsack') return { found: answer.profit, bound: answer.upperBound, method, seconds };
  throw new Error(`unexpected problem: ${answer.problem}`);
}

function runFolder(title: string, folder: string, reduce: (text: string) => AbstractGraph): void {
  const pattern = new RegExp(process.argv.at(2) ?? '');
  const expected = JSON.parse(sharedText(`data/${folder}/expected.json`)) as Record<string, { optimum: number }>;
  const files = Object.entries(expected).filter(([name]) => pattern.test(name));
  if (files.length === 0) return;
  printHeader(title, ['File', 'Edges', 'Method', 'Optimum', 'Found', 'Bound', 'Gap', 'Time']);
  for (const [name, { optimum }] of files) {
    const instance = reduce(sharedText(`data/${folder}/${name}`));
    const { found, bound, method, seconds } = outcomeOf(instance);
    const [low, high] = [Math.min(found, bound), Math.max(found, bound)];
    const whole = [optimum, found, bound].map((value) => value.toLocaleString('en'));
    printRow([name, String(instance.size), method, ...whole, `${figure(100 * (high / low - 1))} %`, duration(seconds)]);
    if (optimum < low || optimum > high) {
      console.error(`${name}: the published optimum does not lie between the answer and its bound`);
      process.exitCode = 1;
    }
  }
}

runFolder('Steiner trees: least cost', 'steiner', (text) => reduceSteinerTree(readSteinerProblem(text)));
runFolder('Knapsacks: most profit', 'knapsack', (text) => reduceKnapsack(readKnapsack(text)));
