import type { Position } from './network.js';

/** The mean radius, in metres. */
export const EARTH_RADIUS = 6_371_008.8;
const DEGREE = Math.PI / 180;

/** Along the great circle in metres if `geographic`, else on the plane in the positions' own unit. */
export function distanceBetween([x1, y1]: Position, [x2, y2]: Position, geographic: boolean): number {
  if (!geographic) return Math.hypot(x2 - x1, y2 - y1);
  const haversine =
    Math.sin(((y2 - y1) * DEGREE) / 2) ** 2 +
    Math.cos(y1 * DEGREE) * Math.cos(y2 * DEGREE) * Math.sin(((x2 - x1) * DEGREE) / 2) ** 2;
  return 2 * EARTH_RADIUS * Math.asin(Math.min(1, Math.sqrt(haversine)));
}

/** A point in space, where neither the poles nor the date line are special. */
export function inSpace([x, y]: Position, geographic: boolean): number[] {
  if (!geographic) return [x, y, 0];
  const radius = EARTH_RADIUS * Math.cos(y * DEGREE);
  return [radius * Math.cos(x * DEGREE), radius * Math.sin(x * DEGREE), EARTH_RADIUS * Math.sin(y * DEGREE)];
}

export function routeLength(route: readonly Position[], geographic: boolean): number {
  let length = 0;
  for (let index = 1; index < route.length; index++) {
    length += distanceBetween(route[index - 1], route[index], geographic);
  }
  return length;
}

export function isOnEarth([longitude, latitude]: Position): boolean {
  return Math.abs(longitude) <= 180 && Math.abs(latitude) <= 90;
}

export function describePosition([x, y]: Position, geographic: boolean): string {
  if (!geographic) return `${x}, ${y}`;
  return `${Math.abs(y).toFixed(3)}°${y < 0 ? 'S' : 'N'} ${Math.abs(x).toFixed(3)}°${x < 0 ? 'W' : 'E'}`;
}

/** The part of a course between two shares of its drawn length. */
export function cutRoute(route: readonly Position[], start: number, end: number): Position[] {
  const whole = routeLength(route, false);
  const points: Position[] = [];
  let passed = 0;
  for (let at = 1; at < route.length && whole > 0; at++) {
    const [[x, y], [nextX, nextY]] = [route[at - 1], route[at]];
    const span = distanceBetween(route[at - 1], route[at], false) / whole;
    const [from, to] = [Math.max(start, passed), Math.min(end, passed + span)];
    for (const along of from < to ? (points.length > 0 ? [to] : [from, to]) : []) {
      const share = (along - passed) / span;
      points.push([x + share * (nextX - x), y + share * (nextY - y)]);
    }
    passed += span;
  }
  return points.length > 0 ? points : [...route];
}
