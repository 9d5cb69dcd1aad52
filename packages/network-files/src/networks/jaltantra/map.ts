import { InputError } from '@pbnd/graph';
import type { Block } from './blocks.js';
import type { MapPoint } from './village-scheme.js';

/** Google's encoded polyline: steps of latitude and longitude in 1e-5 degrees, five bits to a letter. */
function decodePath(text: string): MapPoint[] | undefined {
  if (!/^[?-~]*[?-^]$/.test(text)) return undefined;
  const steps = Array.from(text.matchAll(/[_-~]*[?-^]/g), ([letters]) => {
    let value = 0;
    for (let at = letters.length - 1; at >= 0; at--) value = 32 * value + ((letters.charCodeAt(at) - 63) & 31);
    return value % 2 === 1 ? -(value + 1) / 2 : value / 2;
  });
  const points: MapPoint[] = [];
  for (let [at, latitude, longitude] = [0, 0, 0]; at + 1 < steps.length; at += 2) {
    points.push([(longitude += steps[at + 1]) / 1e5, (latitude += steps[at]) / 1e5]);
  }
  const isOnEarth = points.every(([x, y]) => Math.abs(x) <= 180 && Math.abs(y) <= 90);
  return steps.length % 2 === 0 && points.length >= 2 && isOnEarth ? points : undefined;
}

export function readPositions(block: Block): Map<string, MapPoint> {
  if (block.rows.length === 0) return new Map();
  const [key, longitude, latitude] = ['Node ID', 'Longitude', 'Latitude'].map((name) => block.column(name));
  return new Map(
    block.rows.map((row) => {
      const [x, y] = [longitude, latitude].map((column) => block.number(row, column, 'finite'));
      if (Math.abs(y) > 90) throw new InputError(`${y} is no latitude`, block.place(row, latitude));
      if (Math.abs(x) > 180) throw new InputError(`${x} is no longitude`, block.place(row, longitude));
      return [block.key(row, key), [x, y]];
    }),
  );
}

export function routeKey(ends: readonly string[]): string {
  return JSON.stringify(ends.toSorted());
}

/** By the `routeKey` of their ends. A route only draws its pipe, so a damaged one is passed over. */
export function readRoutes(block: Block): Map<string, MapPoint[] | undefined> {
  if (block.rows.length === 0) return new Map();
  const [from, to, path] = ['Origin ID', 'Destination ID', 'Encoded Path'].map((name) => block.column(name));
  return new Map(
    block.rows.map((row) => [
      routeKey([block.key(row, from), block.key(row, to)]),
      decodePath(block.text(row, path) ?? ''),
    ]),
  );
}
