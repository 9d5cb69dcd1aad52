import { formatBound, formatNumber } from '@pbnd/planning';
import {
  COLOURS,
  element,
  pathData,
  shorten,
  svgDocument,
  svgText,
  textElement,
  textWidth,
  type Axis,
  type Point,
} from '../writers/markup.js';
import { costAxis, sortedPoints, valueAxis, type CostCurve, type CostCurvePoint } from './cost-curve.js';

const [WIDTH, HEIGHT] = [800, 480];
const [TOP, BOTTOM, RIGHT] = [72, HEIGHT - 56, WIDTH - 24];
/** Between the ends of the value axis and its outermost points. */
const INSET = 14;
const COST_LINE = { fill: 'none', stroke: COLOURS.reused, 'stroke-width': 2.5 };
const BOUND_LINE = { fill: 'none', stroke: COLOURS.new, 'stroke-width': 1.5, 'stroke-dasharray': '5 4' };

interface Frame {
  readonly left: number;
  readonly across: Axis;
  readonly up: Axis;
}

function drawFrame({ valueTitle, costTitle }: CostCurve, { left, across, up }: Frame): string {
  const rule = (cost: number): string =>
    element('line', {
      x1: left,
      x2: RIGHT,
      y1: up.place(cost),
      y2: up.place(cost),
      stroke: cost ? COLOURS.rule : COLOURS.muted,
    });
  return element('g', { fill: COLOURS.muted, 'text-anchor': 'middle' }, [
    ...up.ticks.map(rule),
    ...up.ticks.map((cost) => svgText([left - 8, up.place(cost) + 4], formatNumber(cost), { 'text-anchor': 'end' })),
    ...across.ticks.map((value) => svgText([across.place(value), BOTTOM + 19], formatNumber(value))),
    svgText([(left + RIGHT) / 2, HEIGHT - 14], valueTitle, { fill: COLOURS.ink }),
    svgText([-(TOP + BOTTOM) / 2, 22], costTitle, { fill: COLOURS.ink, transform: 'rotate(-90)' }),
  ]);
}

function drawLegend(left: number): string[] {
  return [
    element('path', { d: `M${left} 52h24`, ...COST_LINE }),
    svgText([left + 31, 56], 'Best design found'),
    element('path', { d: `M${left + 160} 52h24`, ...BOUND_LINE }),
    svgText([left + 191, 56], 'Proven lower bound'),
  ];
}

/** The curve is monotone, so the infeasible points lie together at one end. */
function shadeInfeasible(points: readonly CostCurvePoint[], { left, across }: Frame): string[] {
  const places = points.filter(({ lowerBound }) => lowerBound === Infinity).map(({ value }) => across.place(value));
  if (places.length === 0) return [];
  const start = points[0].lowerBound === Infinity ? left : places[0];
  const end = points[points.length - 1].lowerBound === Infinity ? RIGHT : places[places.length - 1];
  const area = { x: start, y: TOP, width: end - start, height: BOTTOM - TOP };
  const label = { fill: COLOURS.muted, 'text-anchor': 'middle', transform: 'rotate(-90)' };
  return [
    element('rect', { ...area, fill: COLOURS.unused, 'fill-opacity': 0.25 }),
    svgText([-(TOP + BOTTOM) / 2, (start + end) / 2 + 4], 'Infeasible', label),
  ];
}

function drawCurve(points: readonly CostCurvePoint[], { across, up }: Frame): string[] {
  const line = (height: 'cost' | 'lowerBound', style: typeof COST_LINE): string => {
    const known = points.filter((point) => point[height] < Infinity);
    const places = known.map((point): Point => [across.place(point.value), up.place(point[height])]);
    return places.length > 0 ? element('path', { d: pathData(places), ...style }) : '';
  };
  const dot = ({ value, cost, lowerBound }: CostCurvePoint): string => {
    const hint = `${formatNumber(value)}: cost ${formatNumber(cost)}, lower bound ${formatBound(lowerBound)}`;
    const circle = { cx: across.place(value), cy: up.place(cost), r: 3.5, fill: COLOURS.reused, stroke: '#fff' };
    return element('circle', circle, textElement('title', {}, hint));
  };
  const dots = points.filter(({ cost }) => cost < Infinity).map(dot);
  return [line('cost', COST_LINE), line('lowerBound', BOUND_LINE), dots.join('\n')];
}

/** A self-contained SVG of the cost and its lower bound. The lines between points only guide the eye. */
export function writeCostCurveSvg(curve: CostCurve): string {
  const up = costAxis(curve, BOTTOM, TOP);
  const left = 44 + up.ticks.reduce((widest, cost) => Math.max(widest, textWidth(formatNumber(cost), 12)), 0);
  const frame = { left, up, across: valueAxis(curve, left + INSET, RIGHT - INSET) };
  const points = sortedPoints(curve);
  const svg = svgDocument(WIDTH, HEIGHT, curve.title, [
    svgText([left, 30], shorten(curve.title, 84), { 'font-size': 15, 'font-weight': 600 }),
    ...drawLegend(left),
    ...shadeInfeasible(points, frame),
    drawFrame(curve, frame),
    ...drawCurve(points, frame),
  ]);
  return `${svg}\n`;
}
