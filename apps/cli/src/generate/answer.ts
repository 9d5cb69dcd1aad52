import { solveDesign, type DesignResult } from '@pbnd/design-solvers';
import { InputError, withPlace, type Place } from '@pbnd/graph';
import { originalAnswer, type SolvedDesign } from '@pbnd/instances';
import { parseJson } from '@pbnd/network-files';
import type { Command } from 'commander';
import type { AbstractGraph } from 'graphology-types';
import { ExitStatus, exitStatusOf } from '../exit-status.js';
import { addSolverFlags, type SolverFlags } from '../flags.js';
import { inputName, readInputFile, readTextFile } from '../io/input.js';
import { print, printJson, printWarning } from '../io/output.js';
import { readInstance } from '../io/read-instance.js';
import { watchSearch } from '../solving/watch-search.js';
import { answerText, isSettled } from './answer-report.js';

interface AnswerFlags extends SolverFlags {
  readonly json?: boolean;
}

/** What a result must have before `originalAnswer` looks at it more closely. */
interface Result extends Partial<SolvedDesign> {
  readonly status?: unknown;
}

function readResult(text: string): Result {
  const result = parseJson(text);
  if (typeof result === 'object' && result !== null && 'status' in result) return result;
  throw new InputError('this is not a result of pbnd solve --json');
}

function readReduction(path: string): AbstractGraph {
  const graph = readInstance(readInputFile(path));
  if (graph.hasAttribute('reduction')) return graph;
  throw new InputError('was not made by pbnd generate steiner, knapsack or partition', { file: inputName(path) });
}

async function solveExactly(graph: AbstractGraph, options: SolverFlags, place: Place): Promise<DesignResult> {
  const result = await watchSearch<DesignResult>(
    (watch) => withPlace(place, () => solveDesign(graph, { epsilon: 0, ...options, ...watch })),
    options,
  );
  result.warnings?.forEach(printWarning);
  return result;
}

async function answer(
  instancePath: string,
  resultPath: string | undefined,
  { json, ...options }: AnswerFlags,
): Promise<void> {
  if (instancePath === '-' && resultPath === '-') throw new InputError('only one file can be standard input');
  const graph = readReduction(instancePath);
  const place = { file: inputName(resultPath ?? instancePath) };
  const result: Result =
    resultPath === undefined ? await solveExactly(graph, options, place) : readTextFile(resultPath, readResult);
  const { status } = result;
  if (status === 'infeasible' || (status === 'stopped' && result.edges === undefined)) {
    if (json) printJson({ status });
    else print(status === 'stopped' ? 'Stopped before a design was found.' : 'The problem has no solution.');
    process.exitCode = exitStatusOf({ status });
    return;
  }
  const found = withPlace(place, () => originalAnswer(graph, result as SolvedDesign));
  if (json) printJson(found);
  else print(answerText(found));
  process.exitCode = isSettled(found) ? ExitStatus.answered : ExitStatus.stopped;
}

export function addAnswerCommand(generate: Command): void {
  const command = generate
    .command('answer')
    .summary("the original problem's answer: the tree, the packing or the split")
    .description(
      'Maps a design back to the Steiner tree, knapsack or Partition problem. Without a result, it solves the ' +
        'instance, by default exactly. The exit status is 3 if the answer is not proven.',
    )
    .argument('<instance>', 'from pbnd generate steiner, knapsack or partition')
    .argument('[result]', 'from pbnd solve --json');
  addSolverFlags(command).option('--json', 'print the answer as JSON').action(answer);
  const epsilon = command.options.find(({ long }) => long === '--epsilon');
  if (epsilon) epsilon.description = 'gap to prove (default: 0)';
}
