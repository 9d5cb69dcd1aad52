import { openFile, writeGraphJson } from '@pbnd/network-files';
import { answerStudy, type AnyResult, type StudyAnswer } from '@pbnd/planning';
import { writeReport } from '@pbnd/reports';
import type { Command } from 'commander';
import { exitStatusOf } from '../exit-status.js';
import { addSolverFlags, jobsOption, type SolverFlags } from '../flags.js';
import { readInputFile } from '../io/input.js';
import { print, printWarning, writeFileWhole } from '../io/output.js';
import { instanceWarnings, loadPlan } from '../plan/load-plan.js';
import { planText } from '../plan/plan-text.js';
import { checkOutputPath, checkReportPaths, outOption, reportWriter } from '../plan/report-files.js';
import { addStudyFlags, type StudyFlags } from '../plan/study-flags.js';
import { watchSearch } from '../solving/watch-search.js';
import { jobOptions } from '../workers/second-job.js';

interface PlanFlags extends StudyFlags, SolverFlags {
  readonly json?: boolean;
  readonly out?: readonly string[];
  readonly instance?: string;
  readonly jobs?: number;
}

const EXAMPLES = `
Examples:
  pbnd plan examples/town.inp --catalogue examples/town-prices.csv --min-pressure "25 m" --out sized.inp
  pbnd plan examples/backbone.study.json --out report.html
  pbnd plan examples/hydrogen.study.json --out report.html --out map.svg
  pbnd plan examples/hydrogen.study.json --sink Prague --demand "6 GW" --reuse none
  pbnd plan examples/water.study.json --out main.inp
  pbnd plan examples/hydrogen-corridors.csv --nodes examples/hydrogen-nodes.csv --medium hydrogen \\
    --source Rotterdam --sink "48.1N 11.6E" --demand "4 GW" --inlet "70 bar" --outlet "30 bar" --reuse "20 %"

Without --epsilon and --time-limit, the search of a whole network ends after 50 s with the best design so far.`;

async function plan(path: string, flags: PlanFlags): Promise<number> {
  const { json, out = [], instance, epsilon, method, timeLimit, jobs, ...settings } = flags;
  const { plan: prepared, inputs } = await loadPlan(path, openFile(readInputFile(path)), settings);
  const { graph, study, catalogue } = prepared;
  checkReportPaths(out, inputs, study.medium);
  if (instance !== undefined) {
    checkOutputPath(instance, inputs);
    writeFileWhole(instance, writeGraphJson(graph));
    instanceWarnings(prepared).forEach(printWarning);
  }
  const { report } = await watchSearch<StudyAnswer<AnyResult>>(
    (watch) => answerStudy(prepared, { epsilon, method, timeLimit, ...jobOptions(jobs), ...watch }),
    { timeLimit, money: prepared.wholeNetwork ? prepared.money : catalogue.priceUnit.money },
  );
  const writeFiles = await reportWriter(report, out, prepared.network.model && study.corridors);
  print(json ? writeReport(report, 'json').trimEnd() : planText(report));
  report.warnings.forEach(printWarning);
  writeFiles();
  return exitStatusOf(report);
}

export function addPlanCommand(program: Command): void {
  const command = program
    .command('plan')
    .summary('cheapest pipes or lines in kilometres, bar, gigawatts and catalogue sizes')
    .description("Plans a hydrogen, gas, water or DC network. Flags take the place of a study file's settings.")
    .argument(
      '<file>',
      'a study (.json), or a network: CSV, xlsx, JalTantra, GeoJSON, zipped shapefile, EPANET, GasLib, matgas or MATPOWER',
    );
  addSolverFlags(addStudyFlags(command).optionsGroup('Solving and output:'))
    .addOption(jobsOption('2 for a whole network'))
    .addOption(outOption())
    .option('--instance <file>', 'write the instance, for solve, frontier and export')
    .option('--json', 'print the report as JSON')
    .addHelpText('after', EXAMPLES)
    .action(async (path: string) => {
      process.exitCode = await plan(path, command.opts<PlanFlags>());
    });
}
