import { InputError, quote, requireNumber, type Place } from '@pbnd/graph';
import { parseDecimal, type GasSetting } from '@pbnd/network-files';
import { Option, type Command } from 'commander';
import { ExitStatus } from '../exit-status.js';
import { numberOption } from '../flags.js';
import { print, printJson, printWarning } from '../io/output.js';
import { flowReport } from '../simulating/flow-report.js';
import { periodReport } from '../simulating/period.js';
import { simulateFile, type SimulationFlags } from '../simulating/simulate-file.js';

interface FlowFlags extends SimulationFlags {
  readonly json?: boolean;
  readonly all?: boolean;
}

/** In bar. */
const ATMOSPHERE = 1.01325;

const EXAMPLES = `
Examples:
  pbnd flow examples/flow/village.inp
  pbnd flow examples/flow/pumped.inp --period
  pbnd flow examples/flow/grid5.m --json
  pbnd flow examples/flow/ring.net examples/flow/ring.scn --fix terminal=60
  pbnd flow examples/flow/hills.net --set booster=1.2x
  pbnd flow examples/flow/bridge.csv --exponent 2 --source a --sink d --demand 3
  pbnd flow examples/flow/bridge.csv --exponent 1 --fix a=12 --fix d=0 --balance b=-1

Results are in the file's own units. An EPANET model is solved at time 0; --at and --period use EPANET's own engine.
A GasLib compressor or valve without a set point is an open bypass. A run that does not converge exits with status 1.`;

/** An option such as `--fix town=3` that may be given once for each key. */
function keyedOption(
  flags: string,
  description: string,
  form: string,
  parse: (text: string, place: Place) => unknown,
): Option {
  const option = new Option(flags, description);
  return option.argParser((text, values: Map<string, unknown> | undefined) => {
    const place = { field: option.long };
    const split = text.lastIndexOf('=');
    if (split < 0) throw new InputError(`must be ${form}, not ${quote(text)}`, place);
    const [key, value] = [text.slice(0, split), text.slice(split + 1)];
    if (values?.has(key)) throw new InputError(`names ${quote(key)} twice`, place);
    return new Map(values).set(key, parse(value, place));
  });
}

function nodeValueOption(flags: string, description: string): Option {
  return keyedOption(flags, description, 'NODE=VALUE', (text, place) =>
    requireNumber(parseDecimal(text) ?? text, 'finite', place),
  );
}

function parseSetting(text: string, place: Place): GasSetting {
  const word = text.trim().toLowerCase();
  if (word === 'open' || word === 'closed') return word;
  const unit = /(barg?|x)$/.exec(word)?.[0];
  const value = unit === undefined ? undefined : parseDecimal(word.slice(0, -unit.length));
  if (value !== undefined)
    return unit === 'x' ? { ratio: value } : { outletPressure: value + (unit === 'barg' ? ATMOSPHERE : 0) };
  const forms = 'an outlet pressure such as 70bar, a ratio such as 1.3x, open or closed';
  throw new InputError(`must be ${forms}, not ${quote(text)}`, place);
}

/** The seconds in `6.5` or `6:30`. */
function parseTime(text: string): number {
  const match = /^(\d+(?:\.\d+)?)(?::([0-5]\d))?(?::([0-5]\d))?$/.exec(text.trim());
  if (match) return 3600 * Number(match[1]) + 60 * Number(match.at(2) ?? 0) + Number(match.at(3) ?? 0);
  throw new InputError(`must be hours since the start, such as 6.5 or 6:30, not ${quote(text)}`, { field: '--at' });
}

async function flow(
  path: string,
  scenario: string | undefined,
  { json, all = false, ...flags }: FlowFlags,
): Promise<void> {
  if (scenario !== undefined && flags.scenario !== undefined) throw new InputError('the scenario is named twice');
  const result = await simulateFile(path, scenario === undefined ? flags : { ...flags, scenario });
  if (json) {
    for (const note of result.notes) printWarning(note);
    printJson(result);
  } else print('steps' in result ? periodReport(result, all) : flowReport(result, all));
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
    .addOption(
      keyedOption(
        '--set <id=setting>',
        'GasLib: a compressor or valve at 70bar (outlet), 1.3x (ratio), open or closed; repeatable',
        'ID=SETTING',
        parseSetting,
      ),
    )
    .addOption(
      new Option('--at <time>', 'EPANET: the state so many hours after the start, as 6.5 or 6:30').argParser(parseTime),
    )
    .addOption(
      new Option('--period', 'EPANET: tank levels and the lowest pressure over the whole period').conflicts('at'),
    )
    .option('--all', 'list every node and edge, however many')
    .option('--json', 'print the result as JSON')
    .addHelpText('after', EXAMPLES)
    .action(flow);
}
