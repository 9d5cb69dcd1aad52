import type { Position } from '@pbnd/planning';
import { readWorldAtlas, type Basemap } from '@pbnd/reports';
import atlas from 'world-atlas/countries-50m.json?raw';
import type { Palette } from './palette.js';
import { boundingBox, type Box, type Point } from './projection.js';

/** Zoomed in to fewer degrees than this, the outlines are too coarse to be believed. */
const LEAST_SPAN = 0.8;

let basemap: Basemap | undefined;

/** The countries at 1:50 million, which are in the public domain and part of the page. */
export function readBasemap(): Basemap {
  return (basemap ??= readWorldAtlas(atlas));
}

/** Longitudes that run on past 180°, where a ring crosses the date line, rather than jump across the map. */
function unwrap(ring: readonly Position[]): Point[] {
  let previous = ring[0][0];
  const points = ring.map(([x, y]) => ({ x: (previous = x + 360 * Math.round((previous - x) / 360)), y }));
  return boundingBox(points).x[0] < -200 ? points.map(({ x, y }) => ({ x: x + 360, y })) : points;
}

let outlines: readonly { readonly points: readonly Point[]; readonly box: Box }[] | undefined;

/** Draws sea and land for a view of `frame` pixels whose top left and bottom right corners are given in degrees. */
export function drawBasemap(
  context: CanvasRenderingContext2D,
  [first, last]: readonly [Point, Point],
  frame: Point,
  palette: Palette,
): void {
  if (first.y - last.y < LEAST_SPAN) return;
  outlines ??= readBasemap()
    .regions.flatMap(({ rings }) => rings.map(unwrap))
    .map((points) => ({ points, box: boundingBox(points) }));
  context.fillStyle = palette.sea;
  context.fillRect(0, 0, frame.x, frame.y);
  context.beginPath();
  for (const { points, box } of outlines) {
    if (box.x[1] < first.x || box.x[0] > last.x || box.y[1] < last.y || box.y[0] > first.y) continue;
    points.forEach(({ x, y }, index) => {
      const across = (frame.x * (x - first.x)) / (last.x - first.x);
      context[index === 0 ? 'moveTo' : 'lineTo'](across, (frame.y * (y - first.y)) / (last.y - first.y));
    });
  }
  context.fillStyle = palette.page;
  context.fill();
  context.strokeStyle = palette.border;
  context.stroke();
  Object.assign(context, { font: '10px system-ui, sans-serif', textAlign: 'right', fillStyle: palette.muted });
  context.fillText(readBasemap().credit, frame.x - 8, frame.y - 6);
}
