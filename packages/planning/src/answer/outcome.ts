import type { Design, DesignResult } from '@pbnd/graph';
import type { NetworkResult } from '@pbnd/network-design';
import { formatBound, formatGap, formatQuantity } from '../units/format.js';
import type { BillLine, DesignReport, ReportPipe } from './report.js';

/** The part of a report that needs no conversion. */
export function outcomeOf(
  result: DesignResult | NetworkResult,
): Pick<DesignReport, 'status' | 'method' | 'cost' | 'lowerBound' | 'gap' | 'seconds'> {
  const { status, method, seconds } = result;
  if (result.edges)
    return { status, method, cost: result.cost, lowerBound: result.lowerBound, gap: result.gap, seconds };
  return result.status === 'stopped'
    ? { status, method, lowerBound: result.lowerBound, seconds }
    : { status, method, seconds };
}

const OPTIMAL_GAP = 1e-6;

/** Of a design whose bound comes from elsewhere than the run that found it. */
export function gapAndStatus(cost: number, lowerBound: number, epsilon: number): Pick<Design, 'gap' | 'status'> {
  const gap = cost === 0 ? 0 : Math.max(0, cost / lowerBound - 1);
  return { gap, status: gap <= OPTIMAL_GAP ? 'optimal' : gap <= epsilon ? 'approximate' : 'stopped' };
}

export const STOPPED_WITHOUT_DESIGN = 'The search was stopped before it found a design.';

export function costSummary(result: DesignResult | NetworkResult, money?: string): DesignReport['summary'] {
  if (result.status === 'infeasible') return [];
  const bound = `no design costs less than ${formatBound(result.lowerBound)} ${money ?? ''}`.trimEnd();
  if (!result.edges) return [{ label: 'Lower bound', value: bound }];
  const stopped = result.status === 'stopped' ? '; stopped early' : '';
  const proof =
    result.status === 'optimal' ? 'none: this is the cheapest design' : `${formatGap(result.gap)} (${bound}${stopped})`;
  return [
    { label: 'Cost', value: formatQuantity(result.cost, money) },
    { label: 'Proven gap', value: proof },
  ];
}

/** The potential of each node, from the source down to the sink. */
export function potentialsInOrder({ nodes }: Design, source: string, sink: string): Map<string, number> {
  const rank = (key: string): number => (key === source ? -1 : key === sink ? 1 : 0);
  const sorted = nodes.toSorted((a, b) => rank(a.key) - rank(b.key) || b.potential - a.potential);
  return new Map(sorted.map(({ key, potential }) => [key, potential]));
}

export function sortAlongFlow(pipes: readonly ReportPipe[], potentials: ReadonlyMap<string, unknown>): ReportPipe[] {
  const places = new Map([...potentials.keys()].map((key, place) => [key, place]));
  const place = (key: string): number => places.get(key) ?? 0;
  return pipes.toSorted((a, b) => place(a.from) - place(b.from) || place(a.to) - place(b.to));
}

/** New pipes first, and large before small. Connections cost nothing and are left out. */
export function billOf(pipes: readonly ReportPipe[]): BillLine[] {
  const bulk = (pipe: ReportPipe): number => pipe.diameter ?? pipe.crossSection ?? 0;
  const lines = new Map<string, BillLine>();
  for (const { kind, size, length, cost, work, element, energyCost = 0 } of pipes.toSorted(
    (a, b) => a.kind.localeCompare(b.kind, 'en') || bulk(b) - bulk(a),
  )) {
    if (kind === 'connection') continue;
    const key = [kind, work, element, size].join(' ');
    const line = lines.get(key) ?? { count: 0, cost: 0, length: 0 };
    const total = length === undefined ? undefined : (line.length ?? 0) + length;
    const sums = { count: line.count + 1, length: total, cost: line.cost + cost - energyCost };
    lines.set(key, { kind, size, ...sums, ...(work && { work }), ...(element && { element }) });
  }
  return [...lines.values()];
}
