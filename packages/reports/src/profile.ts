import type { DesignReport, NodeFigure } from '@pbnd/planning';
import { titleOf, formatFigure, headingOf, levelFigure, nodeNames, potentialFigure, titleWithUnit } from './figures.js';
import { titleInLoading } from './loadings.js';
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
  /** The head that the least pressure needs, at each node that has one. Only in a whole network of water. */
  readonly needed: readonly ChartPoint[];
  readonly limit?: { readonly value: number; readonly label: string };
}

/** Room for names above and below the line, and after its end, as shares of their spans. */
const [ROOM_ABOVE, ROOM_AFTER] = [0.14, 0.03];

function neededHeads({ nodes, profile }: DesignReport): ChartPoint[] {
  const leasts = new Map(nodes.map(({ key, least }) => [key, least]));
  // Pressures may be in psi or bar. The highest tells best how much head one of that unit is.
  const {
    head = NaN,
    elevation: ground = NaN,
    pressure = NaN,
  } = nodes.reduce((best, node) => ((node.pressure ?? 0) > (best.pressure ?? 0) ? node : best));
  return profile
    .map(({ distance, node = '', elevation = NaN }): ChartPoint => [
      distance,
      elevation + ((leasts.get(node) ?? NaN) * (head - ground)) / pressure,
    ])
    .filter(([, needed]) => Number.isFinite(needed));
}

export function profileTitle(report: DesignReport): string {
  const title = `${titleOf(report, levelFigure(report))} profile`;
  return report.loadings ? titleInLoading(`${title} to “${nodeNames(report)(report.sink)}”`, report) : title;
}

export function profileChart(report: DesignReport): ProfileChart | undefined {
  const { profile, units, loadings, nodes, sink } = report;
  if (profile.length === 0) return undefined;
  const figure = potentialFigure(report);
  const water = figure === 'head';
  const curve = (name: NodeFigure): ChartPoint[] =>
    profile.flatMap(({ distance, [name]: value }): ChartPoint[] => (value === undefined ? [] : [[distance, value]]));
  const [line, ground] = [curve(figure), curve('elevation')];
  const needed = water && loadings ? neededHeads(report) : [];
  const outlet = loadings ? nodes.find(({ key }) => key === sink)?.least : report.outlet;
  const [end, start] = loadings ? ['critical node', 'supply'] : ['sink', 'source'];
  const way = loadings
    ? 'To the critical node from its supply, along the largest inflow of each junction.'
    : 'Along the route that takes the most flow at each junction.';
  const limit =
    water || outlet === undefined
      ? undefined
      : { value: outlet, label: `Least at the ${end}: ${formatFigure(report, figure, outlet)}` };
  const [least, most] = rangeOf([...line, ...ground, ...needed].map(([, value]) => value).concat(limit?.value ?? []));
  const room = ROOM_ABOVE * (most - least);
  return {
    title: profileTitle(report),
    note: `${way}${water ? ' The line is the head; its height above the ground is the pressure.' : ''}`,
    across: {
      title: units.length ? titleWithUnit(`Distance from the ${start}`, units.length) : `Edges from the ${start}`,
      range: [0, (1 + ROOM_AFTER) * profile[profile.length - 1].distance],
    },
    up: {
      title: water ? titleWithUnit('Height', units.head) : headingOf(report, figure),
      range: [least - room, most + room],
    },
    line,
    ground,
    needed,
    limit,
  };
}
