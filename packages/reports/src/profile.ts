import type { DesignReport, NodeFigure } from '@pbnd/planning';
import { FIGURE_TITLES, formatFigure, headingOf, levelFigure, potentialFigure, titleWithUnit } from './figures.js';
import { rangeOf } from './writers/markup.js';

/** A distance along the route, and a value there. */
type ChartPoint = readonly [distance: number, value: number];

/** The state along the main route, ready to be drawn; for water, the hydraulic grade line over the ground. */
export interface ProfileChart {
  readonly title: string;
  /** A sentence or two on how to read it. */
  readonly note: string;
  readonly across: { readonly title: string; readonly range: readonly [number, number] };
  readonly up: { readonly title: string; readonly range: readonly [number, number] };
  /** One point for each of `report.profile`. */
  readonly line: readonly ChartPoint[];
  /** Empty unless the medium feels the height. */
  readonly ground: readonly ChartPoint[];
  readonly limit?: { readonly value: number; readonly label: string };
}

/** Room for names above and below the line, and after its end, as shares of their spans. */
const [ROOM_ABOVE, ROOM_AFTER] = [0.14, 0.03];

export function profileChart(report: DesignReport): ProfileChart | undefined {
  const { profile, units, outlet } = report;
  if (profile.length === 0) return undefined;
  const figure = potentialFigure(report);
  const water = figure === 'head';
  const curve = (name: NodeFigure): ChartPoint[] =>
    profile.flatMap(({ distance, [name]: value }): ChartPoint[] => (value === undefined ? [] : [[distance, value]]));
  const [line, ground] = [curve(figure), curve('elevation')];
  const limit =
    water || outlet === undefined
      ? undefined
      : { value: outlet, label: `Least at the sink: ${formatFigure(report, figure, outlet)}` };
  const [least, most] = rangeOf([...line, ...ground].map(([, value]) => value).concat(limit?.value ?? []));
  const room = ROOM_ABOVE * (most - least);
  return {
    title: `${FIGURE_TITLES[levelFigure(report)]} profile`,
    note: `Along the route that takes the most flow at each junction.${water ? ' The line is the head; its height above the ground is the pressure.' : ''}`,
    across: {
      title: units.length ? titleWithUnit('Distance from the source', units.length) : 'Edges from the source',
      range: [0, (1 + ROOM_AFTER) * profile[profile.length - 1].distance],
    },
    up: {
      title: water ? titleWithUnit('Height', units.head) : headingOf(report, figure),
      range: [least - room, most + room],
    },
    line,
    ground,
    limit,
  };
}
