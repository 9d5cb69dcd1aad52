import { findUnit, formatQuantity, type DesignReport } from '@pbnd/planning';
import { Labels } from '../labels.js';
import { COLOURS, element, pathData, roundStep, shorten, svgDocument, svgText, wrapText } from '../markup.js';
import { drawBasemap, LAND, type Basemap } from './basemap.js';
import { DesignLayer } from './design-layer.js';
import { asSchematic } from './schematic.js';
import { drawSidePanel, PANEL_WIDTH } from './side-panel.js';
import { touches, viewAround, type View } from './view.js';

const MARGIN = 20;
const TITLE_LETTERS = 85;
const SCALE_BAR = { left: 18, rise: 18, longest: 130 };
/** Closer in than this many metres a pixel, outlines of countries mislead more than they help. */
const CLOSEST_BASEMAP = 150;
const MOST_LANDMARKS = 60;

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

function drawFrame(
  report: DesignReport,
  basemap: Basemap | undefined,
): { markup: string[]; view: View; credit?: string } {
  const course = report.pipes.flatMap(({ route }) => route ?? []);
  const places = report.nodes.flatMap(({ position, nearestTo }) =>
    [position, nearestTo].filter((place) => place !== undefined),
  );
  const view = viewAround(places.concat(course), report.geographic);
  const { width, height } = view;
  const labels = new Labels(width, height);
  const scaleBar = report.geographic ? drawScaleBar(report, view, labels) : '';
  // Labels take their room in the order of their importance, the reverse of that in which things are painted.
  const design = new DesignLayer(report, view, labels).markup;
  const backdrop = drawBackdrop(report, view, labels);
  const shown = report.geographic && view.unitsPerPixel >= CLOSEST_BASEMAP ? basemap : undefined;
  const ground = shown ? drawBasemap(shown, view, labels) : [element('rect', { width, height, fill: LAND })];
  const frame = `frame-${height}`;
  const markup = [
    element('clipPath', { id: frame }, element('rect', { width, height })),
    element('g', { 'clip-path': `url(#${frame})` }, [...ground, ...backdrop, ...design, ...labels.markup, scaleBar]),
    element('rect', { width, height, fill: 'none', stroke: COLOURS.unused }),
  ];
  return { markup, view, credit: shown?.credit };
}

/** A map of the design, or a schematic if its nodes have no positions. A `bare` one leaves title and figures to its page. */
export function drawMap(original: DesignReport, basemap: Basemap | undefined, { bare = false } = {}): string {
  const placed = original.nodes.every(({ position }) => position);
  // A report that was stored as JSON has no backdrop.
  const { backdrop = { routes: [], landmarks: [] } } = original as Partial<DesignReport>;
  const report = placed ? { ...original, backdrop } : asSchematic(original);
  const { markup, view, credit } = drawFrame(report, basemap);
  const panel = drawSidePanel(report, view, !bare);
  const title = bare ? [] : wrapText(report.title, TITLE_LETTERS).slice(0, 2);
  const margin = bare ? 1 : MARGIN;
  const top = margin + (bare ? 0 : 26 * title.length + 10);
  const footnote = placed ? credit : 'Schematic: the positions of the nodes are not known.';
  const height = top + Math.max(view.height + (footnote ? 18 : 0), panel.height) + margin;
  return svgDocument(view.width + MARGIN + PANEL_WIDTH + 2 * margin, height, report.title, [
    ...title.map((line, index) =>
      svgText([margin, margin + 18 + 26 * index], line, { 'font-size': 20, 'font-weight': 700 }),
    ),
    element('g', { transform: `translate(${margin} ${top})` }, markup),
    element('g', { transform: `translate(${margin + view.width + MARGIN} ${top})` }, panel.markup),
    footnote ? svgText([margin, top + view.height + 15], footnote, { 'font-size': 10, fill: COLOURS.muted }) : '',
  ]);
}
