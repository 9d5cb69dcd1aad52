import { COLOURS, element, pathData, type Point } from '../markup.js';
import type { NodeMark } from './theme.js';

/** Where a legend has its symbols, from the start of their line of text. */
export const SAMPLE_SPOT: Point = [14, -4];
const SAMPLE_LINE = 'M2 -4H26';
export const DOTTED = '0.5 3.5';
export const STATION_RADIUS = 6.5;
export const RING_GAP = 3.5;

export function lineSample(colour: string, width: number, dotted = false): string {
  const dashes = dotted ? DOTTED : undefined;
  return element('path', { d: SAMPLE_LINE, stroke: colour, 'stroke-width': width, 'stroke-dasharray': dashes });
}

export function nodeSymbol([cx, cy]: Point, mark: Omit<NodeMark, 'rank' | 'name' | 'value'>, tip = ''): string {
  const { radius: r, fill, outline, square, ring } = mark;
  const paint = { fill, stroke: COLOURS.ink, 'stroke-width': outline };
  const around = ring && element('circle', { cx, cy, r: r + RING_GAP, fill: 'none', stroke: ring, 'stroke-width': 2 });
  const shape = square
    ? element('rect', { x: cx - r, y: cy - r, width: 2 * r, height: 2 * r, ...paint }, tip)
    : element('circle', { cx, cy, r, ...paint }, tip);
  return (r > 0 ? shape : '') + (around ?? '');
}

/** It points along `angle`, in degrees. */
export function arrowSymbol([x, y]: Point, angle: number, size: number, fill: string, stroke?: string): string {
  const transform = `translate(${x.toFixed(1)} ${y.toFixed(1)}) rotate(${angle.toFixed(0)})`;
  const corners: Point[] = [
    [-size, -size],
    [size, 0],
    [-size, size],
  ];
  return element('path', { d: `${pathData(corners)}Z`, transform, fill, stroke, 'stroke-width': stroke && 0.6 });
}

/** As on engineers' drawings: a triangle in a circle for what raises the pressure, a bow tie for a valve. */
export function stationSymbol([x, y]: Point, angle: number, raises: boolean, colour: string, tip = ''): string {
  const transform = `translate(${x.toFixed(1)} ${y.toFixed(1)}) rotate(${angle.toFixed(0)})`;
  const shape = raises
    ? element('circle', { r: STATION_RADIUS }) + element('path', { d: 'M-2.5 -3.5L4 0L-2.5 3.5Z', fill: colour })
    : element('path', { d: 'M-5 -4L5 4V-4L-5 4Z' });
  return element('g', { transform, fill: '#fff', stroke: colour, 'stroke-width': 1.5 }, tip + shape);
}

export function raisesPressure(kind: string | undefined): boolean {
  return kind === 'pump' || kind === 'compressor';
}
