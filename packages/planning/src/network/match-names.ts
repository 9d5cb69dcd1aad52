import { closestName, InputError, quote } from '@pbnd/graph';
import { formatQuantity } from '../units/format.js';
import type { Draft, DraftCorridor } from './draft.js';
import { distanceBetween, inSpace } from './geometry.js';
import { findIslands } from './islands.js';
import type { Site } from './network.js';

/** What a table of nodes has named. */
export interface Listed {
  readonly lines: ReadonlyMap<string, number>;
  /** Those with a demand, a supply or a limit. */
  readonly loaded: ReadonlySet<string>;
  /** Whether every node needs a row, for its elevation. */
  readonly needsAll: boolean;
}

/** Joins places to the nearest nodes of a map's largest part. A nearer scrap of it would lead nowhere. */
function joinToMap(draft: Draft, places: readonly Site[]): Draft {
  const islands = findIslands(draft);
  const counts = new Map<string, number>();
  for (const root of islands.values()) counts.set(root, (counts.get(root) ?? 0) + 1);
  const [largest] = [...counts].reduce((a, b) => (b[1] > a[1] ? b : a));
  const drawn = draft.corridors.flatMap(({ from, to, course }) =>
    [from, to].flatMap((key, end) => {
      const [x, y] = draft.sites.get(key)?.position ?? course?.at(-end)?.at(-end) ?? [];
      return x === undefined || y === undefined || islands.get(key) !== largest ? [] : { key, at: [x, y] as const };
    }),
  );
  if (drawn.length === 0) throw new InputError('names no node of a corridor, and those have no coordinates');
  const { geographic = false } = draft;
  const points = Float64Array.from(drawn.flatMap(({ at }) => inSpace(at, geographic)));
  let farthest = { key: '', distance: 0 };
  const links = places.map(({ key, position = [0, 0] }): DraftCorridor => {
    const [x, y, z] = inSpace(position, geographic);
    let [nearest, least] = [0, Infinity];
    for (let at = 0; at < points.length; at += 3) {
      const square = (points[at] - x) ** 2 + (points[at + 1] - y) ** 2 + (points[at + 2] - z) ** 2;
      if (square < least) [nearest, least] = [at / 3, square];
    }
    const distance = distanceBetween(position, drawn[nearest].at, geographic);
    if (distance >= farthest.distance) farthest = { key, distance };
    return { key: `${key} link`, from: drawn[nearest].key, to: key, length: 0, isLink: true };
  });
  const away = draft.geographic ? formatQuantity(Number((farthest.distance / 1000).toPrecision(2)), 'km') : '';
  const sentence = `Each place that lies on no node is joined to the nearest node of the map's largest part. Those links are not planned or priced; the longest is that of ${quote(farthest.key)}${away && `, ${away}`}.`;
  return { ...draft, corridors: [...draft.corridors, ...links], assumptions: [...draft.assumptions, sentence] };
}

function hint(key: string, others: Iterable<string>): string {
  const near = closestName(key, others);
  return near === undefined ? '' : `; did you mean ${quote(near)}?`;
}

/** Refuses a name that only one of the two tables has. Places beside a map that lacks their names are joined to it. */
export function matchNames(draft: Draft, { lines, loaded, needsAll }: Listed): Draft {
  const degrees = new Map<string, number>();
  for (const { from, to } of draft.corridors)
    for (const key of [from, to]) degrees.set(key, (degrees.get(key) ?? 0) + 1);
  const strangers = [...loaded].flatMap((key) => (degrees.has(key) ? [] : (draft.sites.get(key) ?? [])));
  const isForeign = ![...lines.keys()].some((key) => degrees.has(key));
  if (
    (isForeign || (!draft.namedByHand && draft.joinsByPosition)) &&
    strangers.length > 0 &&
    strangers.every(({ position }) => position)
  )
    return joinToMap(draft, strangers);
  const unlisted = [...degrees.keys()].filter((key) => !lines.has(key));
  for (const { key } of strangers) {
    const reason = `no corridor ends at this node${hint(key, unlisted) || hint(key, degrees.keys())}`;
    throw new InputError(reason, { line: lines.get(key), node: key });
  }
  if (!draft.namedByHand || isForeign) return draft;
  const listsJunctions = unlisted.every((key) => degrees.get(key) === 1);
  for (const { from, to, course, endElevations, place } of draft.corridors) {
    [from, to].forEach((key, end) => {
      if (lines.has(key)) return;
      const height = draft.sites.get(key)?.elevation ?? endElevations?.[end] ?? course?.at(-end)?.at(-end)?.[2];
      // A dead end without a row can serve nobody, so it is most likely misspelt.
      const isMisspelt =
        degrees.get(key) === 1 && (listsJunctions || (!/\d/u.test(key) && hint(key, lines.keys()) !== ''));
      if (!isMisspelt && !(needsAll && height === undefined)) return;
      const where = place?.line === undefined ? 'a corridor' : `line ${place.line} of the corridors`;
      throw new InputError(`has no row, though ${where} names it${hint(key, lines.keys())}`, { node: key });
    });
  }
  return draft;
}
