import { EARTH_RADIUS, type Position } from '@pbnd/planning';
import type { Labels } from '../labels.js';
import { COLOURS, element, pathData, type Point } from '../markup.js';
import { touches, type View } from './view.js';

/** Land to draw under a map in longitude and latitude. */
export interface Basemap {
  /** Printed under the map. */
  readonly credit: string;
  /** Countries, each with the outlines of its parts and their holes. */
  readonly regions: readonly { readonly name: string; readonly rings: readonly (readonly Position[])[] }[];
}

export const LAND = '#f8f7f3';
/** Tints and broad pale borders keep countries apart from the thin lines of candidates. */
const TINTS = [LAND, '#f3f0e6', '#f1f3ea', '#f6f0eb', '#efefec'];
const NAME_STYLE = { fill: '#9a9385', 'letter-spacing': 1 };
/** Outlines are cut this far outside the frame. */
const BLEED = 5;
const NAME_SPACING = 20;
const LEAST_CLEARANCE = 14;

/** Sutherland and Hodgman's clipping: the part of a ring on one side of a line. */
function cut(ring: readonly Point[], axis: 0 | 1, limit: number, side: 1 | -1): Point[] {
  const inside = (point: Point): boolean => side * (point[axis] - limit) >= 0;
  return ring.flatMap((point, index): Point[] => {
    const before = ring.at(index - 1) ?? point;
    const kept = inside(point) ? [point] : [];
    if (inside(before) === inside(point)) return kept;
    const share = (limit - before[axis]) / (point[axis] - before[axis]);
    return [[before[0] + share * (point[0] - before[0]), before[1] + share * (point[1] - before[1])], ...kept];
  });
}

function visibleRings(rings: readonly (readonly Position[])[], view: View): Point[][] {
  // A ring around the far side of the globe would turn inside out.
  const horizon = ((Math.PI / 2) * EARTH_RADIUS) / view.unitsPerPixel;
  return rings
    .map((ring) => ring.map(view.project))
    .filter((ring) => touches(view, ring) && ring.some(([x, y]) => Math.hypot(x, y) < horizon))
    .map((ring) =>
      cut(cut(cut(cut(ring, 0, -BLEED, 1), 0, view.width + BLEED, -1), 1, -BLEED, 1), 1, view.height + BLEED, -1),
    )
    .filter((ring) => ring.length > 2);
}

/** How far a point is from the region's edge and the frame; 0 outside the region. */
function clearance([x, y]: Point, rings: readonly (readonly Point[])[], { width, height }: View): number {
  let inside = false;
  let least = Math.min(x, y, width - x, height - y) ** 2;
  for (const ring of rings) {
    let [x1, y1] = ring[ring.length - 1];
    for (const [x2, y2] of ring) {
      if (y1 > y !== y2 > y && x < x1 + ((y - y1) / (y2 - y1)) * (x2 - x1)) inside = !inside;
      // Names are wide, so room to the side counts for less.
      least = Math.min(least, ((x2 - x) / 2) ** 2 + (y2 - y) ** 2);
      [x1, y1] = [x2, y2];
    }
  }
  return inside ? Math.sqrt(least) : 0;
}

/** Draws sea and land, and names each country where it has most room. */
export function drawBasemap({ regions }: Basemap, view: View, labels: Labels): string[] {
  const spots: Point[] = [];
  for (let x = NAME_SPACING; x < view.width; x += NAME_SPACING) {
    for (let y = NAME_SPACING; y < view.height; y += NAME_SPACING) spots.push([x, y]);
  }
  let drawn = 0;
  const outlines = regions.flatMap(({ name, rings }) => {
    const visible = visibleRings(rings, view);
    if (visible.length === 0) return [];
    const label = { text: name.toUpperCase(), size: 10.5, style: NAME_STYLE, stretch: 1.4 };
    spots
      .map((spot) => ({ spot, room: clearance(spot, visible, view) }))
      .filter(({ room }) => room >= LEAST_CLEARANCE)
      .sort((a, b) => b.room - a.room)
      .some(({ spot }) => labels.place(spot, 0, [label]));
    return element('path', {
      d: visible.map((ring) => `${pathData(ring)}Z`).join(''),
      fill: TINTS[drawn++ % TINTS.length],
    });
  });
  return [
    element('rect', { width: view.width, height: view.height, fill: COLOURS.sea }),
    element('g', { 'fill-rule': 'evenodd', stroke: COLOURS.border, 'stroke-width': 1.6 }, outlines),
  ];
}
