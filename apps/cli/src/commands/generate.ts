import { InputError, quote } from '@pbnd/graph';
import {
  COST_MODELS,
  FAMILIES,
  NETWORK_FAMILIES,
  randomInstance,
  randomNetwork,
  reduceKnapsack,
  reducePartition,
  reduceSteinerTree,
  type Family,
  type NetworkFamily,
  type RandomInstanceOptions,
  type RandomNetworkOptions,
  type ReductionOptions,
} from '@pbnd/instances';
import { parseDecimal, readKnapsack, readSteinerProblem, writeGraphJson } from '@pbnd/network-files';
import { Option, type Command } from 'commander';
import type { AbstractGraph } from 'graphology-types';
import { once } from 'node:events';
import { numberOption } from '../flags.js';
import { addAnswerCommand } from '../generate/answer.js';
import { readTextFile } from '../io/input.js';
import { print } from '../io/output.js';

const EXAMPLES = `
Examples:
  pbnd generate grid --edges 400 --costs convex --seed 7 > grid.json
  pbnd generate planar --costs catalogue --edges 40 --count 100 | pbnd solve -
  pbnd generate water-town --edges 20 --scenarios 3 | pbnd solve - --time-limit 10
  pbnd generate partition 5 5 4 3 3 | pbnd generate answer -
  pbnd generate steiner b01.stp > b01.json
  pbnd solve b01.json --epsilon 0 --json | pbnd generate answer b01.json -`;

const FAMILY_SUMMARIES: Record<Family | NetworkFamily, string> = {
  grid: 'a square grid with random costs',
  planar: 'a triangulation of random points',
  'series-parallel': 'a random series-parallel network',
  'deep-series-parallel': 'one whose tree is as deep as it has edges',
  'water-tree': 'a branched water scheme, to be sized',
  'water-town': 'a looped town with reservoirs, to be sized',
  'hydrogen-layout': 'corridors from several ports, to be chosen and sized',
  'power-expansion': 'a power grid that needs more circuits',
  'gas-expansion': 'a gas network that needs more pipes or compressors',
};

const JSON_ALWAYS = 'has no effect, as instances are always JSON';

function addGenerator(generate: Command, name: string, summary: string, exponent: number): Command {
  return generate
    .command(name)
    .description(summary)
    .addOption(numberOption('--exponent <r>', `of the flow law (default: ${exponent})`, 'atLeastOne'))
    .option('--json', JSON_ALWAYS);
}

function readNumbers(words: readonly string[]): number[] {
  return words.map((word) => {
    const number = parseDecimal(word);
    if (number === undefined) throw new InputError(`${quote(word)} is not a number; separate numbers by spaces`);
    return number;
  });
}

function addReductions(generate: Command): void {
  addGenerator(generate, 'steiner', 'a Steiner tree problem as an instance', 1)
    .argument('<file>', "in SteinLib's STP format")
    .action((path: string, options: ReductionOptions) => {
      print(writeGraphJson(readTextFile(path, (text) => reduceSteinerTree(readSteinerProblem(text), options))));
    });
  addGenerator(generate, 'knapsack', 'a 0/1 knapsack as an instance', 1)
    .argument('<file>', 'a line "count capacity", then "profit weight" for each item')
    .action((path: string, options: ReductionOptions) => {
      print(writeGraphJson(readTextFile(path, (text) => reduceKnapsack(readKnapsack(text), options))));
    });
  addGenerator(generate, 'partition', 'a Partition problem as an instance', 1)
    .argument('<numbers...>', 'whole numbers, to be split into two parts of equal sum')
    .action((words: string[], options: ReductionOptions) => {
      print(writeGraphJson(reducePartition(readNumbers(words), options)));
    });
}

async function printRandom(
  flags: { count?: number; seed?: number },
  make: (seed: number) => AbstractGraph,
): Promise<void> {
  const { count = 1, seed = 1 } = flags;
  if (!Number.isInteger(count)) throw new InputError(`must be a whole number, not ${count}`, { field: '--count' });
  for (let index = 0; index < count; index++) {
    const line = writeGraphJson(make(seed + index));
    if (!process.stdout.write(`${line}\n`)) await once(process.stdout, 'drain');
  }
}

function addSeedFlags(command: Command): Command {
  return command
    .addOption(numberOption('--seed <number>', 'the same seed gives the same instance (default: 1)', 'nonNegative'))
    .addOption(numberOption('--count <count>', 'JSON Lines of this many, with consecutive seeds', 'atLeastOne'));
}

function addFamily(generate: Command, family: Family): void {
  const command = addGenerator(generate, family, FAMILY_SUMMARIES[family], 2)
    .addOption(numberOption('--edges <count>', 'about how many (default: 100)', 'atLeastOne'))
    .addOption(new Option('--costs <model>', 'default: mixed').choices(COST_MODELS))
    .addOption(
      numberOption('--load <share>', 'the demand, of the most that can be carried (default: 0.6)', 'positive'),
    );
  addSeedFlags(command).action((flags: RandomInstanceOptions) =>
    printRandom(flags, (seed) => randomInstance(family, { ...flags, seed })),
  );
}

function addNetworkFamily(generate: Command, family: NetworkFamily): void {
  const command = generate
    .command(family)
    .description(FAMILY_SUMMARIES[family])
    .option('--json', JSON_ALWAYS)
    .addOption(numberOption('--edges <count>', 'about how many corridors (default: 30)', 'atLeastOne'))
    .addOption(numberOption('--scenarios <count>', 'the usual demands, then local peaks (default: 1)', 'atLeastOne'));
  addSeedFlags(command).action((flags: RandomNetworkOptions) =>
    printRandom(flags, (seed) => randomNetwork(family, { ...flags, seed })),
  );
}

export function addGenerateCommand(program: Command): void {
  const generate = program
    .command('generate')
    .summary('random instances, and hard ones from Steiner tree, knapsack and Partition')
    .description('Writes an instance to standard output.')
    .addHelpText('after', EXAMPLES);
  for (const family of FAMILIES) addFamily(generate, family);
  for (const family of NETWORK_FAMILIES) addNetworkFamily(generate, family);
  addReductions(generate);
  addAnswerCommand(generate);
}
