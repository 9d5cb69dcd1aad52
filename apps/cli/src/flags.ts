import { METHOD_NAMES, type DesignOptions } from '@pbnd/design-solvers';
import { requireNumber, type DesignAttributes, type NumberRule } from '@pbnd/graph';
import { parseDecimal } from '@pbnd/network-files';
import { Option, type Command } from 'commander';

/** An option such as `--epsilon <gap>` whose value must be a number that obeys `rule`. */
export function numberOption(flags: string, description: string, rule: NumberRule): Option {
  const option = new Option(flags, description);
  return option.argParser((text) => requireNumber(parseDecimal(text) ?? text, rule, { field: option.long }));
}

export type InstanceFlags = Partial<DesignAttributes>;

/** The flags that override an instance's own attributes. */
export function addInstanceFlags(command: Command): Command {
  return command
    .option('--source <node>', 'where the flow enters')
    .option('--sink <node>', 'where the flow leaves')
    .addOption(numberOption('--exponent <r>', '1 for DC, 1.852 for water, 2 for gas', 'atLeastOne'))
    .addOption(numberOption('--potential-bound <B>', 'largest allowed drop of potential', 'positive'))
    .addOption(numberOption('--demand <d>', "flow to carry (default: the file's, or 1)", 'positive'));
}

export type SolverFlags = Pick<DesignOptions, 'epsilon' | 'method' | 'timeLimit'>;

export function addSolverFlags(command: Command): Command {
  return command
    .addOption(numberOption('--epsilon <gap>', 'gap to prove (default: 0.01, which is 1 %)', 'nonNegative'))
    .addOption(new Option('--method <name>', 'algorithm (default: auto)').choices(METHOD_NAMES))
    .addOption(
      numberOption('--time-limit <seconds>', 'stop then with the best design so far', 'nonNegativeOrInfinite'),
    );
}

export function jobsOption(usual: string): Option {
  return numberOption('--jobs <count>', `cores to use; 1 makes a run repeatable (default: ${usual})`, 'atLeastOne');
}

/** For a flag that is read only once the kind of file is known. */
export function positiveFlag(text: string | undefined, field: string): number | undefined {
  return text === undefined ? undefined : requireNumber(parseDecimal(text) ?? text, 'positive', { field });
}
