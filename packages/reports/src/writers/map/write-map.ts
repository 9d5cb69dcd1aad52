import { findUnit, formatQuantity, type DesignReport } from '@pbnd/planning';
import { Labels } from '../labels.js';
import { COLOURS, element, moved, pathData, roundStep, shorten, svgText, type Drawing } from '../markup.js';
import { drawBasemap, LAND, type Basemap } from './basemap.js';
import { DesignLayer } from './design-layer.js';
import { MANY_NODES } from './network-marks.js';
import { routeTheme } from './route-theme.js';
import { asSchematic } from './schematic.js';
import { drawSidePanel, PANEL_WIDTH } from './side-panel.js';
import type { MapTheme } from './theme.js';
import { touches, VIEW_WIDTH, viewAround, type View } from './view.js';

const GUTTER = 20;
export const MAP_WIDTH = VIEW_WIDTH + GUTTER + PANEL_WIDTH;
export const SCHEMATIC = 'Schematic: the positions of the nodes are not known.';
const SCALE_BAR = { left: 18, rise: 18, longest: 130 };
/** Closer in than this many metres a pixel, outlines of countries mislead more than they help. */
const CLOSEST_BASEMAP = 150;
const MOST_LANDMARKS = 60;

/** A report whose nodes have positions, and what to show of it. */
export interface MapSubject {
  readonly report: DesignReport;
  readonly theme: (report: DesignReport, view: View) => MapTheme;
  readonly footnote?: string;
}

function drawScaleBar(report: DesignReport, view: View, labels: Labels): string {
  const imperial = report.units.length === 'mi' || report.units.length === 'ft';
  const longest = SCALE_BAR.longest * view.unitsPerPixel;
  const [large, small] = (imperial ? ['mi', 'ft'] : ['km', 'm']).map((symbol) => ({
    symbol,
    factor: findUnit(symbol)?.factor ?? NaN,
  }));
  const unit = longest >= large.factor ? large : small;
  const length = roundStep(longest / unit.factor);
  const [{ left }, width, y] = [SCALE_BAR, (length * unit.factor) / view.unitsPerPixel, view.height - SCALE_BAR.rise];
  labels.markBox(left, y - 20, width, 24);
  const bar = pathData([
    [left, y - 5],
    [left, y],
    [left + width, y],
    [left + width, y - 5],
  ]);
  return (
    element('path', { d: bar, fill: 'none', stroke: COLOURS.ink, 'stroke-width': 1.2 }) +
    svgText([left + width / 2, y - 6], formatQuantity(length, unit.symbol), {
      'text-anchor': 'middle',
      'font-size': 11,
    })
  );
}

function drawBackdrop({ backdrop, nodes }: DesignReport, view: View, labels: Labels): string[] {
  const courses = backdrop.routes.map((route) => route.map(view.project)).filter((points) => touches(view, points));
  const named = new Set(nodes.map(({ key, name }) => name ?? key));
  const landmarks = backdrop.landmarks
    .map(({ name, position }) => ({ name, point: view.project(position) }))
    .filter(({ name, point }) => !named.has(name) && touches(view, [point]));
  const dots = (landmarks.length > MOST_LANDMARKS ? [] : landmarks).map(({ name, point }) => {
    const placed = labels.place(point, 5, [{ text: shorten(name, 24), size: 10.5, style: { fill: COLOURS.muted } }]);
    return placed ? element('circle', { cx: point[0], cy: point[1], r: 2.2, fill: COLOURS.muted }) : '';
  });
  const d = [...new Set(courses.map(pathData))].join('');
  return [d && element('path', { d, fill: 'none', stroke: COLOURS.unused, 'stroke-width': 0.8 }), ...dots];
}

/** A report that was stored as JSON has none. */
export function backdropOf({ backdrop }: Partial<DesignReport>): DesignReport['backdrop'] {
  return backdrop ?? { routes: [], landmarks: [] };
}

/** The map of a design from one source to one sink, or a schematic if its nodes have no positions. */
export function routeMap(report: DesignReport): MapSubject {
  return report.nodes.every(({ position }) => position)
    ? { report: { ...report, backdrop: backdropOf(report) }, theme: routeTheme }
    : { report: asSchematic(report), theme: routeTheme, footnote: SCHEMATIC };
}

function viewOf({ pipes, nodes, geographic, loadings }: DesignReport): View {
  const course = pipes.flatMap(({ route }) => route ?? []);
  const places = nodes.flatMap(({ position, nearestTo }) => [position, nearestTo].filter((it) => it !== undefined));
  return viewAround(places.concat(course), geographic, loadings !== undefined && nodes.length > MANY_NODES);
}

/** The map in its frame, and beside it the legend, under the report's key figures if wanted. */
export function drawMap(subject: MapSubject, basemap: Basemap | undefined, withFigures: boolean): Drawing {
  const { report } = subject;
  const view = viewOf(report);
  const { width, height } = view;
  const theme = subject.theme(report, view);
  const labels = new Labels(width, height);
  const scaleBar = report.geographic ? drawScaleBar(report, view, labels) : '';
  // Labels take their room in the order of their importance, the reverse of that in which things are painted.
  const design = new DesignLayer(report, theme, view, labels).draw();
  const backdrop = drawBackdrop(report, view, labels);
  const shown = report.geographic && view.unitsPerPixel >= CLOSEST_BASEMAP ? basemap : undefined;
  const ground = shown ? drawBasemap(shown, view, labels) : [element('rect', { width, height, fill: LAND })];
  const panel = drawSidePanel(report, theme, withFigures);
  const footnote = [shown?.credit, subject.footnote].filter(Boolean).join('. ');
  const frame = `${theme.name}-${height}`;
  const markup = [
    element('clipPath', { id: frame }, element('rect', { width, height })),
    element('g', { 'clip-path': `url(#${frame})` }, [...ground, ...backdrop, ...design, ...labels.markup, scaleBar]),
    element('rect', { x: 0.5, y: 0.5, width: width - 1, height: height - 1, fill: 'none', stroke: COLOURS.unused }),
    moved(panel, width + GUTTER, 0),
    footnote && svgText([0, height + 15], footnote, { 'font-size': 10, fill: COLOURS.muted }),
  ];
  return { markup, width: MAP_WIDTH, height: Math.max(height + (footnote ? 18 : 0), panel.height) };
}
