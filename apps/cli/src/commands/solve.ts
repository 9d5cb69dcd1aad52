import { InputError } from '@pbnd/graph';
import { stringifyJson, type InputFile } from '@pbnd/network-files';
import { reportDesign } from '@pbnd/planning';
import { reportFormatOf } from '@pbnd/reports';
import type { Command } from 'commander';
import { exitStatusOf } from '../exit-status.js';
import { addInstanceFlags, addSolverFlags, jobsOption, type InstanceFlags, type SolverFlags } from '../flags.js';
import { inputName } from '../io/input.js';
import { openInstances } from '../io/open-instances.js';
import { print, printJson, printWarning, writeFileWhole } from '../io/output.js';
import { readInstance } from '../io/read-instance.js';
import { checkReportPaths, outOption, reportWriter } from '../plan/report-files.js';
import { designReport } from '../solving/design-report.js';
import { atPlace, solveQuestion, type Result } from '../solving/question.js';
import { solveLines } from '../solving/solve-lines.js';
import { watchSearch } from '../solving/watch-search.js';
import { jobOptions } from '../workers/second-job.js';

interface SolveFlags extends InstanceFlags, SolverFlags {
  readonly json?: boolean;
  readonly out?: readonly string[];
  readonly jobs?: number;
  readonly encoding?: string;
}

const EXAMPLES = `
Examples:
  pbnd solve examples/hydrogen-corridor.json
  pbnd solve examples/hydrogen-corridor.json --sink Prague --out result.json --out map.svg
  pbnd solve examples/town-network.json --epsilon 0.001 --time-limit 30 --out report.html
  pbnd solve examples/edges.csv --source plant --sink town --exponent 2 --potential-bound 4
  pbnd solve scenarios.jsonl.gz --time-limit 10 --json > results.jsonl`;

const OUT_FORMATS = ['json', 'csv', 'geojson', 'svg', 'html'];

async function solveFile(file: InputFile, { json, jobs, out = [], ...options }: SolveFlags): Promise<number> {
  const graph = readInstance(file);
  const place = { file: file.name };
  // A .json file holds the result itself, which `pbnd verify` reads.
  const isResult = (path: string): boolean => reportFormatOf(path) === 'json';
  const reports = out.filter((path) => !isResult(path));
  const result = await watchSearch<Result>(
    (watch) => atPlace(place, () => solveQuestion(graph, { ...options, ...jobOptions(jobs), ...watch })),
    options,
  );
  const writeReports =
    reports.length > 0 ? await reportWriter(reportDesign(graph, result, options), reports) : undefined;
  result.warnings?.forEach(printWarning);
  if (json) printJson(result);
  else print(designReport(graph, result, options.potentialBound));

  for (const path of out.filter(isResult)) writeFileWhole(path, `${stringifyJson(result, 2)}\n`);
  writeReports?.();
  return exitStatusOf(result);
}

async function solve(path: string, flags: SolveFlags): Promise<number> {
  checkReportPaths(flags.out ?? [], [path]);
  const instances = await openInstances(path);
  if ('file' in instances) return solveFile(instances.file, flags);
  const { json = false, jobs, encoding, out, ...options } = flags;
  if (out) throw new InputError('takes one instance; for JSON Lines, redirect --json to a file', { field: '--out' });
  return solveLines(instances.lines, { file: inputName(path), json, encoding, options }, jobs && Math.floor(jobs));
}

export function addSolveCommand(program: Command): void {
  const command = program
    .command('solve')
    .summary('cheapest design for an instance in conductances and potentials')
    .description(
      'Finds the cheapest network that carries the demand from source to sink within the potential bound. Without a source and a sink, it meets the balances and limits of all nodes and edges, in every scenario.',
    )
    .argument('<file>', 'graphology JSON, JSON Lines, GraphML, GEXF, or a CSV or xlsx edge table');
  addSolverFlags(addInstanceFlags(command))
    .addOption(jobsOption('all for JSON Lines, 2 for a whole network'))
    .addOption(outOption(OUT_FORMATS))
    .option('--json', 'print the result as JSON; for JSON Lines, one result a line')
    .addHelpText('after', EXAMPLES)
    .action(async (path: string) => {
      process.exitCode = await solve(path, command.optsWithGlobals<SolveFlags>());
    });
}
