import type { RouteNetwork } from '@pbnd/network-files';
import { formatBound, formatGap } from '@pbnd/planning';
import type { FoundPath, Front, NoPath } from '@pbnd/restricted-sp-fptas';
import { formatFacts, formatNumber, formatTable, safeText } from '../io/terminal-text.js';

/** Enough to show that a total keeps its limit, and few enough to hide rounding. */
const DIGITS = 10;
const MOST_ROWS = 40;
const MOST_STOPS = 8;

export function noPathReport({ reason }: NoPath): string {
  return `Infeasible: ${safeText(reason)}.`;
}

function legTable({ graph, cost, resource }: RouteNetwork, { nodes, edges }: FoundPath): string[] {
  if (edges.length === 0) return [];
  const rows = edges.slice(0, MOST_ROWS).map((edge, leg) => {
    const weights = [cost, resource].map((name) => graph.getEdgeAttribute(edge, name) as number);
    return [nodes[leg], nodes[leg + 1], edge, ...weights];
  });
  const rest = edges.length > MOST_ROWS ? [`… and ${edges.length - MOST_ROWS} more; --json lists them all`] : [];
  return ['', ...formatTable(['from', 'to', 'edge', cost, resource], rows), ...rest];
}

export function pathReport(network: RouteNetwork, path: FoundPath, limit: number): string[] {
  const { status, nodes, edges, cost, resource, lowerBound } = path;
  const gap = lowerBound > 0 ? `within ${formatGap(cost / lowerBound - 1)} of the optimum` : 'no gap proven';
  const proof = status === 'optimal' ? '' : `: ${gap} (lower bound ${formatBound(lowerBound, DIGITS)})`;
  const facts = formatFacts([
    ['Route', `${nodes[0]} to ${nodes[edges.length]}, ${edges.length} ${edges.length === 1 ? 'edge' : 'edges'}`],
    ['Status', status + proof],
    ['Cost', `${formatNumber(cost, DIGITS)} (${network.cost})`],
    ['Resource', `${formatNumber(resource, DIGITS)} of at most ${formatNumber(limit, DIGITS)} (${network.resource})`],
  ]);
  return [...facts, ...legTable(network, path)];
}

export function frontReport({ cost, resource }: RouteNetwork, { status, paths }: Front, epsilon: number): string[] {
  const meaning = {
    optimal: 'exact',
    approximate: `within ${formatGap(epsilon)} in cost`,
    stopped: 'stopped before it was complete',
  };
  const rows = paths.map((path) => {
    const stops = path.nodes.slice(1, -1);
    return [path.cost, path.resource, stops.length > MOST_STOPS ? `${stops.length} nodes` : stops.join(', ')];
  });
  const title = `Pareto front of ${paths.length} ${paths.length === 1 ? 'route' : 'routes'}, ${meaning[status]}`;
  return [title, '', ...formatTable([cost, resource, 'via'], rows)];
}
