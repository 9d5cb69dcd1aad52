import type { NetworkDesign, NetworkResult } from '@pbnd/network-design';
import { reportDesign } from '@pbnd/planning';
import { presentReport } from '@pbnd/reports';
import type { AbstractGraph } from 'graphology-types';
import { tableLines } from '../io/report-table.js';
import { formatNumber, formatTable, type Cell } from '../io/terminal-text.js';

const MOST_ROWS = 100;
const MOST_LIMITS = 10;

export function sizeLabel(graph: AbstractGraph, { key, size }: { key: string; size?: number }): string {
  if (size === undefined) return '';
  const { label } = (graph.getEdgeAttribute(key, 'sizes') as { label?: unknown }[])[size];
  return typeof label === 'string' || typeof label === 'number' ? String(label) : `size ${size}`;
}

export function shortTable(headers: readonly string[], rows: readonly Cell[][]): string[] {
  const table = formatTable(headers, rows.slice(0, MOST_ROWS));
  return rows.length > MOST_ROWS
    ? [...table, `… and ${rows.length - MOST_ROWS} more; --json or --out gives all.`]
    : table;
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

/** What is built and the limits that hold it back, or the shortfalls. */
export function networkTables(graph: AbstractGraph, result: NetworkResult): string[] {
  const limits = presentReport(reportDesign(graph, result)).limitTables();
  return [
    ...(result.edges ? ['', ...buildTable(graph, result)] : []),
    ...limits.flatMap((table) => tableLines(table, MOST_LIMITS)),
  ];
}
