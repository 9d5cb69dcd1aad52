import type { InputFile } from '@pbnd/formats';
import { InputError, withPlace } from '@pbnd/graph';
import type { Command } from 'commander';
import { exitStatusOf } from '../exit-status.js';
import { addInstanceFlags, addSolverFlags, numberOption, type InstanceFlags, type SolverFlags } from '../flags.js';
import { inputName } from '../io/input.js';
import { openInstances } from '../io/open-instances.js';
import { print, printJson } from '../io/output.js';
import { readInstance } from '../io/read-instance.js';
import { designReport } from '../solving/design-report.js';
import { solveLines } from '../solving/solve-lines.js';
import { solveWithProgress } from '../solving/solve-with-progress.js';

interface SolveFlags extends InstanceFlags, SolverFlags {
  readonly json?: boolean;
  readonly jobs?: number;
  readonly encoding?: string;
}

const EXAMPLES = `
Examples:
  pbnd solve examples/hydrogen-corridor.json
  pbnd solve examples/hydrogen-corridor.json --sink Vienna --epsilon 0 --json
  pbnd solve examples/edges.csv --source plant --sink town --exponent 2 --potential-bound 4
  pbnd solve scenarios.jsonl.gz --time-limit 10 --json > results.jsonl`;

const FLAG_OF_FIELD = new Map([
  ['source', '--source'],
  ['sink', '--sink'],
  ['exponent', '--exponent'],
  ['potentialBound', '--potential-bound'],
]);

/** A table has no place for the instance's own attributes, so say which flag supplies a missing one. */
function withFlagHint(error: unknown): unknown {
  if (!(error instanceof InputError) || !error.reason.startsWith('missing')) return error;
  const flag = FLAG_OF_FIELD.get(error.place.field ?? '');
  return flag === undefined ? error : new InputError(`${error.reason} (give it with ${flag})`, error.place);
}

function solveFile(file: InputFile, { json, ...options }: SolveFlags): number {
  const graph = readInstance(file);
  try {
    const result = withPlace({ file: file.name }, () => solveWithProgress(graph, options));
    if (json) printJson(result);
    else print(designReport(graph, result, options.potentialBound ?? (graph.getAttribute('potentialBound') as number)));
    return exitStatusOf(result);
  } catch (error) {
    throw withFlagHint(error);
  }
}

async function solve(path: string, flags: SolveFlags): Promise<number> {
  const instances = await openInstances(path);
  if ('file' in instances) return solveFile(instances.file, flags);
  const { json = false, jobs, encoding, ...options } = flags;
  return solveLines(instances.lines, { file: inputName(path), json, encoding, options }, jobs && Math.floor(jobs));
}

export function addSolveCommand(program: Command): void {
  const command = program
    .command('solve')
    .summary('cheapest design for an instance in conductances and potentials')
    .description('Finds the cheapest network that carries the demand within the potential bound.')
    .argument('<file>', 'graphology JSON, JSON Lines, GraphML, GEXF, or a CSV or xlsx edge table');
  addSolverFlags(addInstanceFlags(command))
    .addOption(numberOption('--jobs <count>', 'cores to use on JSON Lines (default: all)', 'atLeastOne'))
    .option('--json', 'print the result as JSON; for JSON Lines, one result a line')
    .addHelpText('after', EXAMPLES)
    .action(async (path: string) => {
      process.exitCode = await solve(path, command.optsWithGlobals<SolveFlags>());
    });
}
