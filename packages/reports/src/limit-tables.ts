import { decimalsFor, formatNumber, type DesignReport, type ReportLimit } from '@pbnd/planning';
import { titleOf, levelFigure, nodeNames } from './figures.js';
import { hasSeveralLoadings } from './loadings.js';
import { numberColumn, textColumn, type ReportColumn, type ReportTable } from './tables.js';

/** To the decimals that the limit itself is shown with; less is the solver's rounding. */
function spareOf({ margin, bound = 0, value = 0 }: ReportLimit): number {
  return Number(margin.toFixed(decimalsFor(Math.max(Math.abs(bound), Math.abs(value))))) + 0;
}

export function limitTitle(report: DesignReport, { limit }: ReportLimit): string {
  const level = titleOf(report, levelFigure(report)).toLowerCase();
  const titles: Record<ReportLimit['limit'], string> = {
    minPressure: `Least ${level}`,
    maxPressure: `Greatest ${level}`,
    rating: 'Rating',
    velocity: 'Velocity',
    loss: 'Loss',
    flow: 'Flow',
    demand: 'Demand',
    supply: 'Supply',
    law: 'Law of flow',
  };
  return titles[limit];
}

/** For each node or corridor that has any, its shortfalls or the limits that bind there, as one text. */
export function limitsByPlace(report: DesignReport, place: 'node' | 'corridor'): Map<string, string> {
  const texts = new Map<string, string>();
  for (const { [place]: key, text, loading } of report.shortfalls ?? report.limits ?? []) {
    if (key === undefined) continue;
    texts.set(
      key,
      [texts.get(key), hasSeveralLoadings(report) ? `${text} (${loading})` : text].filter(Boolean).join('. '),
    );
  }
  return texts;
}

function placeNames(report: DesignReport): (limit: ReportLimit) => string {
  const nameOf = nodeNames(report);
  const names = new Map(report.pipes.map(({ corridor, name }) => [corridor, name]));
  return ({ node, corridor = '', ends }) => {
    if (node !== undefined) return nameOf(node);
    return (names.get(corridor) ?? corridor) + (ends ? ` (${ends.map(nameOf).join(' – ')})` : '');
  };
}

/** Each row has its own unit, so it stands in the cells. */
function limitColumns(report: DesignReport, limits: readonly ReportLimit[], missed: boolean): ReportColumn[] {
  const figures = (title: string, of: (limit: ReportLimit) => number | undefined): ReportColumn[] => {
    const cells = limits.map((limit) => {
      const value = of(limit);
      return value === undefined ? '' : `${formatNumber(value)} ${limit.unit}`.trimEnd();
    });
    return cells.some(Boolean) ? [{ title, numeric: true, cells }] : [];
  };
  const loadings = hasSeveralLoadings(report) ? limits.map(({ loading }) => loading) : [];
  return [
    ...textColumn(
      'Limit',
      limits.map((limit) => limitTitle(report, limit)),
    ),
    ...textColumn('Where', limits.map(placeNames(report))),
    ...textColumn('Loading', loadings),
    ...figures('Reached', ({ value }) => value),
    ...figures('Allowed', ({ bound }) => bound),
    ...figures(missed ? 'Missed by' : 'To spare', (limit) => (missed ? -limit.margin : spareOf(limit))),
  ];
}

/** Those of the shortfalls, the limits that bind and the loadings that have rows. */
export function limitTables(report: DesignReport): ReportTable[] {
  const { shortfalls = [], limits = [], loadings = [], units } = report;
  const loadingColumns = [
    ...textColumn(
      'Loading',
      loadings.map(({ name }) => name),
    ),
    numberColumn(
      'Demand',
      units.flow,
      loadings.map(({ demand }) => demand),
    ),
    ...textColumn(
      'Tightest limit',
      loadings.map(({ tightest }) => tightest?.text),
    ),
  ];
  return [
    { title: 'Shortfalls of the closest design', columns: limitColumns(report, shortfalls, true) },
    { title: 'Limits that bind, or come closest', columns: limitColumns(report, limits, false) },
    { title: 'Loadings', columns: loadings.length > 1 ? loadingColumns : [] },
  ].filter(({ columns }) => columns.length > 0);
}
