import { EARTH_RADIUS, type Position } from '@pbnd/planning';
import { rangeOf, type Point } from '../markup.js';

/** A frame around some positions, with north or y up. */
export interface View {
  readonly width: number;
  readonly height: number;
  /** Metres on the globe, or the positions' own unit. */
  readonly unitsPerPixel: number;
  readonly project: (position: Position) => Point;
}

const DEGREE = Math.PI / 180;
export const VIEW_WIDTH = 700;
const [LEAST_HEIGHT, MOST_HEIGHT] = [460, 800];
/** Room for labels around the design; a crowded one has few of them, and needs the room itself. */
const [MARGINS, NARROW_MARGINS] = [
  [90, 65],
  [40, 35],
];

/** The azimuthal equidistant projection, in metres: true to shape around its centre, wherever that is. */
function centredOn(positions: readonly Position[]): (position: Position) => Point {
  const sum = (term: (position: Position) => number): number => positions.reduce((total, it) => total + term(it), 0);
  const longitude = Math.atan2(
    sum(([x]) => Math.sin(x * DEGREE)),
    sum(([x]) => Math.cos(x * DEGREE)),
  );
  const latitude = (sum(([, y]) => y) / positions.length) * DEGREE;
  const [sine, cosine] = [Math.sin(latitude), Math.cos(latitude)];
  return ([x, y]) => {
    const [east, north] = [x * DEGREE - longitude, y * DEGREE];
    const across = Math.cos(north) * Math.sin(east);
    const up = cosine * Math.sin(north) - sine * Math.cos(north) * Math.cos(east);
    const aside = Math.hypot(across, up);
    const angle = Math.atan2(aside, sine * Math.sin(north) + cosine * Math.cos(north) * Math.cos(east));
    const stretch = EARTH_RADIUS * (aside > 0 ? angle / aside : 1);
    return [stretch * across, stretch * up];
  };
}

export function viewAround(positions: readonly Position[], geographic: boolean, isCrowded: boolean): View {
  const [sideMargin, endMargin] = isCrowded ? NARROW_MARGINS : MARGINS;
  const flatten = geographic ? centredOn(positions) : (position: Position) => position;
  const points = positions.map(flatten);
  const [[left, right], [bottom, top]] = [0, 1].map((axis) => rangeOf(points.map((point) => point[axis])));
  const unitsPerPixel =
    Math.max((right - left) / (VIEW_WIDTH - 2 * sideMargin), (top - bottom) / (MOST_HEIGHT - 2 * endMargin)) || 1;
  const height = Math.round(Math.max(LEAST_HEIGHT, (top - bottom) / unitsPerPixel + 2 * endMargin));
  return {
    width: VIEW_WIDTH,
    height,
    unitsPerPixel,
    project(position) {
      const [x, y] = flatten(position);
      return [
        VIEW_WIDTH / 2 + (x - (left + right) / 2) / unitsPerPixel,
        height / 2 - (y - (bottom + top) / 2) / unitsPerPixel,
      ];
    },
  };
}

/** Whether the box around the points meets the view. */
export function touches({ width, height }: View, points: readonly Point[]): boolean {
  return (
    points.some(([x]) => x >= 0) &&
    points.some(([x]) => x <= width) &&
    points.some(([, y]) => y >= 0) &&
    points.some(([, y]) => y <= height)
  );
}
