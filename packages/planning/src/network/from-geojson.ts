import { InputError } from '@pbnd/graph';
import type { Measures } from '../media/measures.js';
import type { MediumName } from '../study/study.js';
import { formatQuantity } from '../units/format.js';
import { Columns } from './columns.js';
import { CorridorCells } from './corridor-cells.js';
import { positionOf, type Course } from './course.js';
import type { Draft, DraftCorridor } from './draft.js';
import { findEndsReader } from './from-table.js';
import { featurePlace, isProjected, NOUNS, PropertyTable, readFeatures, type Feature } from './geojson-features.js';
import { isOnEarth, routeLength } from './geometry.js';
import { Junctions } from './junctions.js';
import { LoadCells } from './load-cells.js';
import type { Site } from './network.js';
import { findElevation, readElevation } from './node-table.js';
import type { ColumnMap } from './roles.js';
import { warnOf } from './unused.js';

export interface GeoJsonSettings {
  readonly medium: MediumName;
  readonly columns: ColumnMap;
  /** In metres. */
  readonly snap: number;
  /** Only for a whole network. */
  readonly measures?: Measures;
}

/** A feature as a corridor; without `ends`, its position tells them. */
interface Line {
  readonly corridor: Omit<DraftCorridor, 'from' | 'to'>;
  readonly ends: readonly string[] | undefined;
  readonly course: Course;
}

/** Points give nodes their keys, names and elevations. A key is whatever the lines call their `ends`. */
function readPoints(
  points: readonly Feature[],
  { medium, columns: mapped, measures }: GeoJsonSettings,
  ends: ReadonlySet<string>,
): { sites: Map<string, Site>; warnings: string[]; loads?: LoadCells } {
  const sites = new Map<string, Site>();
  if (points.length === 0) return { sites, warnings: [] };
  const columns = new Columns(new PropertyTable(points), mapped, NOUNS);
  const elevation = findElevation(columns, medium);
  const loads = measures && new LoadCells(columns, measures);
  const [node, name] = [columns.findKeys('node', ends), columns.find('nodeName')];
  const hasThird = points.some(({ course }) => course[0][0][2]);
  const repeated: string[] = [];
  columns.table.rows.forEach((row, index) => {
    const [[vertex]] = points[index].course;
    const written = columns.text(row, node) ?? `P${index + 1}`;
    if (sites.has(written) && ends.has(written)) repeated.push(written);
    const key = sites.has(written) ? `${written} (${sites.size + 1})` : written;
    const height = readElevation(columns, row, elevation) ?? (hasThird ? vertex[2] : undefined);
    const site = { key, name: columns.text(row, name), position: positionOf(vertex), elevation: height };
    sites.set(key, loads?.read(row, site) ?? site);
  });
  const twice = warnOf('node', repeated, 'several points have that name, and the first is taken');
  return { sites, loads, warnings: [...columns.warnings('points'), ...twice] };
}

function drawnLength(part: Course[number], geographic: boolean): number {
  return routeLength(part.map(positionOf), geographic);
}

/** On a plane, the stated lengths tell the unit of the coordinates. Near a metre, it is taken to be one. */
function metresPerUnit(lines: readonly Line[]): number {
  const ratios = lines
    .map(
      ({ corridor, course }) =>
        (corridor.length ?? 0) / course.reduce((sum, part) => sum + drawnLength(part, false), 0),
    )
    .filter((ratio) => ratio > 0 && ratio < Infinity)
    .sort((a, b) => a - b);
  const median = ratios.at(ratios.length >> 1) ?? 1;
  return median > 0.5 && median < 2 ? 1 : median;
}

/** A corridor for each part, with its share of the length. */
function joinByPosition({ corridor, course }: Line, junctions: Junctions, geographic: boolean): DraftCorridor[] {
  const drawn = course.map((part) => drawnLength(part, geographic));
  const total = drawn.reduce((sum, length) => sum + length);
  return course.map((part, at) => ({
    ...corridor,
    ...(course.length > 1 && {
      key: `${corridor.key}.${at + 1}`,
      length: corridor.length && corridor.length * (total > 0 ? drawn[at] / total : 1 / course.length),
      endElevations: corridor.endElevations?.map((height, end) =>
        at === end * (course.length - 1) ? height : undefined,
      ),
    }),
    from: junctions.at(positionOf(part[0])),
    to: junctions.at(positionOf(part[part.length - 1])),
    course: [part],
  }));
}

/** Candidates from GeoJSON lines. Their ends are joined by `from` and `to` properties, or else by position. */
export function draftFromGeoJson(document: unknown, settings: GeoJsonSettings): Draft {
  const { medium, columns: mapped, snap } = settings;
  const { points, others, warnings } = readFeatures(document);
  const columns = new Columns(new PropertyTable(others), mapped, NOUNS);
  const ends = findEndsReader(columns);
  const cells = new CorridorCells(columns, medium, settings.measures);
  const leftOut: number[] = [];
  const lines: Line[] = [];
  columns.table.rows.forEach((row, index) => {
    const [{ course }, names] = [others[index], ends?.isBlank(row) === false ? ends.read(row) : undefined];
    if (course.length === 0 && !names) return void leftOut.push(row.line);
    const corridor = Object.assign(cells.read(row, lines.length), { place: featurePlace(row.line) });
    lines.push({ corridor, course, ends: names });
  });
  if (lines.length === 0) throw new InputError('the GeoJSON has no LineString or MultiLineString features');

  const drawn = [...lines, ...(lines.some(({ course }) => course.length > 0) ? [] : points)].flatMap(
    ({ course }) => course,
  );
  const fitsEarth =
    !isProjected(document) && drawn.every((part) => part.every((vertex) => isOnEarth(positionOf(vertex))));
  const named = new Set(lines.flatMap((line) => line.ends ?? []));
  const { sites, loads, warnings: onPoints } = readPoints(points, settings, named);
  for (const key of named) if (!sites.has(key)) sites.set(key, { key });
  const junctions = new Junctions(sites, fitsEarth ? snap : snap / metresPerUnit(lines), fitsEarth);
  const isMixed = lines.some((line) => !line.ends);
  for (const line of isMixed ? lines : []) if (line.ends) junctions.addNamed(line.ends, line.course);
  const loose: DraftCorridor[] = [];
  const corridors = lines.flatMap((line): DraftCorridor[] => {
    const { corridor, course } = line;
    if (line.ends)
      return [{ ...corridor, from: line.ends[0], to: line.ends[1], course: course.length > 0 ? course : undefined }];
    const joined = joinByPosition(line, junctions, fitsEarth);
    for (const part of joined) loose.push(part);
    return joined;
  });

  const assumptions = [`Properties read: ${columns.describe() || 'none'}.`];
  if (isMixed)
    assumptions.push(`Lines meet where their ends lie within ${formatQuantity(snap, 'm')}, and nowhere else.`);
  return {
    sites,
    corridors,
    geographic: drawn.length > 0 ? fitsEarth : undefined,
    lengthUnit: cells.lengthUnit,
    namedByHand: named.size > 0,
    joinsByPosition: isMixed,
    nameByPosition: isMixed ? (draft, places) => junctions.namedAfter(draft, places) : undefined,
    terms: loads && { loadings: loads.loadings() },
    assumptions: [...assumptions, ...(loads?.assumptions() ?? [])],
    warnings: [
      ...columns.warnings('corridors'),
      ...cells.warnings(),
      ...onPoints,
      ...warnings,
      ...junctions.warnings(loose),
      ...warnOf('feature', leftOut, 'left out, for lack of a line, a point or named ends'),
    ],
  };
}
