import * as z from 'zod/mini';

/** A value as a table's cell holds it, such as "12 L/s". Null empties the cell. */
export type EditedCell = string | number | null;

export const SITE_FIELDS = [
  'name',
  'x',
  'y',
  'elevation',
  'demand',
  'supply',
  'maxSupply',
  'pressure',
  'minPressure',
  'maxPressure',
] as const;
export type SiteField = (typeof SITE_FIELDS)[number];

export const CORRIDOR_FIELDS = [
  'name',
  'from',
  'to',
  'length',
  'costFactor',
  'existing',
  'roughness',
  'minorLoss',
  'rating',
  'action',
  'size',
] as const;
export type CorridorField = (typeof CORRIDOR_FIELDS)[number];

type RowEdit<Field extends string> = Readonly<Partial<Record<Field, EditedCell>>> & {
  /** One that the files do not have adds a row. */
  readonly key: string;
  readonly removed?: boolean;
};

/** `pressure` is the one at which the node is held. A removed site takes its corridors with it. */
export type SiteEdit = RowEdit<SiteField>;

/** `size` names a size of the catalogue. Without an `action`, a new pipe of that size is laid. */
export type CorridorEdit = RowEdit<CorridorField> & {
  /** The course from `from` to `to`: x, y and perhaps the elevation in metres. */
  readonly route?: readonly (readonly number[])[];
};

/** Changes to the sites and corridors that a study's files give; without files, the whole network. */
export interface StudyEdits {
  readonly sites?: readonly SiteEdit[];
  readonly corridors?: readonly CorridorEdit[];
  /** Whether x and y are longitude and latitude, and else their GeoJSON `crs`. Default: as in the files. */
  readonly geographic?: boolean;
  readonly crs?: Readonly<Record<string, unknown>>;
}

export function editsShape(): z.ZodMiniType {
  const cell = z.optional(z.union([z.string(), z.number(), z.null()], 'a text, a number or null'));
  const rows = (fields: readonly string[], more = {}): z.ZodMiniType =>
    z.optional(
      z.array(
        z.strictObject(
          {
            key: z.string('a text'),
            removed: z.optional(z.boolean('true or false')),
            ...Object.fromEntries(fields.map((field) => [field, cell])),
            ...more,
          },
          `a key with some of ${fields.join(', ')}, removed`,
        ),
        'a list',
      ),
    );
  const points = 'a list of at least two points such as [8.1, 53.5]';
  const point = z.array(z.number(points), points).check(z.minLength(2, points));
  return z.strictObject(
    {
      sites: rows(SITE_FIELDS),
      corridors: rows(CORRIDOR_FIELDS, { route: z.optional(z.array(point, points).check(z.minLength(2, points))) }),
      geographic: z.optional(z.boolean('true or false')),
      crs: z.optional(z.record(z.string(), z.unknown(), 'an object')),
    },
    'an object with lists of sites and corridors',
  );
}

/** Whether the edits ask for what only the solver of whole networks can do. */
export function choosesPipes({ corridors = [] }: StudyEdits = {}): boolean {
  return corridors.some(({ removed, size, action }) => !removed && (size || (action && action !== 'omit')));
}
