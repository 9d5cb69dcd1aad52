import { verifyDesign, type Verification as PaperVerification } from '@pbnd/design-solvers';
import { InputError, readDesignInstance, withPlace, type Place } from '@pbnd/graph';
import { verifyNetworkDesign, type NetworkVerification } from '@pbnd/network-design';
import { decodeText, parseJson, readGraphJson, type FileLine } from '@pbnd/network-files';
import type { Command } from 'commander';
import type { AbstractGraph } from 'graphology-types';
import { ExitStatus } from '../exit-status.js';
import { withFlagHint } from '../flag-hint.js';
import { addInstanceFlags, type InstanceFlags } from '../flags.js';
import { explainFileError } from '../io/file-errors.js';
import { inputName, readInputFile, readTextFile } from '../io/input.js';
import { openInstances } from '../io/open-instances.js';
import { print, printJson, printWarning } from '../io/output.js';
import { readInstance } from '../io/read-instance.js';
import { formatFacts, formatNumber, safeText } from '../io/terminal-text.js';
import { isNetworkQuestion } from '../solving/question.js';

type Verification = PaperVerification | NetworkVerification;

interface VerifyFlags extends InstanceFlags {
  readonly json?: boolean;
  readonly encoding?: string;
}

/** Something read from a file, with where it was found. */
interface Found<T> {
  readonly value: T;
  readonly place: Place;
}

const MOST_FAULTS_SHOWN = 50;
const UNPROVEN = 'A lower bound is not proven again.';

const EXAMPLES = `
Give the same --source, --sink, --exponent, --potential-bound and --demand as to pbnd solve.
The exit status is 0 if the result is verified and 1 if it is not.

Examples:
  pbnd solve examples/hydrogen-corridor.json --json > design.json
  pbnd verify examples/hydrogen-corridor.json design.json
  pbnd verify scenarios.jsonl results.jsonl --json`;

function checkNetwork(instance: Found<AbstractGraph>, result: Found<unknown>, flags: InstanceFlags): Verification {
  // With an empty design first, so that a fault of the question is not put down to the result's file.
  withPlace(instance.place, () => verifyNetworkDesign(instance.value, { edges: [] }, flags));
  if ((result.value as { status?: unknown } | null)?.status === 'infeasible') {
    const message = 'the result holds no design; that a network question has none is proven only by solving it again';
    return { status: 'rejected', faults: [{ kind: 'claim', message }] };
  }
  return withPlace(result.place, () => verifyNetworkDesign(instance.value, result.value, flags));
}

function check(instance: Found<AbstractGraph>, result: Found<unknown>, flags: InstanceFlags): Verification {
  if (withPlace(instance.place, () => isNetworkQuestion(instance.value, flags)))
    return checkNetwork(instance, result, flags);
  // Read here first, so that a fault of the instance is not put down to the result's file.
  const { warnings } = withFlagHint(() => withPlace(instance.place, () => readDesignInstance(instance.value, flags)));
  warnings.forEach(printWarning);
  return withPlace(result.place, () => verifyDesign(instance.value, result.value, flags));
}

function report(verification: Verification): string[] {
  const { faults, cost } = verification;
  if (faults.length > 0) {
    const shown = faults.slice(0, MOST_FAULTS_SHOWN).map(({ message }) => `  ${safeText(message)}`);
    if (faults.length > shown.length) shown.push(`  … and ${faults.length - shown.length} more; --json gives all.`);
    return [`Not verified: ${faults.length} ${faults.length === 1 ? 'fault' : 'faults'}`, '', ...shown];
  }
  if (!('potentialBound' in verification)) {
    const price = formatFacts([['Cost', formatNumber(cost ?? NaN, 7)]]);
    return [
      'Verified: the design is priced afresh, and its states meet every law and limit',
      '',
      ...price,
      '',
      UNPROVEN,
    ];
  }
  const { potentialDrop, potentialBound } = verification;
  const drop = `${formatNumber(potentialDrop ?? NaN)} of ${formatNumber(potentialBound)} allowed`;
  if (cost === undefined) return [`Verified infeasible: with everything built, the potential drop is ${drop}.`];
  const facts = formatFacts([
    ['Cost', formatNumber(cost, 7)],
    ['Potential drop', drop],
  ]);
  return ['Verified by pricing and simulating the design afresh', '', ...facts, '', UNPROVEN];
}

function exitStatusOf({ status }: Verification): number {
  return status === 'verified' ? ExitStatus.answered : ExitStatus.refuted;
}

function* readResultLines(path: string): Generator<Found<unknown>, undefined> {
  const { name: file, bytes } = readInputFile(path);
  const lines = withPlace({ file }, () => decodeText(bytes)).split('\n');
  for (const [index, text] of lines.entries()) {
    const place = { file, line: index + 1 };
    if (text.trim() !== '') yield { value: withPlace(place, () => parseJson(text, place.line)), place };
  }
}

/** Pairs the instances with the results line by line, and returns the highest exit status. */
async function verifyLines(
  lines: AsyncIterable<FileLine>,
  file: string,
  resultPath: string,
  flags: VerifyFlags,
): Promise<number> {
  const results = readResultLines(resultPath);
  const mismatch = (reason: string): InputError => new InputError(reason, { file: inputName(resultPath) });
  let exitStatus: number | undefined;
  for await (const { number, bytes } of lines) {
    const place = { file, line: number };
    const value = withPlace(place, () => readGraphJson(decodeText(bytes, flags), number));
    const result = results.next().value;
    if (result === undefined) throw mismatch(`has no result for line ${number} of ${file}`);
    const verification = check({ value, place }, result, flags);
    const faults = verification.faults.map(({ message }) => safeText(message));
    if (flags.json) printJson(verification);
    else print(`${number}  ${faults.length === 0 ? 'verified' : `not verified: ${faults.join('; ')}`}`);
    exitStatus = Math.max(exitStatus ?? ExitStatus.answered, exitStatusOf(verification));
  }
  if (exitStatus === undefined) throw new InputError('the file is empty', { file });
  if (results.next().done !== true) throw mismatch(`has more results than ${file} has instances`);
  return exitStatus;
}

async function verify(instancePath: string, resultPath: string, flags: VerifyFlags): Promise<number> {
  if (instancePath === '-' && resultPath === '-')
    throw new InputError('only one of the two files can be standard input');
  const instances = await openInstances(instancePath);
  const file = inputName(instancePath);
  if ('lines' in instances) {
    return verifyLines(instances.lines, file, resultPath, flags).catch((error: unknown) => {
      throw explainFileError(error, file);
    });
  }
  const verification = check(
    { value: readInstance(instances.file), place: { file } },
    { value: readTextFile(resultPath, parseJson), place: { file: inputName(resultPath) } },
    flags,
  );
  if (flags.json) printJson(verification);
  else print(report(verification));
  return exitStatusOf(verification);
}

export function addVerifyCommand(program: Command): void {
  const command = program
    .command('verify')
    .summary('check a stored design against its instance')
    .description('Prices and simulates a stored result afresh, and names each figure or claim that does not hold.')
    .argument('<instance>', 'any file that pbnd solve reads')
    .argument('<result>', 'what pbnd solve --json printed; for JSON Lines, one result a line');
  addInstanceFlags(command)
    .option('--json', 'print the verdict and the faults as JSON')
    .addHelpText('after', EXAMPLES)
    .action(async (instancePath: string, resultPath: string) => {
      process.exitCode = await verify(instancePath, resultPath, command.optsWithGlobals<VerifyFlags>());
    });
}
