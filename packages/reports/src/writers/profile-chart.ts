import { formatNumber, type DesignReport } from '@pbnd/planning';
import { nodeNames } from '../figures.js';
import type { ProfileChart } from '../profile.js';
import { Labels } from './labels.js';
import { along } from './map/strands.js';
import {
  axisFor,
  COLOURS,
  element,
  pathData,
  shorten,
  svgText,
  type Axis,
  type Drawing,
  type Point,
} from './markup.js';

const [WIDTH, HEIGHT] = [937, 340];
const PLOT = { left: 58, right: WIDTH - 14, top: 12, bottom: HEIGHT - 44 };
/** On a longer way through a whole network, only the ends are marked. */
const MOST_STOPS = 60;
const GROUND = '#e4dccb';

function drawAxes(chart: ProfileChart, across: Axis, up: Axis, inEdges: boolean): string {
  const { left, right, top, bottom } = PLOT;
  const tick = (value: number): string =>
    formatNumber(value, Math.abs(value) < 1000 || Number.isInteger(value) ? undefined : 2);
  const rules = up.ticks.map((value) =>
    pathData([
      [left, up.place(value)],
      [right, up.place(value)],
    ]),
  );
  return element('g', { fill: COLOURS.muted, 'text-anchor': 'middle' }, [
    element('path', { d: rules.join(''), stroke: COLOURS.rule }),
    element('path', {
      d: pathData([
        [left, top],
        [left, bottom],
        [right, bottom],
      ]),
      fill: 'none',
      stroke: COLOURS.muted,
    }),
    ...up.ticks.map((value) => svgText([left - 7, up.place(value) + 4], tick(value), { 'text-anchor': 'end' })),
    ...across.ticks
      .filter((value) => !inEdges || Number.isInteger(value))
      .map((value) => svgText([across.place(value), bottom + 17], tick(value))),
    svgText([(left + right) / 2, HEIGHT - 6], chart.across.title),
    svgText([-(top + bottom) / 2, 13], chart.up.title, { transform: 'rotate(-90)' }),
  ]);
}

export function drawProfile(report: DesignReport, chart: ProfileChart): Drawing {
  const { profile } = report;
  const { limit } = chart;
  const across = axisFor(...chart.across.range, PLOT.left, PLOT.right);
  const up = axisFor(...chart.up.range, PLOT.bottom, PLOT.top);
  const [line, ground, needed] = [chart.line, chart.ground, chart.needed].map((curve) =>
    curve.map(([distance, value]): Point => [across.place(distance), up.place(value)]),
  );
  const labels = new Labels(WIDTH, PLOT.bottom);
  labels.markBox(0, 0, PLOT.left, HEIGHT);
  labels.markLine(line, 4);
  const note = (point: Point, text: string): boolean =>
    labels.place(point, 6, [{ text, size: 11, style: { fill: COLOURS.muted } }], { force: true });

  const marks: string[] = [];
  if (ground.length > 1) {
    const outline: Point[] = [[ground[0][0], PLOT.bottom], ...ground, [ground[ground.length - 1][0], PLOT.bottom]];
    marks.push(element('path', { d: pathData(outline), fill: GROUND, 'fill-opacity': 0.8, stroke: '#b3a68a' }));
    note([PLOT.left + 4, PLOT.bottom - 12], 'Ground');
  }
  if (needed.length > 0) {
    // A single node's limit is drawn as a short dash.
    const points: Point[] = needed.length > 1 ? needed : [[needed[0][0] - 25, needed[0][1]], needed[0]];
    marks.push(element('path', { d: pathData(points), fill: 'none', stroke: COLOURS.new, 'stroke-dasharray': '5 5' }));
    labels.markLine(points, 2);
    const lines = [{ text: 'Head for the least pressure', size: 11, style: { fill: COLOURS.new } }];
    [0.3, 0.5, 0.15, 0.7].some((share) => labels.place(along(points, share).point, 12, lines));
  }
  if (limit !== undefined) {
    const ends: Point[] = [
      [PLOT.left, up.place(limit.value)],
      [PLOT.right, up.place(limit.value)],
    ];
    marks.push(element('path', { d: pathData(ends), stroke: COLOURS.new, 'stroke-dasharray': '5 5' }));
    labels.markLine(ends, 2);
    note([PLOT.left + 4, up.place(limit.value)], limit.label);
  }
  marks.push(element('path', { d: pathData(line), fill: 'none', stroke: COLOURS.reused, 'stroke-width': 2.5 }));
  const nameOf = nodeNames(report);
  const stops = profile.flatMap(({ node }, index) => (node === undefined ? [] : [{ node, point: line[index] }]));
  const between = report.loadings && stops.length > MOST_STOPS ? stops.slice(0, 1) : stops.slice(0, -1);
  for (const { node, point } of [...stops.slice(-1), ...between]) {
    marks.push(
      element('circle', {
        cx: point[0],
        cy: point[1],
        r: 3.2,
        fill: '#fff',
        stroke: COLOURS.reused,
        'stroke-width': 1.5,
      }),
    );
    const [text, force] = [shorten(nameOf(node), 24), node === report.source || node === report.sink];
    if (force || !report.geographic || !/\d/u.test(text)) labels.place(point, 9, [{ text, size: 11.5 }], { force });
  }
  return {
    markup: [drawAxes(chart, across, up, !report.units.length), ...marks, ...labels.markup],
    width: WIDTH,
    height: HEIGHT,
  };
}
