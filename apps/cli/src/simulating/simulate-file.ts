import { InputError } from '@pbnd/graph';
import {
  openFile,
  readGasLib,
  readGasLibScenario,
  readMatpower,
  simulateEpanet,
  simulateGas,
  simulateGraph,
  simulatePower,
  wrongKindOfFile,
  type FileKind,
  type GasSetting,
  type GraphFlowOptions,
  type NetworkFlow,
} from '@pbnd/network-files';
import { withFlagHint } from '../flag-hint.js';
import { readInputFile, readTextFile } from '../io/input.js';
import { findScenarioBeside } from '../io/scenario-beside.js';
import { readInstance } from '../io/read-instance.js';
import { simulatePeriod, type Period } from './period.js';

export interface SimulationFlags extends Omit<GraphFlowOptions, 'fixedPotential'> {
  readonly fix?: ReadonlyMap<string, number>;
  readonly scenario?: string;
  readonly set?: ReadonlyMap<string, GasSetting>;
  /** In seconds. */
  readonly at?: number;
  readonly period?: boolean;
}

type Kind = 'EPANET' | 'MATPOWER' | 'GasLib' | 'graph';

const FLAGS_OF_KIND: Readonly<Record<Kind, readonly string[]>> = {
  EPANET: ['at', 'period'],
  MATPOWER: [],
  GasLib: ['scenario', 'fix', 'set'],
  graph: ['exponent', 'source', 'sink', 'demand', 'balance', 'fix'],
};

const FLOW_COLUMNS = {
  conductance: 'nonNegativeOrInfinite',
  potentialOffset: 'finite',
  quadraticLoss: 'nonNegative',
  reynoldsPerFlow: 'positive',
  relativeRoughness: 'nonNegative',
} as const;

const KIND_OF_FILE: Readonly<Partial<Record<FileKind, Kind>>> = {
  epanet: 'EPANET',
  matpower: 'MATPOWER',
  gaslib: 'GasLib',
};

function scenarioBeside(path: string): string {
  const found = findScenarioBeside(path);
  if (found === undefined) throw new InputError('no .scn file of the same name lies beside it; name the scenario');
  return found;
}

function simulateGasLib(path: string, text: string, { scenario, fix, set }: SimulationFlags): NetworkFlow {
  const network = readGasLib(text);
  const fixed = Array.from(fix ?? [], ([node, pressure]) => ({ node, pressure }));
  if (fixed.length > 1) throw new InputError('the scenario sets all flows, so --fix can hold only one pressure');
  const nominations = readTextFile(scenario ?? scenarioBeside(path), readGasLibScenario);
  return simulateGas(network, nominations, { fixedPressure: fixed.at(0), settings: set });
}

/** Reads and simulates a file of any kind that `pbnd flow` takes. */
export async function simulateFile(path: string, flags: SimulationFlags): Promise<NetworkFlow | Period> {
  const file = openFile(readInputFile(path));
  if (file.kind === 'gaslib-scenario') throw wrongKindOfFile(file);
  try {
    const kind = KIND_OF_FILE[file.kind] ?? 'graph';
    const stray = Object.keys(flags).find((flag) => !FLAGS_OF_KIND[kind].includes(flag));
    if (stray !== undefined) throw new InputError(`--${stray} does not apply to ${kind} files`);
    if (kind === 'EPANET')
      return await (flags.period ? simulatePeriod(file.text()) : simulateEpanet(file.text(), { time: flags.at }));
    if (kind === 'MATPOWER') return simulatePower(readMatpower(file.text()));
    if (kind === 'GasLib') return simulateGasLib(path, file.text(), flags);
    const graph = readInstance(file, { numberColumns: FLOW_COLUMNS });
    return withFlagHint(() => simulateGraph(graph, { ...flags, fixedPotential: flags.fix }));
  } catch (error) {
    throw error instanceof InputError
      ? new InputError(error.reason, { file: file.name, ...error.place }, error.facts)
      : error;
  }
}
