import type { InfeasibleNetwork, NetworkDesign, Shortfall } from '@pbnd/network-design';
import type { AbstractGraph } from 'graphology-types';
import { formatNumber, formatTable, type Cell } from '../io/terminal-text.js';
import { tightestLimits } from './tightest-limits.js';

const MOST_ROWS = 100;
const MOST_LIMITS = 8;
const MOST_SHORTFALLS = 20;

const MISSES: Record<Shortfall['limit'], string> = {
  minPotential: 'below its minPotential',
  maxPotential: 'above its maxPotential',
  supply: 'gets too little',
  surplus: 'cannot pass on what enters',
  flow: 'outside its limits of flow',
  law: 'misses its law or modes',
};

export function sizeLabel(graph: AbstractGraph, { key, size }: { key: string; size?: number }): string {
  if (size === undefined) return '';
  const { label } = (graph.getEdgeAttribute(key, 'sizes') as { label?: unknown }[])[size];
  return typeof label === 'string' || typeof label === 'number' ? String(label) : `size ${size}`;
}

export function shortTable(headers: readonly string[], rows: readonly Cell[][], most = MOST_ROWS): string[] {
  const table = formatTable(headers, rows.slice(0, most));
  return rows.length > most ? [...table, `… and ${rows.length - most} more; --json or --out gives all.`] : table;
}

function buildTable(graph: AbstractGraph, { edges, states }: NetworkDesign): string[] {
  if (edges.length === 0) return ['Nothing needs to be built.'];
  const peaks = new Map<string, number>();
  for (const { key, flow } of states.flatMap((state) => state.edges)) {
    if (Math.abs(flow) > Math.abs(peaks.get(key) ?? 0)) peaks.set(key, flow);
  }
  const rows = edges.map((edge): Cell[] => {
    const flow = peaks.get(edge.key) ?? 0;
    const ends = graph.extremities(edge.key);
    const size =
      edge.conductance === undefined ? sizeLabel(graph, edge) : `conductance ${formatNumber(edge.conductance)}`;
    return [edge.key, ...(flow < 0 ? ends.reverse() : ends), size, Math.abs(flow), edge.cost];
  });
  const offered = graph.filterEdges((_key, { conductance, modes }) => (conductance ?? modes ?? null) === null).length;
  return [
    `Build ${formatNumber(edges.length)} of ${formatNumber(offered)} candidates:`,
    ...shortTable(['Edge', 'From', 'To', 'Size', states.length > 1 ? 'Largest flow' : 'Flow', 'Cost'], rows),
  ];
}

/** A table whose last column, the scenario, is shown only if the question names scenarios. */
function byScenario(graph: AbstractGraph, headers: string[], rows: Cell[][], most?: number): string[] {
  if (graph.hasAttribute('scenarios')) return shortTable([...headers, 'Scenario'], rows, most);
  const plain = rows.map((row) => row.slice(0, -1));
  return shortTable(headers, plain, most);
}

/** What is built, and the limits that hold it back. */
export function networkTables(graph: AbstractGraph, design: NetworkDesign): string[] {
  const rows = tightestLimits(graph, design)
    .slice(0, MOST_LIMITS)
    .map(({ place, name, limit, value, room, scenario }): Cell[] => {
      return [
        place,
        name,
        limit,
        value,
        { figure: room < 1e-6 ? 'binds' : formatNumber(Math.abs(value - limit), 3) },
        scenario,
      ];
    });
  const limits = byScenario(graph, ['Where', 'Limit', 'Allowed', 'Reached', 'Room'], rows);
  return ['', ...buildTable(graph, design), ...(rows.length > 0 ? ['', 'The tightest limits:', ...limits] : [])];
}

export function shortfallTable(graph: AbstractGraph, { shortfalls }: InfeasibleNetwork): string[] {
  if (shortfalls.length === 0) return [];
  const rows = shortfalls.map(({ node, edge, limit, amount, scenario }): Cell[] => {
    return [node === undefined ? `edge ${edge ?? ''}` : `node ${node}`, MISSES[limit], amount, scenario];
  });
  return ['', ...byScenario(graph, ['Where', 'Shortfall', 'By'], rows, MOST_SHORTFALLS)];
}
