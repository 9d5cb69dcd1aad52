import { InputError, withPlace } from '@pbnd/graph';
import {
  decodeText,
  fileExtension,
  isZip,
  readEpanet,
  readGasLib,
  readGasLibScenario,
  readMatpower,
  simulateGas,
  simulateGraph,
  simulatePower,
  simulateWater,
  type GraphFlowOptions,
  type InputFile,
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

/** By content first, since `.net` is also a common name for an EPANET file, and standard input has no name. */
function detectKind({ name, bytes }: InputFile): Kind {
  const extension = fileExtension(name);
  if (extension === 'inp') return 'EPANET';
  if (extension === 'm') return 'MATPOWER';
  if (isZip(bytes) || ['json', 'csv', 'tsv', 'graphml', 'gexf'].includes(extension)) return 'graph';
  const text = decodeText(bytes);
  if (/^\s*</.test(text)) {
    if (text.includes('<boundaryValue')) throw new InputError('this is a scenario: give the .net file before it');
    return /<(graphml|gexf)/.test(text) ? 'graph' : 'GasLib';
  }
  if (/^[ \t]*\[(JUNCTIONS|PIPES)\]/im.test(text)) return 'EPANET';
  if (/^[ \t]*(\w+\.)?baseMVA[ \t]*=/m.test(text)) return 'MATPOWER';
  return extension === 'net' ? 'GasLib' : 'graph';
}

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
  const file = readInputFile(path);
  return withPlace({ file: file.name }, () => {
    const kind = detectKind(file);
    const stray = Object.keys(flags).find((flag) => !FLAGS_OF_KIND[kind].includes(flag));
    if (stray !== undefined) throw new InputError(`--${stray} does not apply to ${kind} files`);
    if (kind === 'EPANET') return simulateWater(readEpanet(decodeText(file.bytes)));
    if (kind === 'MATPOWER') return simulatePower(readMatpower(decodeText(file.bytes)));
    if (kind === 'GasLib') return simulateGasLib(path, decodeText(file.bytes), flags);
    return simulateGraph(readInstance(file, { numberColumns: FLOW_COLUMNS }), { ...flags, fixedPotential: flags.fix });
  });
}
