import { InputError, quote, requireNumber } from '@pbnd/graph';
import { HEADLOSS_FORMULAS } from './options.js';
import { epanetUnits } from './units.js';
import type { WaterNetwork, WaterNode, WaterPipe } from './water-network.js';

const UNITS = epanetUnits('LPS');
const LONGEST_ID = 31;
const LEGAL_ID = /^(?![["]|MULT)[!#-:<-~]{1,31}$/i;
const LONGEST_REMARK = 79;
/** EPANET refuses a length of 0, and fails to converge on much less than this, in metres. */
const STUB_LENGTH = 1e-3;
const STUB_VELOCITY = 0.5;

/** Distinct IDs that EPANET takes. A key that is legal already stays as it is. */
function legalIds(keys: readonly string[]): string[] {
  const reserved = new Set(keys);
  const used = new Set<string>();
  return keys.map((key, index) => {
    let id = key;
    if (!LEGAL_ID.test(key) || used.has(key)) {
      const letters = key.normalize('NFD').replace(/\p{M}/gu, '').replaceAll('ß', 'ss');
      const stem = letters.replace(/[^\w.-]+/g, '_').replace(/^(?=MULT|$)/i, '_');
      id = stem.slice(0, LONGEST_ID);
      for (let count = index + 1; reserved.has(id) || used.has(id); count += keys.length) {
        id = `${stem.slice(0, LONGEST_ID - 1 - String(count).length)}~${count}`;
      }
    }
    used.add(id);
    return id;
  });
}

function remark(text: string): string {
  const line = text.replace(/[\p{C}\s;]+/gu, ' ').trim();
  return Array.from(line).slice(0, LONGEST_REMARK).join('');
}

function row(cells: readonly (string | number)[], key?: string): string {
  const words = cells.map((cell) =>
    typeof cell === 'string'
      ? cell
      : String(Number(requireNumber(cell, 'finite', { field: cells[0] as string }).toPrecision(12))),
  );
  const line = words.map((word) => word.padEnd(15)).join(' ');
  return key === undefined || key === cells[0] ? line.trimEnd() : `${line} ;${remark(key)}`;
}

function section(name: string, headings: readonly string[], rows: readonly string[]): string {
  const heading = headings.length > 0 ? [row([`;${headings[0]}`, ...headings.slice(1)])] : [];
  return [`[${name}]`].concat(heading, rows).join('\n');
}

/** A pipe of length 0 gets a diameter at which even the whole demand loses next to no head. */
function stubDiameter(nodes: readonly WaterNode[]): number {
  const throughput = nodes.reduce((sum, { demand }) => sum + Math.abs(demand), 0);
  return Math.max(Math.ceil(10 * Math.sqrt((4 * throughput) / (Math.PI * STUB_VELOCITY))), 1) / 10;
}

function pipeColumns(pipe: WaterPipe, headloss: WaterNetwork['headloss'], stub: number): (string | number)[] {
  const length = pipe.length > 0 ? pipe.length : STUB_LENGTH;
  const diameter = pipe.length > 0 || pipe.minorLoss > 0 ? pipe.diameter : stub;
  const roughness = headloss === 'darcy-weisbach' ? pipe.roughness * 1000 : pipe.roughness;
  return [length, diameter / UNITS.diameter, roughness, pipe.minorLoss, pipe.open ? 'Open' : 'Closed'];
}

/**
 * A passive network as an EPANET `.inp` file in metres and L/s, for one steady state: a tank becomes a reservoir at its
 * head, and loops are left out. A key that EPANET would refuse is changed, and kept as the row's comment.
 */
export function writeEpanet(network: Pick<WaterNetwork, 'title' | 'headloss' | 'nodes' | 'pipes'>): string {
  const { nodes, headloss } = network;
  const pipes = network.pipes.filter(({ from, to }) => from !== to);
  const nodeIds = new Map(legalIds(nodes.map(({ key }) => key)).map((id, index) => [nodes[index].key, id]));
  if (nodeIds.size < nodes.length) throw new InputError('two nodes have the same key');
  const pipeIds = legalIds(pipes.map(({ key }) => key));
  const idOf = (key: string): string => {
    const id = nodeIds.get(key);
    if (id === undefined) throw new InputError(`there is no node ${quote(key)}`);
    return id;
  };
  const nodeRow = ({ key }: WaterNode, ...cells: number[]): string => row([idOf(key), ...cells], key);

  const junctions = nodes.flatMap((node) =>
    node.kind === 'junction' ? nodeRow(node, node.elevation, node.demand / UNITS.flow) : [],
  );
  const reservoirs = nodes.flatMap((node) =>
    node.kind === 'junction' ? [] : nodeRow(node, node.head ?? node.elevation),
  );
  const stub = stubDiameter(nodes);
  const links = pipes.map((pipe, index) =>
    row([pipeIds[index], idOf(pipe.from), idOf(pipe.to), ...pipeColumns(pipe, headloss, stub)], pipe.key),
  );
  const places = nodes.flatMap(({ key, x, y }) => (x === undefined || y === undefined ? [] : row([idOf(key), x, y])));
  const bends = pipes.flatMap(({ vertices }, index) => vertices.map((point) => row([pipeIds[index], ...point])));
  const formula = Object.entries(HEADLOSS_FORMULAS).flatMap(([name, meaning]) => (meaning === headloss ? name : []));
  return [
    section('TITLE', [], [remark(network.title).replace(/^[["\s]+/, '')]),
    section('JUNCTIONS', ['ID', 'Elevation', 'Demand', "(in EPANET's L/s, of which 28.317 make 1 cfs)"], junctions),
    section('RESERVOIRS', ['ID', 'Head'], reservoirs),
    section('PIPES', ['ID', 'Node1', 'Node2', 'Length', 'Diameter', 'Roughness', 'MinorLoss', 'Status'], links),
    section('OPTIONS', [], [row(['Units', 'LPS']), row(['Headloss', ...formula]), row(['Accuracy', 1e-4])]),
    section('COORDINATES', ['Node', 'X', 'Y'], places),
    section('VERTICES', ['Link', 'X', 'Y'], bends),
    '[END]\n',
  ].join('\n\n');
}
