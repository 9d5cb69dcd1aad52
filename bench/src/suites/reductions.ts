// Steiner tree and knapsack problems with published optima, solved as design problems by the automatic method.
import { solveDesign } from '@pbnd/design-solvers';
import { originalAnswer, reduceKnapsack, reduceSteinerTree } from '@pbnd/instances';
import { readKnapsack, readSteinerProblem } from '@pbnd/network-files';
import type { AbstractGraph } from 'graphology-types';
import { publicText } from '../files.js';
import { duration, figure, printHeader, printRow } from '../table.js';

const TIME_LIMIT = 60;
/** As published with SteinLib and with Pisinger's instances. */
const OPTIMA: Readonly<Record<string, Record<string, number>>> = {
  steiner: {
    'b01.stp': 82,
    'b03.stp': 138,
    'b04.stp': 59,
    'b06.stp': 122,
    'b07.stp': 111,
    'b10.stp': 86,
    'b13.stp': 165,
    'b15.stp': 318,
    'b18.stp': 218,
    'c01.stp': 85,
    'c03.stp': 754,
    'c06.stp': 55,
  },
  knapsack: {
    knapPI_1_100_1000_1: 9147,
    knapPI_1_1000_1000_1: 54503,
    knapPI_1_10000_1000_1: 563647,
    knapPI_2_200_1000_1: 1634,
    knapPI_2_2000_1000_1: 18051,
    knapPI_3_100_1000_1: 2397,
    knapPI_3_1000_1000_1: 14390,
    knapPI_3_10000_1000_1: 146919,
  },
};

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
  const files = Object.entries(OPTIMA[folder]).filter(([name]) => pattern.test(name));
  if (files.length === 0) return;
  printHeader(title, ['File', 'Edges', 'Method', 'Optimum', 'Found', 'Bound', 'Gap', 'Time']);
  for (const [name, optimum] of files) {
    const text = publicText(`${folder}/${name}`);
    if (text === undefined) continue;
    const instance = reduce(text);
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
