// SCIP solves the exported models of network questions, and must reach the optima that are known.
import { designNetwork, formulateNetwork } from '@pbnd/network-design';
import { writeNetworkModel } from '@pbnd/network-files';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { withFolder } from '../files.js';
import { runPython } from '../python.js';
import { chosenFrom, smallNetworkQuestions, type Question } from '../questions.js';
import { printHeader, printRow } from '../table.js';

const TIME_LIMIT = 3;
const PEER_TOLERANCE = 1e-3;

/** The optimum that is known, or else our own. */
async function optimumOf({ known, load }: Question): Promise<number> {
  if (known === null) return Infinity;
  if (known.upper !== undefined) return known.upper;
  const result = await designNetwork(load(), { epsilon: 1e-6 });
  return result.edges ? result.cost : Infinity;
}

const questions: (Question & { optimum: number })[] = [];
for (const question of chosenFrom(smallNetworkQuestions()))
  questions.push({ ...question, optimum: await optimumOf(question) });

function solveClass(prefix: string, folder: string): void {
  const chosen = questions.filter(({ name }) => name.startsWith(`${prefix}-`));
  const paths = chosen.map(({ load, name }, index) => {
    const format = index % 2 === 0 ? 'lp' : 'mps';
    const path = join(folder, `${name}.${format}`);
    writeFileSync(path, writeNetworkModel(formulateNetwork(load()), { format }));
    return path;
  });
  const runs = runPython('read_models.py', [String(TIME_LIMIT), '--no-probing', ...paths]) as {
    status: string;
    cost: number | null;
  }[];
  const reached = runs.filter(({ status, cost }, index) => {
    const [optimum, found] = [chosen[index].optimum, cost ?? Infinity];
    const isReached = found === optimum || Math.abs(found / optimum - 1) <= PEER_TOLERANCE;
    if (!isReached && (found < optimum || status !== 'timelimit')) {
      console.error(`${chosen[index].name}: SCIP ends ${status} at ${found}, but the optimum is ${optimum}`);
      process.exitCode = 1;
    }
    return isReached;
  });
  printRow([prefix, runs.length, reached.length, reached.filter(({ status }) => status !== 'timelimit').length]);
}

printHeader(`Exported network questions in SCIP, ${TIME_LIMIT} s each`, [
  'Class',
  'Questions',
  'Optimum reached',
  'And proven',
]);
withFolder((folder) => {
  for (const prefix of new Set(questions.map(({ name }) => name.split('-')[0]))) solveClass(prefix, folder);
});
