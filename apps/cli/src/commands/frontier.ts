import { InputError } from '@pbnd/graph';
import { fileExtension, stringifyJson } from '@pbnd/network-files';
import { writeCostCurveSvg } from '@pbnd/reports';
import { Option, type Command } from 'commander';
import { ExitStatus } from '../exit-status.js';
import { addInstanceFlags, addSolverFlags, numberOption } from '../flags.js';
import { costCurve, frontierJson, frontierText } from '../frontier/frontier-report.js';
import { solvePoints } from '../frontier/solve-points.js';
import { loadSubject, type Point, type SubjectFlags } from '../frontier/subject.js';
import { print, printJson, printWarning, writeFileWhole } from '../io/output.js';
import { checkOutputPath, outOption } from '../plan/report-files.js';
import { addHiddenStudyFlags } from '../plan/study-flags.js';

interface FrontierFlags extends SubjectFlags {
  readonly jobs?: number;
  readonly out?: readonly string[];
  readonly designs?: boolean;
  readonly json?: boolean;
}

const OUT_FORMATS = ['svg', 'json'];

const EXAMPLES = `
Examples:
  pbnd frontier examples/village.study.json --vary pressure --from "5 m" --to "25 m" --points 5
  pbnd frontier examples/village.study.json --vary growth --to 2 --points 5
  pbnd frontier examples/hydrogen.study.json --from "2 GW" --to "20 GW" --points 10 --out frontier.svg
  pbnd frontier examples/hydrogen.study.json --vary outlet --from "30 bar" --to "70 bar" --points 9
  pbnd frontier examples/hydrogen-corridor.json --vary demand --json
  pbnd frontier examples/town-network.json --from 0.5 --to 1.5 --points 5

For the demand of a whole network, --from and --to are factors on all demands, and the JSON's points have a "factor".
--epsilon and --time-limit hold for each point. The exit status is 1 only if every point is infeasible.`;

function exitStatusOf(points: readonly Point[], wanted: number): number {
  if (points.length < wanted || points.some(({ result }) => result.status === 'stopped')) return ExitStatus.stopped;
  return points.every(({ result }) => result.status === 'infeasible') ? ExitStatus.refuted : ExitStatus.answered;
}

async function frontier(path: string, flags: FrontierFlags): Promise<void> {
  const { epsilon, method, timeLimit, jobs, out = [], designs = false } = flags;
  const subject = await loadSubject(path, flags);
  for (const file of out) {
    if (!OUT_FORMATS.includes(fileExtension(file)) || /\.gz$/i.test(file)) {
      throw new InputError('--out writes .svg or .json', { file });
    }
    checkOutputPath(file, subject.inputs);
  }
  const traced = await solvePoints(subject, { epsilon, method, timeLimit }, jobs && Math.floor(jobs));
  traced.at(0)?.result.warnings?.forEach(printWarning);
  const json = frontierJson(subject, traced, designs);
  if (flags.json) printJson(json);
  else print(frontierText(subject, traced));
  for (const file of out) {
    const isPlot = fileExtension(file) === 'svg';
    writeFileWhole(file, isPlot ? writeCostCurveSvg(costCurve(subject, traced)) : `${stringifyJson(json)}\n`);
  }
  process.exitCode = exitStatusOf(traced, subject.duties.length);
}

export function addFrontierCommand(program: Command): void {
  const vary = new Option('--vary <what>', 'default: bound; for a study or a network question, demand');
  const command = program
    .command('frontier')
    .summary('least cost against the potential bound or the demand')
    .description('Solves an instance for a range of bounds or demands, on all cores, and plots the cost.')
    .argument('<file>', 'an instance as for solve, or a study of pbnd plan')
    .addOption(vary.choices(['bound', 'demand', 'outlet', 'pressure', 'growth']))
    .option('--from <value>', "the least value; for a study, with its unit (default: below the file's own)")
    .option('--to <value>', "the greatest value (default: above the file's own, within what can be built)")
    .addOption(
      numberOption('--points <count>', 'how many (default: 13; for a study of a whole network, 7)', 'atLeastOne'),
    );
  addSolverFlags(addInstanceFlags(command))
    .addOption(numberOption('--jobs <count>', 'cores to use (default: all)', 'atLeastOne'))
    .addOption(outOption(OUT_FORMATS))
    .option('--designs', "add each point's whole result to the JSON")
    .option('--json', 'print { points: [{ potentialBound, demand, cost, lowerBound, status }] }')
    .addHelpText('after', EXAMPLES)
    .action(frontier);
  addHiddenStudyFlags(command, ['medium', 'nodes', 'catalogue', 'min-pressure']);
}
