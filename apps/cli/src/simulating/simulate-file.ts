import { InputError, withPlace } from '@pbnd/graph';
import {
  openFile,
  readEpanet,
  readGasLib,
  readGasLibScenario,
  readMatpower,
  simulateGas,
  simulateGraph,
  simulatePower,
  simulateWater,
  wrongKindOfFile,
  type FileKind,
  type GraphFlowOptions,
  type NetworkFlow,
} from '@pbnd/network-files';
import { existsSync } from 'node:fs';
import { readInputFile, readTextFile } from '../io/input.js';
import { readInstance } from '../io/read-instance.js';

export interface SimulationFlags extends Omit<GraphFlowOptions, 'fixedPotential'> {
  readonly fix?: ReadonlyMap<string, number>;
  readonly scenario?: string;
}

type Kind = 'EPANET' | 'MATPOWER' | 'GasLib' | 'graph';

const FLAGS_OF_KIND: Readonly<Record<Kind, readonly string[]>> = {
  EPANET: [],
  MATPOWER: [],
  GasLib: ['scenario', 'fix'],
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
  const stem = path.replace(/(\.net)?(\.gz)?$/i, '');
  const found = ['.scn', '.scn.gz', '.SCN'].map((ending) => stem + ending).find((other) => existsSync(other));
  if (found === undefined) throw new InputError('no .scn file of the same name lies beside it; name the scenario');
  return found;
}

function simulateGasLib(path: string, text: string, { scenario, fix }: SimulationFlags): NetworkFlow {
  const network = readGasLib(text);
  const fixed = Array.from(fix ?? [], ([node, pressure]) => ({ node, pressure }));
  if (fixed.length > 1) throw new InputError('the scenario sets all flows, so --fix can hold only one pressure');
  const nominations = readTextFile(scenario ?? scenarioBeside(path), readGasLibScenario);
  return simulateGas(network, nominations, { fixedPressure: fixed.at(0) });
}

/** Reads and simulates a file of any kind that `pbnd flow` takes. */
export function simulateFile(path: string, flags: SimulationFlags): NetworkFlow {
  const file = openFile(readInputFile(path));
  if (file.kind === 'gaslib-scenario') throw wrongKindOfFile(file);
  return withPlace({ file: file.name }, () => {
    const kind = KIND_OF_FILE[file.kind] ?? 'graph';
    const stray = Object.keys(flags).find((flag) => !FLAGS_OF_KIND[kind].includes(flag));
    if (stray !== undefined) throw new InputError(`--${stray} does not apply to ${kind} files`);
    if (kind === 'EPANET') return simulateWater(readEpanet(file.text()));
    if (kind === 'MATPOWER') return simulatePower(readMatpower(file.text()));
    if (kind === 'GasLib') return simulateGasLib(path, file.text(), flags);
    return simulateGraph(readInstance(file, { numberColumns: FLOW_COLUMNS }), { ...flags, fixedPotential: flags.fix });
  });
}
