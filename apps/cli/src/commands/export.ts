import { InputError, withPlace } from '@pbnd/graph';
import { fileExtension, openFile, writeModel, type ModelForm, type ModelFormat } from '@pbnd/network-files';
import { Option, type Command } from 'commander';
import { addInstanceFlags, type InstanceFlags } from '../flags.js';
import { withFlagHint } from '../flag-hint.js';
import { inputName, readInputFile } from '../io/input.js';
import { printJson, printWarning, writeFileWhole } from '../io/output.js';
import { readInstance } from '../io/read-instance.js';
import { loadPlan } from '../plan/load-plan.js';
import { checkOutputPath } from '../plan/report-files.js';

interface ExportFlags extends InstanceFlags {
  readonly format?: ModelFormat;
  readonly form: ModelForm;
  readonly out?: string;
  readonly json?: boolean;
}

const FORMATS = ['lp', 'mps'] as const;

const EXAMPLES = `
Examples:
  pbnd export examples/hydrogen-corridor.json --format lp
  pbnd export examples/water.study.json --form potential --out water.mps
  pbnd export examples/edges.csv --source plant --sink town --exponent 1.852 --potential-bound 4

Both forms have the same optimum. "convex" has cone constraints and is by far the easier to solve; "potential" states
the flow law itself, as problem (2) of arXiv:2604.26882 does. Comments at the top of the model explain its variables.`;

/** Solvers go by a file's extension, so it must agree with the format. */
function chooseFormat(stated: ModelFormat | undefined, out = ''): ModelFormat {
  if (/\.gz$/i.test(out)) throw new InputError('writes plain text; pipe the output through gzip', { field: '--out' });
  const implied = FORMATS.find((format) => format === fileExtension(out));
  if (stated && implied && stated !== implied)
    throw new InputError(`--format is ${stated}, but --out ends in .${implied}`);
  return stated ?? implied ?? 'lp';
}

function exportModel(path: string, { out, json, ...options }: ExportFlags): void {
  const format = chooseFormat(options.format, out);
  const file = openFile(readInputFile(path));
  const study = file.kind === 'study' ? loadPlan(path, file) : undefined;
  const graph = study?.plan.graph ?? readInstance(file);
  const toFile = out !== undefined && out !== '-';
  if (toFile) checkOutputPath(out, study?.inputs ?? [path]);
  const model = withFlagHint(() =>
    withPlace({ file: inputName(path) }, () => writeModel(graph, { ...options, format, onWarning: printWarning })),
  );
  if (toFile) writeFileWhole(out, model);
  if (json) printJson({ format, form: options.form, ...(toFile ? { file: out } : { model }) });
  else if (!toFile) process.stdout.write(model);
}

export function addExportCommand(program: Command): void {
  const command = program
    .command('export')
    .summary('write an instance as a model for SCIP or Gurobi')
    .description('Writes the design problem as a mixed-integer program with quadratic constraints.')
    .argument('<file>', 'graphology JSON, GraphML, GEXF, a CSV or xlsx edge table, or a study of pbnd plan')
    .addOption(new Option('--format <name>', 'file format (default: that of --out, or lp)').choices(FORMATS))
    .addOption(new Option('--form <name>', 'formulation').choices(['convex', 'potential']).default('convex'))
    .option('--out <file>', 'write to this file rather than to standard output');
  addInstanceFlags(command)
    .option('--json', 'print { format, form, model }, or with --out { format, form, file }')
    .addHelpText('after', EXAMPLES)
    .action(exportModel);
}
