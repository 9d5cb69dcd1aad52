import { createGraph, InputError, requireNumber, withPlace, type Place } from '@pbnd/graph';
import { readRouteNetwork, type RouteNetwork } from '@pbnd/network-files';
import {
  paretoFront,
  restrictedShortestPath,
  type FoundPath,
  type FrontOptions,
  type GraphOptions,
  type PathResult,
} from '@pbnd/restricted-sp-fptas';
import { Option, type Command } from 'commander';
import type { AbstractGraph } from 'graphology-types';
import { ExitStatus, exitStatusOf } from '../exit-status.js';
import { numberOption } from '../flags.js';
import { interruptibly } from '../interruptibly.js';
import { inputName, readInputFile } from '../io/input.js';
import { print, printError, printJson } from '../io/output.js';
import { frontReport, noPathReport, pathReport } from '../routing/route-report.js';

interface RspFlags extends FrontOptions {
  readonly source?: string;
  readonly target?: string;
  readonly cost?: string;
  readonly resource?: string;
  readonly undirected?: boolean;
  readonly front?: boolean;
  readonly json?: boolean;
}

/** The library checks the nodes and numbers that come from the file. */
interface Query {
  readonly source: string;
  readonly target: string;
  readonly options: GraphOptions & FrontOptions;
}

const EXAMPLES = `
Examples:
  pbnd rsp examples/toll-roads.csv --source Harbour --target Summit --cost toll --resource minutes --limit 150
  pbnd rsp examples/toll-roads.csv --source Harbour --target Summit --cost toll --resource minutes --front
  pbnd rsp rcsp1.txt --json
  pbnd rsp USA-road-d.NY.gr.gz USA-road-t.NY.gr.gz --source 1 --target 9000 --limit 900000 --epsilon 0.01
  pbnd rsp Sydney_net.tntp --source 1 --target 2000 --limit 45`;

function toUndirected(graph: AbstractGraph): AbstractGraph {
  const copy = createGraph('undirected');
  copy.replaceAttributes(graph.getAttributes());
  graph.forEachNode((node, attributes) => copy.addNode(node, attributes));
  graph.forEachEdge((edge, attributes, from, to) => copy.addEdgeWithKey(edge, from, to, attributes));
  return copy;
}

function required<Value>(value: Value | undefined, field: string): Value {
  if (value === undefined) throw new InputError(`missing (give it with --${field})`, { field });
  return value;
}

function readQuery({ graph, cost, resource }: RouteNetwork, flags: RspFlags): Query {
  const inFile = graph.getAttributes() as RspFlags & { sink?: string };
  const { epsilon, algorithm, timeLimit, limit = inFile.limit } = flags;
  const passThrough: GraphOptions['passThrough'] = (_node, attributes) => attributes.passThrough !== false;
  return {
    source: required(flags.source ?? inFile.source, 'source'),
    target: required(flags.target ?? inFile.target ?? inFile.sink, 'target'),
    options: { cost, resource, passThrough, limit, epsilon, algorithm, timeLimit },
  };
}

function showFront(network: RouteNetwork, { source, target, options }: Query, json: boolean): number {
  const front = paretoFront(network.graph, source, target, options);
  if (json) printJson(front);
  else print(front.status === 'infeasible' ? noPathReport(front) : frontReport(network, front, options.epsilon ?? 0));
  return exitStatusOf(front);
}

async function showPath(
  network: RouteNetwork,
  { source, target, options }: Query,
  json: boolean,
  place: Place,
): Promise<number> {
  const limit = withPlace(place, () =>
    requireNumber(required(options.limit, 'limit'), 'nonNegativeOrInfinite', { field: 'limit' }),
  );
  const run: { best?: FoundPath } = {};
  const onProgress = (best: FoundPath): FoundPath => (run.best = best);
  const search = (): PathResult =>
    restrictedShortestPath(network.graph, source, target, { ...options, limit, onProgress });
  const path = (await interruptibly(() => withPlace(place, search))) ?? run.best;
  if (path === undefined) {
    printError('stopped before any route was known');
    return ExitStatus.stopped;
  }
  if (json) printJson(path);
  else print(path.status === 'infeasible' ? noPathReport(path) : pathReport(network, path, limit));
  return exitStatusOf(path);
}

async function route(path: string, resourcePath: string | undefined, flags: RspFlags): Promise<number> {
  const { cost, resource, undirected, front, json = false } = flags;
  const file = readInputFile(path);
  const resourceFile = resourcePath === undefined ? undefined : readInputFile(resourcePath);
  const read = readRouteNetwork(file, { cost, resource, resourceFile });
  const network = undirected ? { ...read, graph: toUndirected(read.graph) } : read;
  const place = { file: inputName(path) };
  const query = withPlace(place, () => readQuery(network, flags));
  return front ? withPlace(place, () => showFront(network, query, json)) : showPath(network, query, json, place);
}

export function addRspCommand(program: Command): void {
  program
    .command('rsp')
    .summary('cheapest route under a limit on time, battery or another resource')
    .description('Finds the cheapest path whose resource stays within a limit (the restricted shortest path).')
    .argument('<file>', 'graphology JSON, CSV or xlsx table, OR-Library, DIMACS .gr, TNTP, or plain edge list')
    .argument('[resource-file]', 'the second .gr file of a DIMACS pair, whose weights are the resource')
    .option('--source <node>', "where the route starts (default: the file's)")
    .option('--target <node>', "where it ends (default: the file's)")
    .addOption(numberOption('--limit <amount>', "most resource to use (default: the file's)", 'nonNegativeOrInfinite'))
    .option('--cost <name>', 'column or attribute to minimise (default: cost; TNTP: length)')
    .option('--resource <name>', 'column or attribute to limit (default: resource; TNTP: free_flow_time)')
    .option('--undirected', 'let every edge be followed both ways')
    .addOption(numberOption('--epsilon <gap>', 'gap to prove; 0.01 is 1 % (default: 0, exact)', 'nonNegative'))
    .addOption(new Option('--algorithm <name>', 'default: auto').choices(['auto', 'scaled-dp']))
    .addOption(numberOption('--time-limit <seconds>', 'stop then with the best so far', 'nonNegativeOrInfinite'))
    .option('--front', 'list the whole trade-off between cost and resource; needs no limit')
    .option('--json', 'print the result as JSON')
    .addHelpText('after', EXAMPLES)
    .action(async (path: string, resourcePath: string | undefined, flags: RspFlags) => {
      process.exitCode = await route(path, resourcePath, flags);
    });
}
