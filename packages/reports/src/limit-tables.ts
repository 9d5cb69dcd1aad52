import { formatNumber, type DesignReport, type ReportLimit } from '@pbnd/planning';
import { FIGURE_TITLES, levelFigure, nodeNames } from './figures.js';
import { numberColumn, textColumn, type ReportColumn, type ReportTable } from './tables.js';

/** Less than this share of a limit is the solver's rounding. */
const NOISE = 1e-6;

export function limitTitle(report: DesignReport, { limit }: ReportLimit): string {
  const level = FIGURE_TITLES[levelFigure(report)].toLowerCase();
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

function placeNames(report: DesignReport): (limit: ReportLimit) => string {
  const nameOf = nodeNames(report);
  const pipes = new Map(report.pipes.map((pipe) => [pipe.corridor, pipe]));
  return ({ node, corridor = '' }) => {
    if (node !== undefined) return nameOf(node);
    const pipe = pipes.get(corridor);
    return pipe ? `${pipe.name ?? corridor} (${nameOf(pipe.from)} – ${nameOf(pipe.to)})` : corridor;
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
  const loadings = (report.loadings?.length ?? 0) > 1 ? limits.map(({ loading }) => loading) : [];
  return [
    ...textColumn(
      'Limit',
      limits.map((limit) => limitTitle(report, limit)),
    ),
    ...textColumn('Where', limits.map(placeNames(report))),
    ...textColumn('Loading', loadings),
    ...figures('Reached', ({ value }) => value),
    ...figures('Allowed', ({ bound }) => bound),
    ...figures(missed ? 'Missed by' : 'To spare', ({ margin, bound = 0 }) =>
      missed ? -margin : Math.abs(margin) <= NOISE * Math.abs(bound) ? 0 : margin,
    ),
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
