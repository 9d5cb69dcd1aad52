import { InputError, quote, requireNumber } from '@pbnd/graph';
import { parseDecimal } from '@pbnd/network-files';
import { Option, type Command } from 'commander';
import { ExitStatus } from '../exit-status.js';
import { numberOption } from '../flags.js';
import { withFlagHint } from '../flag-hint.js';
import { print, printJson, printWarning } from '../io/output.js';
import { flowReport } from '../simulating/flow-report.js';
import { simulateFile, type SimulationFlags } from '../simulating/simulate-file.js';

interface FlowFlags extends SimulationFlags {
  readonly json?: boolean;
  readonly all?: boolean;
}

const EXAMPLES = `
Examples:
  pbnd flow examples/flow/village.inp
  pbnd flow examples/flow/grid5.m --json
  pbnd flow examples/flow/ring.net examples/flow/ring.scn --fix terminal=60
  pbnd flow examples/flow/bridge.csv --exponent 2 --source a --sink d --demand 3
  pbnd flow examples/flow/bridge.csv --exponent 1 --fix a=12 --fix d=0 --balance b=-1

Results are in the file's own units. The model is passive: an EPANET file with pumps, valves or emitters is declined,
and GasLib's compressors, valves and resistors are open bypasses. A run that does not converge exits with status 1.`;

/** An option such as `--fix town=3` that may be given once for each node. */
function nodeValueOption(flags: string, description: string): Option {
  const option = new Option(flags, description);
  return option.argParser((text, values: Map<string, number> | undefined) => {
    const place = { field: option.long };
    const split = text.lastIndexOf('=');
    if (split < 0) throw new InputError(`must be NODE=VALUE, not ${quote(text)}`, place);
    const [node, value] = [text.slice(0, split), text.slice(split + 1)];
    if (values?.has(node)) throw new InputError(`names ${quote(node)} twice`, place);
    return new Map(values).set(node, requireNumber(parseDecimal(value) ?? value, 'finite', place));
  });
}

function flow(path: string, scenario: string | undefined, { json, all = false, ...flags }: FlowFlags): void {
  if (scenario !== undefined && flags.scenario !== undefined) throw new InputError('the scenario is named twice');
  const result = withFlagHint(() => simulateFile(path, scenario === undefined ? flags : { ...flags, scenario }));
  if (json) {
    for (const note of result.notes) printWarning(note);
    printJson(result);
  } else print(flowReport(result, all));
  process.exitCode = result.status === 'converged' ? ExitStatus.answered : ExitStatus.refuted;
}

export function addFlowCommand(program: Command): void {
  program
    .command('flow')
    .summary('simulate a network as it stands')
    .description('Computes the steady flows and potentials of a water, gas or power network, or of a graph.')
    .argument('<file>', 'EPANET .inp, MATPOWER .m, GasLib .net, or conductances in JSON, GraphML, GEXF, CSV or xlsx')
    .argument('[scenario]', 'GasLib .scn (default: the one of the same name)')
    .option('--scenario <file>', 'the same, as a flag')
    .addOption(numberOption('--exponent <r>', 'graphs: 1 for DC, 1.852 for water, 2 for gas', 'atLeastOne'))
    .option('--source <node>', 'graphs: where the demand enters')
    .option('--sink <node>', 'graphs: where it leaves')
    .addOption(
      numberOption('--demand <d>', "graphs: flow from source to sink (default: the file's, or 1)", 'nonNegative'),
    )
    .addOption(
      nodeValueOption('--balance <node=flow>', 'graphs: what enters at a node, negative if it leaves; repeatable'),
    )
    .addOption(
      nodeValueOption('--fix <node=value>', 'graphs: a fixed potential, repeatable; GasLib: one pressure in bar'),
    )
    .option('--all', 'list every node and edge, however many')
    .option('--json', 'print the result as JSON')
    .addHelpText('after', EXAMPLES)
    .action(flow);
}
