import { InputError, type NetworkFormulation } from '@pbnd/graph';
import { designNetwork, formulateNetwork } from '@pbnd/network-design';
import {
  fileExtension,
  openFile,
  parseDecimal,
  writeModel,
  writeNetworkModel,
  type ModelForm,
  type ModelFormat,
} from '@pbnd/network-files';
import { Option, type Command } from 'commander';
import type { AbstractGraph } from 'graphology-types';
import { addInstanceFlags, positiveFlag, type InstanceFlags } from '../flags.js';
import { inputName, readInputFile } from '../io/input.js';
import { printJson, printWarning, writeFileWhole } from '../io/output.js';
import { readInstance } from '../io/read-instance.js';
import { instanceWarnings, isPlanned, loadPlan } from '../plan/load-plan.js';
import { addHiddenStudyFlags, refuseStudyFlags, studyFlagsIn } from '../plan/study-flags.js';
import { checkOutputPath } from '../plan/report-files.js';
import { atPlace, isNetworkQuestion } from '../solving/question.js';

interface ExportFlags extends InstanceFlags {
  readonly format?: ModelFormat;
  readonly form?: ModelForm;
  readonly out?: string;
  readonly json?: boolean;
}

const FORMATS = ['lp', 'mps'] as const;
const SECONDS_FOR_A_DESIGN = 10;

const EXAMPLES = `
Examples:
  pbnd export examples/hydrogen-corridor.json --format lp
  pbnd export examples/water.study.json --form potential --out water.mps
  pbnd export examples/town-network.json --out town.lp
  pbnd export examples/edges.csv --source plant --sink town --exponent 1.852 --potential-bound 4

Both forms have the same optimum. "convex" has cone constraints and is by far the easier to solve; "potential" states
the flow law itself, as problem (2) of arXiv:2604.26882 does, and is the only form of a network question.
Comments at the top of the model explain its variables.`;

/** Solvers go by a file's extension, so it must agree with the format. */
function chooseFormat(stated: ModelFormat | undefined, out = ''): ModelFormat {
  if (/\.gz$/i.test(out)) throw new InputError('writes plain text; pipe the output through gzip', { field: '--out' });
  const implied = FORMATS.find((format) => format === fileExtension(out));
  if (stated && implied && stated !== implied)
    throw new InputError(`--format is ${stated}, but --out ends in .${implied}`);
  return stated ?? implied ?? 'lp';
}

/** A continuous size without a limit may leave a flow without one too. The cost of any design then gives it one. */
async function formulate(graph: AbstractGraph, { exponent }: ExportFlags): Promise<NetworkFormulation> {
  try {
    return formulateNetwork(graph, { exponent });
  } catch (error) {
    if (!graph.someEdge((_key, attributes) => 'variableCost' in attributes)) throw error;
    const known = await designNetwork(graph, { exponent, epsilon: 1, timeLimit: SECONDS_FOR_A_DESIGN });
    if (known.status === 'infeasible' || !known.edges) throw error;
    return formulateNetwork(graph, { exponent, maxCost: 2 * known.cost });
  }
}

async function modelOf(graph: AbstractGraph, options: ExportFlags): Promise<{ form: ModelForm; model: string }> {
  if (!isNetworkQuestion(graph, options)) {
    return { form: options.form ?? 'convex', model: writeModel(graph, { ...options, onWarning: printWarning }) };
  }
  const question = await formulate(graph, options);
  question.warnings.forEach(printWarning);
  if (!question.scenarios)
    printWarning('the limits contradict each other, and the model says only that; pbnd solve says where');
  return { form: 'potential', model: writeNetworkModel(question, options) };
}

async function exportModel(path: string, { out, json, ...flags }: ExportFlags): Promise<void> {
  const format = chooseFormat(flags.format, out);
  const file = openFile(readInputFile(path));
  const settings = studyFlagsIn(flags);
  // A bare number has always been the demand of the instance, in its own unit.
  const demand = parseDecimal(settings.demand ?? '');
  const own = { ...settings };
  if (demand !== undefined) delete own.demand;
  const study = isPlanned(file, settings) ? await loadPlan(path, file, own) : undefined;
  if (study) instanceWarnings(study.plan).forEach(printWarning);
  else refuseStudyFlags(flags);
  const given = study && demand === undefined ? undefined : positiveFlag(settings.demand, '--demand');
  const options = { ...flags, demand: given, ...(study && { source: undefined, sink: undefined }) };
  const graph = study?.plan.graph ?? readInstance(file);
  const toFile = out !== undefined && out !== '-';
  if (toFile) checkOutputPath(out, study?.inputs ?? [path]);
  const { form, model } = await atPlace({ file: inputName(path) }, () => modelOf(graph, { ...options, format }));
  if (toFile) writeFileWhole(out, model);
  if (json) printJson({ format, form, ...(toFile ? { file: out } : { model }) });
  else if (!toFile) process.stdout.write(model);
}

export function addExportCommand(program: Command): void {
  const command = program
    .command('export')
    .summary('write an instance as a model for SCIP or Gurobi')
    .description('Writes the design problem as a mixed-integer program with quadratic constraints.')
    .argument('<file>', 'graphology JSON, GraphML, GEXF, a CSV or xlsx edge table, or a study of pbnd plan')
    .addOption(new Option('--format <name>', 'file format (default: that of --out, or lp)').choices(FORMATS))
    .addOption(
      new Option('--form <name>', 'formulation (default: convex; for a network question, potential)').choices([
        'convex',
        'potential',
      ]),
    )
    .option('--out <file>', 'write to this file rather than to standard output');
  addHiddenStudyFlags(addInstanceFlags(command), ['medium', 'nodes', 'catalogue', 'min-pressure'])
    .option('--json', 'print { format, form, model }, or with --out { format, form, file }')
    .addHelpText('after', EXAMPLES)
    .action(exportModel);
}
