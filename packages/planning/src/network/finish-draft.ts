import { InputError, quote, withPlace } from '@pbnd/graph';
import { lookalikeWarnings } from '@pbnd/network-files';
import type { NetworkStudy } from '../study/network-study.js';
import { countOf } from '../units/format.js';
import { orderParts, positionOf, type Course } from './course.js';
import type { Draft, DraftCorridor } from './draft.js';
import { settleElevations } from './elevations.js';
import { distanceBetween, routeLength } from './geometry.js';
import type { Corridor, CorridorNetwork, Site } from './network.js';
import { warnOf } from './unused.js';

/** The course from the corridor's `from` to its `to`; files draw some against the order of their ends. */
function directCourse({ course = [], from, to, place = {} }: DraftCorridor, sites: Draft['sites']): Course {
  const parts = withPlace(place, () => orderParts(course));
  if (parts.length === 0) return parts;
  const tips = [parts[0][0], ...parts[parts.length - 1].slice(-1)].map(positionOf);
  const misfit = (keys: readonly string[]): number =>
    keys.reduce((sum, key, end) => sum + distanceBetween(sites.get(key)?.position ?? tips[end], tips[end], false), 0);
  return misfit([from, to]) <= misfit([to, from]) ? parts : parts.map((part) => part.toReversed()).reverse();
}

/** The corridors with directed courses. A site without a position gets that of the first course to end there. */
function placeCorridors({ corridors }: Draft, sites: Map<string, Site>): DraftCorridor[] {
  return corridors.map((corridor) => {
    if (corridor.course === undefined) return corridor;
    const course = directCourse(corridor, sites);
    [corridor.from, corridor.to].forEach((key, end) => {
      const [site, tip] = [sites.get(key), course.at(-end)?.at(-end)];
      if (tip && !site?.position) sites.set(key, { ...site, key, position: positionOf(tip) });
    });
    return { ...corridor, course };
  });
}

function measure({ from, to, course = [], place }: DraftCorridor, { sites, geographic }: Draft): number {
  const ends = [from, to].map((key) => sites.get(key)?.position).filter((position) => position !== undefined);
  const parts = course.length > 0 ? course.map((part) => part.map(positionOf)) : [ends];
  if (geographic && parts[0].length >= 2) return parts.reduce((sum, part) => sum + routeLength(part, true), 0);
  const lack =
    geographic === false
      ? 'the coordinates are not longitude and latitude'
      : `${quote(sites.get(from)?.position ? to : from)} has no coordinates to measure it by`;
  throw new InputError(`the corridor has no length, and ${lack}; name a column with --column length=NAME:km`, place, {
    fault: 'missing-length',
  });
}

/** Whether a jump between the parts of a course is more than a hundredth of what is drawn. */
function hasGap({ course = [] }: DraftCorridor): boolean {
  if (course.length < 2) return false;
  const drawn = course.reduce((sum, part) => sum + routeLength(part.map(positionOf), false), 0);
  return routeLength(course.flat().map(positionOf), false) > 1.01 * drawn;
}

/** In metres. Ends this near may be drawn apart only to be seen. */
const NEAR = 1000;

/** A length of 0 that means "unknown", or one in the wrong unit, is far less than the way between the ends. */
function tooShort({ corridors, sites, geographic, namedByHand, joinsByPosition }: Draft): string[] {
  const keys = (geographic && (namedByHand || joinsByPosition) ? corridors : []).flatMap(
    ({ key, from, to, length = Infinity, isLink }) => {
      const [start, end] = [sites.get(from)?.position, sites.get(to)?.position];
      return !isLink && start && end && distanceBetween(start, end, true) > Math.max(NEAR, 10 * length) ? key : [];
    },
  );
  return warnOf('corridor', keys, 'the length is less than a tenth of the distance between the ends');
}

/** "As above", or "none", where a name should be. */
const DITTO = /^([-–—"'“”„〃?]+|do\.|dto\.?|ditto|dito|idem|as above|same|n\/a|#n\/a|#ref!|null|nan|none|tbd)$/iu;

function nameWarnings({ corridors, sites, namedByHand }: Draft): string[] {
  if (!namedByHand) return [];
  const mentions = new Map<string, number>();
  for (const { from, to } of corridors) for (const key of [from, to]) mentions.set(key, (mentions.get(key) ?? 0) + 1);
  const dittos = [...mentions.keys()].filter((key) => DITTO.test(key));
  return [
    ...lookalikeWarnings(sites.keys(), (key) => (mentions.get(key) ?? 0) < 2),
    ...warnOf('node', dittos, 'taken as a name; write out the name that it stands for'),
  ];
}

function keyMaker(corridors: readonly DraftCorridor[]): (key: string) => string {
  const taken = new Set(corridors.map(({ key }) => key));
  const copies = new Map<string, number>();
  return (key) => {
    let copy = (copies.get(key) ?? 0) + 1;
    while (copy > 1 && taken.has(`${key} (${copy})`)) copy++;
    copies.set(key, copy);
    return copy > 1 ? `${key} (${copy})` : key;
  };
}

/** Makes keys unique, measures the lengths that are missing, and gives nodes what the corridors tell of them. */
export function finishDraft(read: Draft, { detour = 1, medium }: NetworkStudy): CorridorNetwork {
  const sites = new Map(read.sites);
  const draft = { ...read, sites, corridors: placeCorridors(read, sites) };
  const heights = settleElevations(draft.corridors, sites);
  const uniqueKey = keyMaker(draft.corridors);
  const corridors = draft.corridors.map((corridor): Corridor => {
    const { course, ...given } = corridor;
    delete given.endElevations;
    delete given.place;
    delete given.isLink;
    const length = corridor.length ?? detour * measure(corridor, draft);
    const route = course?.length ? course.flat().map(positionOf) : undefined;
    const finished = { ...given, key: uniqueKey(corridor.key), length, route };
    const elevations = heights.along(corridor);
    return elevations ? { ...finished, elevations } : finished;
  });

  const unmeasured = draft.corridors.filter(({ length }) => length === undefined);
  const repeated = corridors.filter(({ key }, at) => key !== draft.corridors[at].key).length;
  const assumptions = [...draft.assumptions, ...heights.assumptions];
  if (unmeasured.length > 0) {
    const factor = detour === 1 ? '' : `, times ${detour} for detours`;
    assumptions.push(
      `Lengths are measured on the globe from the coordinates for ${countOf(unmeasured.length, 'corridor')}${factor}.`,
    );
  }
  if (repeated > 0) assumptions.push(`A repeated id is numbered, as in "id (2)": ${countOf(repeated, 'corridor')}.`);
  const isGas = medium === 'hydrogen' || medium === 'natural-gas';
  const gapped = unmeasured.filter(hasGap).map(({ key }) => key);
  const warnings = [
    ...(draft.warnings ?? []),
    ...nameWarnings(draft),
    ...(medium === 'water' ? heights.warnings : []),
    ...(isGas && !heights.isLevel ? ['the elevations are not used, as gas pipes are taken to be horizontal'] : []),
    ...tooShort(draft),
    ...warnOf('corridor', gapped, 'the parts of the line do not meet, and the gaps are not counted in its length'),
    ...(detour !== 1 && unmeasured.length === 0 ? ['detour has no effect, as every corridor has its length'] : []),
  ];
  const { lengthUnit, geographic = false } = draft;
  return { ...draft.terms, sites: [...sites.values()], corridors, geographic, lengthUnit, assumptions, warnings };
}
