import type { Design } from '@pbnd/design-solvers';
import { formatBound, formatGap } from '@pbnd/planning';
import type { AbstractGraph } from 'graphology-types';
import { formatFacts, formatNumber, formatSeconds, safeText, type Cell } from '../io/terminal-text.js';
import { networkTables, shortTable, sizeLabel } from './network-report.js';
import type { Result } from './question.js';

const HEADLINES = {
  optimal: 'Optimal design',
  approximate: 'Design within the gap asked for',
  stopped: 'Stopped early: the best design so far',
};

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
  const table = shortTable(
    ['Edge', 'From', 'To', ...(withSizes ? ['Size'] : []), 'Conductance', 'Flow', 'Cost'],
    rows.sort((a, b) => a.rank - b.rank).map(({ cells }) => cells),
  );
  if (edges.some(({ conductance }) => conductance === Infinity)) {
    table.push('', '∞ is an ideal connection: size costs nothing there and has no limit.');
  }
  return table;
}

/** A result for a person to read. */
export function designReport(graph: AbstractGraph, result: Result, potentialBound?: number): string[] {
  if (result.status === 'infeasible') {
    return [`Infeasible. ${safeText(result.reason)}`, ...('shortfalls' in result ? networkTables(graph, result) : [])];
  }
  if (result.edges === undefined) {
    return [`Stopped before a design was found. None costs less than ${formatBound(result.lowerBound, 7)}.`];
  }
  const allowed = formatNumber(potentialBound ?? (graph.getAttribute('potentialBound') as number | undefined) ?? NaN);
  const facts = formatFacts([
    ['Cost', formatNumber(result.cost, 7)],
    ['Proven gap', `${formatGap(result.gap)} (no design costs less than ${formatBound(result.lowerBound, 7)})`],
    'states' in result
      ? ['Scenarios', formatNumber(result.states.length)]
      : ['Potential drop', `${formatNumber(result.potentialDrop)} of ${allowed} allowed`],
    ['Method', `${result.method}. ${result.methodReason}`],
    ['Time', formatSeconds(result.seconds)],
  ]);
  if ('states' in result) return [HEADLINES[result.status], '', ...facts, ...networkTables(graph, result)];
  const table =
    result.edges.length > 0
      ? ['', `Build ${result.edges.length} of ${formatNumber(graph.size)} edges:`, ...buildTable(graph, result)]
      : [];
  return [HEADLINES[result.status], '', ...facts, ...table];
}

/** A result on one line. */
export function designSummary(result: Result): string {
  if (result.status === 'infeasible') return `infeasible: ${result.reason}`;
  if (result.edges === undefined) return `stopped: no design yet, bound ${formatBound(result.lowerBound, 7)}`;
  const { status, cost, gap, edges, method } = result;
  return `${status}: cost ${formatNumber(cost, 7)}, gap ${formatGap(gap)}, ${edges.length} built, by ${method}`;
}
