import { formatQuantity, type DesignReport, type ReportLimit } from '@pbnd/planning';
import { COLOURS } from '../markup.js';
import { NetworkMarks } from './network-marks.js';
import { nodeSymbol, SAMPLE_SPOT } from './symbols.js';
import type { MapTheme } from './theme.js';

/** Without a design: where the closest one misses a limit. A corridor is marked at both its ends. */
export function shortfallTheme(report: DesignReport): MapTheme {
  const { shortfalls = [] } = report;
  const marks = new NetworkMarks(report);
  const worst = new Map<string, ReportLimit>();
  const greatest = new Map<string, number>();
  for (const shortfall of shortfalls.toReversed()) {
    const { node, ends = [], margin, unit } = shortfall;
    for (const key of node === undefined ? ends : [node]) worst.set(key, shortfall);
    greatest.set(unit, Math.max(greatest.get(unit) ?? 0, -margin));
  }
  const first = shortfalls.at(0);
  const dot = (fill: string, radius: number): string => nodeSymbol(SAMPLE_SPOT, { radius, fill, outline: 1.1 });
  return {
    name: 'shortfall',
    hasArrows: false,
    pipe: () => ({ colour: COLOURS.unused, width: 1 }),
    node(node) {
      const missed = worst.get(node.key);
      const fill = node.role === 'supply' ? COLOURS.supply : '#fff';
      if (!missed) return marks.node(node, { radius: 3 * marks.scale, fill, value: '' });
      const { limit, margin, unit } = missed;
      const isShort = limit === 'minPressure' || limit === 'demand';
      const look = {
        radius: marks.scale * (3 + 4 * Math.sqrt(-margin / (greatest.get(unit) ?? 1) || 0)),
        fill: COLOURS.shortfall,
        value: `${formatQuantity(Number((-margin).toPrecision(3)), unit)} ${isShort ? 'short' : 'over'}`,
      };
      return marks.node(node, look, node.key === (first?.node ?? first?.ends?.[0]));
    },
    pipeLabel: () => [],
    legend: [
      ...(first ? [[dot(COLOURS.shortfall, 5.5), 'A limit is missed'] as const] : []),
      ...marks.legend(COLOURS.supply, () => undefined),
      [dot('#fff', 3), 'Demand'],
    ],
    note: first ? 'By the closest design that was found. A larger dot misses by more.' : '',
  };
}
