import type { ConvergedNetworkFlow, NetworkFlow } from '@pbnd/network-files';
import { formatFacts, formatNumber, formatTable, safeText, type Cell } from '../io/terminal-text.js';

const MOST_ROWS = 50;
const POTENTIAL_NAMES = new Map([
  ['m', 'Head'],
  ['ft', 'Head'],
  ['degrees', 'Angle'],
]);

export function withUnit(name: string, unit: string | undefined): string {
  return unit === undefined ? name : `${name} (${unit})`;
}

export function section(headers: readonly string[], rows: readonly Cell[][], all: boolean): string[] {
  if (rows.length === 0) return [];
  const shown = all ? rows : rows.slice(0, MOST_ROWS);
  const rest = rows.length - shown.length;
  return ['', ...formatTable(headers, shown), ...(rest > 0 ? [`… and ${rest} more; --all or --json gives all.`] : [])];
}

/** What is left of a zero after rounding reads better as 0. */
function noiseFilter(values: readonly number[]): (value: number) => number {
  const largest = values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  return (value) => (Math.abs(value) < 1e-13 * largest ? 0 : value);
}

function stateTables({ nodes, edges, units }: ConvergedNetworkFlow, all: boolean): string[] {
  const tidy = noiseFilter(edges.map(({ flow }) => flow));
  const potentialName = POTENTIAL_NAMES.get(units?.potential ?? '') ?? 'Potential';
  const pressureHeader = units?.pressure === undefined ? [] : [withUnit('Pressure', units.pressure)];
  const nodeRows = nodes.map(({ key, potential, pressure, balance }): Cell[] => {
    return [key, potential ?? NaN, ...pressureHeader.map(() => pressure ?? NaN), tidy(balance)];
  });
  const nodeHeaders = [withUnit(potentialName, units?.potential), ...pressureHeader, withUnit('Supply', units?.flow)];
  const edgeRows = edges.map(({ key, flow }) => [key, tidy(flow)]);
  // In a long list of pipes, the pumps and valves would be lost.
  const statusRows = edges.flatMap(({ key, flow, status }) => (status ? [[key, tidy(flow), status]] : []));
  return section(['Node', ...nodeHeaders], nodeRows, all).concat(
    section(['Edge', withUnit('Flow', units?.flow)], edgeRows, all),
    section(['Pump or valve', withUnit('Flow', units?.flow), 'Status'], statusRows, all),
  );
}

function boundsTable({ outOfBounds }: ConvergedNetworkFlow, all: boolean): string[] {
  const rows = (outOfBounds ?? []).map(({ key, pressure, minPressure, maxPressure }): Cell[] => {
    return [key, pressure ?? 'below 0', minPressure, maxPressure];
  });
  return section(['Out of bounds', 'Pressure (bar)', 'Least', 'Most'], rows, all);
}

function residuals({ conservationResidual, lawResidual }: NetworkFlow): string {
  return `conservation ${formatNumber(conservationResidual, 2)}, edge law ${formatNumber(lawResidual, 2)} (relative)`;
}

/** A simulation for a person to read. */
export function flowReport(result: NetworkFlow, all: boolean): string[] {
  const notes = result.notes.map((note) => `Note: ${safeText(note)}.`);
  if (result.status !== 'converged') {
    return [`Not converged after ${result.iterations} steps; residuals: ${residuals(result)}.`, ...notes];
  }
  const { nodes, edges, outOfBounds } = result;
  const cutOff = nodes.filter(({ potential }) => potential === null).length;
  const facts: [string, string][] = [
    ['Nodes', formatNumber(nodes.length) + (cutOff > 0 ? `, of which ${cutOff} cut off and without a potential` : '')],
    ['Edges', formatNumber(edges.length)],
    ['Newton steps', String(result.iterations)],
    ['Residuals', residuals(result)],
  ];
  if (outOfBounds) facts.push(['Pressures', `${outOfBounds.length || 'none'} out of bounds`]);
  return ['Converged', ''].concat(
    formatFacts(facts),
    notes.length > 0 ? '' : [],
    notes,
    boundsTable(result, all),
    stateTables(result, all),
  );
}
