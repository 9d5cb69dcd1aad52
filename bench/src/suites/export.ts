// SCIP, at its default settings, solves exported models and must reach the optima of solveDesign.
import { solveDesign } from '@pbnd/design-solvers';
import { writeModel, type ModelForm, type ModelFormat } from '@pbnd/network-files';
import type { AbstractGraph } from 'graphology-types';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { withFolder } from '../files.js';
import { median } from '../measure.js';
import { runPython } from '../python.js';
import { chosenFrom, smallDesignQuestions } from '../questions.js';
import { duration, printHeader, printRow } from '../table.js';

const TIME_LIMIT = 3;
/** SCIP lets each constraint fail by 1e-6, which takes up to about this share off an optimum. */
const PEER_TOLERANCE = 1e-3;
/** Each model is tried on this many instances, from the first on. */
const MODELS: readonly { form: ModelForm; format: ModelFormat; count: number }[] = [
  { form: 'convex', format: 'lp', count: 100 },
  { form: 'convex', format: 'mps', count: 20 },
  { form: 'potential', format: 'lp', count: 20 },
  { form: 'potential', format: 'mps', count: 20 },
];

interface Run {
  readonly status: string;
  readonly cost: number | null;
  readonly seconds: number;
}

function runScip(graphs: readonly AbstractGraph[], form: ModelForm, format: ModelFormat): Run[] {
  return withFolder((folder) => {
    const paths = graphs.map((_, index) => join(folder, `${index}.${format}`));
    graphs.forEach((graph, index) => writeFileSync(paths[index], writeModel(graph, { form, format })));
    return runPython('read_models.py', [String(TIME_LIMIT), ...paths]) as Run[];
  });
}

/** By what share SCIP's cost exceeds ours; no design counts as an infinite cost. */
function excess(graph: AbstractGraph, { status, cost }: Run): number {
  const result = solveDesign(graph, { epsilon: 0 });
  const [ours, theirs] = [result.edges === undefined ? Infinity : result.cost, cost ?? Infinity];
  const share = ours === theirs ? 0 : ours === 0 ? theirs : theirs / ours - 1;
  if (share < -PEER_TOLERANCE || (share > PEER_TOLERANCE && status !== 'timelimit')) {
    console.error(
      `${String(graph.getAttribute('name'))}: SCIP ends ${status} at ${theirs}, but the optimum is ${ours}`,
    );
    process.exitCode = 1;
  }
  return share;
}

const instances = chosenFrom(smallDesignQuestions()).map(({ load }) => load());

printHeader(`Exported models in SCIP, ${TIME_LIMIT} s each`, [
  'Model',
  'Instances',
  'Our answer reached',
  'And proven',
  'Largest difference',
  'Median time',
]);
for (const { form, format, count } of MODELS) {
  const graphs = instances.slice(0, count);
  const runs = runScip(graphs, form, format).map((run, index) => ({
    ...run,
    gap: Math.abs(excess(graphs[index], run)),
  }));
  const reached = runs.filter(({ gap }) => gap <= PEER_TOLERANCE);
  printRow([
    `${form}, .${format}`,
    runs.length,
    reached.length,
    reached.filter(({ status }) => status !== 'timelimit').length,
    Math.max(0, ...reached.map(({ gap }) => gap)).toExponential(1),
    duration(median(runs.map(({ seconds }) => seconds))),
  ]);
}
