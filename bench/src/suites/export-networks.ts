// SCIP solves the exported models of network questions, and must reach the optima that are known.
import { formulateNetwork } from '@pbnd/network-design';
import { readGraphJson, writeNetworkModel } from '@pbnd/network-files';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { sharedText } from '../files.js';
import { runPython } from '../python.js';
import { printHeader, printRow } from '../table.js';

const TIME_LIMIT = 3;
const PEER_TOLERANCE = 1e-3;

const known = JSON.parse(sharedText('networks/small.expected.json')) as Record<string, { upper: number } | null>;
const questions = sharedText('networks/small.jsonl')
  .trim()
  .split('\n')
  .map((line) => readGraphJson(line))
  .map((graph) => ({ graph, name: String(graph.getAttribute('name')) }))
  .filter(({ name }) => new RegExp(process.argv.at(2) ?? '').test(name));

function solveClass(prefix: string, folder: string): void {
  const chosen = questions.filter(({ name }) => name.startsWith(`${prefix}-`));
  const paths = chosen.map(({ graph, name }, index) => {
    const format = index % 2 === 0 ? 'lp' : 'mps';
    const path = join(folder, `${name}.${format}`);
    writeFileSync(path, writeNetworkModel(formulateNetwork(graph), { format }));
    return path;
  });
  const runs = runPython('read_models.py', [String(TIME_LIMIT), '--no-probing', ...paths]) as {
    status: string;
    cost: number | null;
  }[];
  const reached = runs.filter(({ status, cost }, index) => {
    const [optimum, found] = [known[chosen[index].name]?.upper ?? Infinity, cost ?? Infinity];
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
const folder = mkdtempSync(join(tmpdir(), 'pbnd-export-'));
try {
  for (const prefix of new Set(questions.map(({ name }) => name.split('-')[0]))) solveClass(prefix, folder);
} finally {
  rmSync(folder, { recursive: true });
}
