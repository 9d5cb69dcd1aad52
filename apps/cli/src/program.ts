import { InputError } from '@pbnd/graph';
import { Command, CommanderError } from 'commander';
import manifest from '../package.json' with { type: 'json' };
import { addExportCommand } from './commands/export.js';
import { addFlowCommand } from './commands/flow.js';
import { addFrontierCommand } from './commands/frontier.js';
import { addGenerateCommand } from './commands/generate.js';
import { addPlanCommand } from './commands/plan.js';
import { addRspCommand } from './commands/rsp.js';
import { addSolveCommand } from './commands/solve.js';
import { addVerifyCommand } from './commands/verify.js';
import { ExitStatus } from './exit-status.js';
import { setFallbackEncoding } from './io/input.js';
import { endQuietlyOnClosedPipe, printError } from './io/output.js';

const EPILOGUE = `
Examples:
  pbnd plan examples/hydrogen.study.json
  pbnd solve examples/hydrogen-corridor.json --json
  pbnd solve --help

Any input may be gzipped; "-" reads standard input.
Exit status: 0 answered, 1 infeasible or not verified, 2 bad input, 3 stopped short of epsilon.`;

function createProgram(): Command {
  const program = new Command('pbnd')
    .description('Least-cost design of hydrogen, gas, water and DC power networks, with a proven gap.')
    .version(manifest.version)
    .option('--encoding <name>', 'code page of input that is not Unicode (default: windows-1252)')
    .addHelpText('after', EPILOGUE)
    .configureHelp({ showGlobalOptions: true })
    .configureOutput({
      outputError: (message) =>
        printError(
          message
            .replace(/^error: /, '')
            .trim()
            .replace('\n', ' '),
        ),
    })
    .exitOverride()
    .hook('preAction', (root) => setFallbackEncoding(root.opts<{ encoding?: string }>().encoding));
  addPlanCommand(program);
  addSolveCommand(program);
  addFrontierCommand(program);
  addVerifyCommand(program);
  addFlowCommand(program);
  addRspCommand(program);
  addGenerateCommand(program);
  addExportCommand(program);
  return program;
}

function exitStatusAfter(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? ExitStatus.answered : ExitStatus.badInput;
  if (error instanceof InputError) {
    printError(error.message);
    return ExitStatus.badInput;
  }
  if (process.env.PBND_DEBUG) console.error(error);
  printError(`${error instanceof Error ? error.message : String(error)} (this is a bug; PBND_DEBUG=1 shows where)`);
  return ExitStatus.internalFault;
}

export async function runProgram(argv: readonly string[]): Promise<void> {
  endQuietlyOnClosedPipe();
  try {
    await createProgram().parseAsync(argv);
  } catch (error) {
    process.exitCode = exitStatusAfter(error);
  }
}
