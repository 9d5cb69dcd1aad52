import type { BuiltEdge, Design, DesignResult, Size } from '@pbnd/design-solvers';
import { formatBound, formatGap } from '@pbnd/planning';
import type { AbstractGraph } from 'graphology-types';
import { formatFacts, formatNumber, formatSeconds, formatTable, safeText, type Cell } from '../io/terminal-text.js';

const MOST_ROWS = 100;

const HEADLINES = {
  optimal: 'Optimal design',
  approximate: 'Design within the gap asked for',
  stopped: 'Stopped early: the best design so far',
};

function sizeLabel(graph: AbstractGraph, { key, size }: BuiltEdge): string {
  if (size === undefined) return '';
  const label: unknown = (graph.getEdgeAttribute(key, 'sizes') as Size[])[size].label;
  return typeof label === 'string' || typeof label === 'number' ? String(label) : `size ${size}`;
}

/** In the order and the direction in which the flow passes the edges. */
function buildTable(graph: AbstractGraph, { edges, nodes }: Design): string[] {
  const rank = new Map(nodes.map(({ key }, position) => [key, position]));
  const withSizes = edges.some(({ size }) => size !== undefined);
  const rows = edges.map((edge) => {
    const ends = graph.extremities(edge.key);
    const [from, to] = edge.flow < 0 ? ends.reverse() : ends;
    const size = withSizes ? [sizeLabel(graph, edge)] : [];
    const cells: Cell[] = [edge.key, from, to, ...size, edge.conductance, Math.abs(edge.flow), edge.cost];
    return { rank: rank.get(from) ?? 0, cells };
  });
  const shown = rows
    .sort((a, b) => a.rank - b.rank)
    .slice(0, MOST_ROWS)
    .map(({ cells }) => cells);
  const table = formatTable(
    ['Edge', 'From', 'To', ...(withSizes ? ['Size'] : []), 'Conductance', 'Flow', 'Cost'],
    shown,
  );
  if (rows.length > MOST_ROWS) table.push(`… and ${rows.length - MOST_ROWS} more; --json or --out gives all.`);
  if (edges.some(({ conductance }) => conductance === Infinity)) {
    table.push('', '∞ is an ideal connection: size costs nothing there and has no limit.');
  }
  return table;
}

/** A result for a person to read. */
export function designReport(graph: AbstractGraph, result: DesignResult, potentialBound: number): string[] {
  if (result.status === 'infeasible') return [`Infeasible. ${safeText(result.reason)}`];
  if (result.edges === undefined) {
    return [`Stopped before a design was found. None costs less than ${formatBound(result.lowerBound, 7)}.`];
  }
  const facts = formatFacts([
    ['Cost', formatNumber(result.cost, 7)],
    ['Proven gap', `${formatGap(result.gap)} (no design costs less than ${formatBound(result.lowerBound, 7)})`],
    ['Potential drop', `${formatNumber(result.potentialDrop)} of ${formatNumber(potentialBound)} allowed`],
    ['Method', `${result.method}. ${result.methodReason}`],
    ['Time', formatSeconds(result.seconds)],
  ]);
  const table =
    result.edges.length > 0
      ? ['', `Build ${result.edges.length} of ${formatNumber(graph.size)} edges:`, ...buildTable(graph, result)]
      : [];
  return [HEADLINES[result.status], '', ...facts, ...table];
}

/** A result on one line. */
export function designSummary(result: DesignResult): string {
  if (result.status === 'infeasible') return `infeasible: ${result.reason}`;
  if (result.edges === undefined) return `stopped: no design yet, bound ${formatBound(result.lowerBound, 7)}`;
  const { status, cost, gap, edges, method } = result;
  return `${status}: cost ${formatNumber(cost, 7)}, gap ${formatGap(gap)}, ${edges.length} built, by ${method}`;
}
