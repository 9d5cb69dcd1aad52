import { closestName, InputError, quote } from '@pbnd/graph';
import { parseJson } from '@pbnd/network-files';
import * as z from 'zod/mini';
import { choosesPipes, editsShape } from '../edits/edits.js';
import { BUILD_ACTIONS, type NetworkSettings, type NetworkStudy } from './network-study.js';
import { MEDIUM_NAMES, type Study } from './study.js';

const MOST_PARALLEL = 6;

const text = (wanted: string): z.ZodMiniString<string> => z.string(wanted).check(z.minLength(1, wanted));
const quantity = (example: string): z.ZodMiniString<string> => text(`a text with a unit, such as "${example}"`);
const oneOf = <const Names extends readonly string[]>(names: Names): z.ZodMiniType<Names[number]> =>
  z.enum(names, `one of ${names.join(', ')}`);
const terminal = (): z.ZodMiniType<string> =>
  z.pipe(z.union([z.string(), z.number()], "a node's key or name, or a coordinate"), z.transform(String));

const positive = (): z.ZodMiniType<number> => z.number('a number above 0').check(z.gt(0, 'a number above 0'));
const names = (): z.ZodMiniType<string[]> => z.array(terminal(), 'a list of keys or names');
const selection = (): z.ZodMiniType => z.union([z.literal('all'), names()], '"all" or a list of keys, names and tags');

function networkShape(): Record<keyof NetworkSettings, z.ZodMiniType> {
  const loading = z.strictObject(
    {
      name: text('a text'),
      factor: z.optional(z.number('a number of at least 0').check(z.gte(0, 'a number of at least 0'))),
      minPressure: z.optional(quantity('20 m')),
    },
    'a name with a factor and perhaps a minPressure',
  );
  const hours = 'a number of hours above 0, up to 24';
  return {
    minPressure: z.optional(quantity('20 m')),
    maxPressure: z.optional(quantity('80 m')),
    maxVelocity: z.optional(quantity('2 m/s')),
    maxLoss: z.optional(quantity('10 m/km')),
    peakFactor: z.optional(positive()),
    growth: z.optional(positive()),
    loadings: z.optional(z.array(loading, 'a list of { "name": "night", "factor": 0.3 }')),
    fireFlow: z.optional(quantity('30 L/s')),
    fireNodes: z.optional(selection()),
    firePressure: z.optional(quantity('14 m')),
    outages: z.optional(selection()),
    outagePressure: z.optional(quantity('14 m')),
    build: z.optional(
      z.strictObject(
        Object.fromEntries(BUILD_ACTIONS.map((action) => [action, z.optional(selection())])),
        `an object with some of the keys ${BUILD_ACTIONS.join(', ')}`,
      ),
    ),
    groups: z.optional(z.record(z.string(), selection(), 'an object such as { "ring": ["P1", "P2"] }')),
    split: z.optional(quantity('500 m')),
    pumps: z.optional(names()),
    maxLift: z.optional(quantity('100 m')),
    liftStep: z.optional(quantity('0.5 m')),
    pumpPrice: z.optional(quantity('900 EUR/kW')),
    tariff: z.optional(quantity('0.15 EUR/kWh')),
    efficiency: z.optional(quantity('75 %')),
    hours: z.optional(z.number(hours).check(z.gt(0, hours), z.lte(24, hours))),
    years: z.optional(positive()),
    discountRate: z.optional(quantity('5 %')),
  };
}

/** Whether a study has one source, one sink and no limit but the outlet's: the question of the paper. */
export function isSimpleStudy(study: NetworkStudy): study is Study {
  const settings = Object.keys(networkShape()) as (keyof NetworkSettings)[];
  return study.sink !== undefined && !choosesPipes(study.edits) && settings.every((name) => study[name] === undefined);
}

function studyShape(): Record<keyof Study, z.ZodMiniType> {
  const parallel = `a whole number from 0 to ${MOST_PARALLEL}`;
  const pricedSize = z.strictObject({
    size: z.string(),
    bore: z.optional(z.string()),
    roughness: z.optional(z.union([z.string(), z.number()])),
    price: z.string(),
    label: z.optional(z.string()),
    material: z.optional(z.string()),
    rating: z.optional(z.string()),
    relining: z.optional(z.string()),
  });
  return {
    version: z.literal(1, '1, the only version that this release reads'),
    title: z.optional(text('a text')),
    medium: oneOf(MEDIUM_NAMES),
    corridors: text('the name of a file'),
    nodes: z.optional(text('the name of a file')),
    columns: z.optional(z.record(z.string(), z.string('the name of a column'), 'an object such as { "from": "A" }')),
    source: terminal(),
    sink: terminal(),
    demand: quantity('13 GW'),
    inlet: quantity('80 bar'),
    outlet: quantity('30 bar'),
    catalogue: z.optional(
      z.union([z.string(), z.array(pricedSize)], 'a file name or a list of { "size": "DN 900", "price": "3 MEUR/km" }'),
    ),
    reuse: z.optional(text('"none", "free", a share such as "20 %" or a price such as "0.8 MEUR/km"')),
    parallel: z.optional(z.int(parallel).check(z.gte(0, parallel), z.lte(MOST_PARALLEL, parallel))),
    sizing: z.optional(oneOf(['catalogue', 'continuous'])),
    maxSize: z.optional(quantity('DN 1200')),
    roughness: z.optional(z.union([z.string(), z.number()], 'a length such as "0.05 mm", or a Hazen-Williams C')),
    temperature: z.optional(quantity('10 °C')),
    heatingValue: z.optional(oneOf(['lower', 'higher'])),
    conductor: z.optional(oneOf(['copper', 'aluminium'])),
    detour: z.optional(z.number('a number of at least 1').check(z.gte(1, 'a number of at least 1'))),
    snap: z.optional(quantity('50 m')),
  };
}

function check(value: unknown, shape: Record<string, z.ZodMiniType>): NetworkStudy {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) {
    throw new InputError(`a study is an object of settings, not ${quote(value)}`);
  }
  const result = z.object(shape).safeParse(value, { reportInput: true });
  const issue = result.error?.issues[0];
  const stranger = Object.keys(value).find((name) => !Object.hasOwn(shape, name));
  // A later version has settings of its own, so its number is the fault to name.
  if (stranger !== undefined && issue?.path[0] !== 'version') {
    const near = closestName(stranger, Object.keys(shape));
    const hint = near ? `did you mean ${quote(near)}?` : `the settings are ${Object.keys(shape).join(', ')}`;
    throw new InputError(`the setting ${quote(stranger)} is unknown; ${hint}`);
  }
  if (issue === undefined) return result.data as unknown as NetworkStudy;
  const reason =
    issue.input === undefined
      ? `missing; it must be ${issue.message}`
      : `must be ${issue.message}, not ${quote(issue.input)}`;
  throw new InputError(
    reason,
    { field: issue.path.join('.') },
    issue.input === undefined ? { fault: 'missing-value' } : undefined,
  );
}

/** The value as a study of one source and one sink, or an InputError that names the setting at fault. */
export function checkStudy(value: unknown): Study {
  return check(value, studyShape()) as Study;
}

/** As `checkStudy`, for any study. */
export function checkNetworkStudy(value: unknown): NetworkStudy {
  const { source, sink, demand, inlet, outlet, edits, nodes }: Partial<NetworkStudy> = value ?? {};
  const unit = z.optional(text('a unit'));
  const units = z.strictObject({ length: unit, flow: unit, pressure: unit }, 'units of length, flow and pressure');
  const shape = { ...studyShape(), ...networkShape(), edits: z.optional(editsShape()), units: z.optional(units) };
  if (edits !== undefined && nodes === undefined) shape.corridors = z.optional(shape.corridors);
  // Each of these settings means nothing without the others of its end, and a sink nothing without a source.
  const hasSink = (sink ?? demand ?? outlet) !== undefined;
  const hasSource = hasSink || (source ?? inlet) !== undefined;
  for (const name of hasSink ? [] : (['sink', 'demand', 'outlet'] as const)) shape[name] = z.optional(shape[name]);
  for (const name of hasSource ? [] : (['source', 'inlet'] as const)) shape[name] = z.optional(shape[name]);
  return check(value, shape);
}

function withOverrides(text: string, overrides: Partial<NetworkStudy>): unknown {
  const value = parseJson(text);
  if (typeof value !== 'object' || value === null || Array.isArray(value)) return value;
  const { columns } = value as Partial<Study>;
  const merged = columns && overrides.columns ? { columns: { ...columns, ...overrides.columns } } : {};
  return { ...value, ...overrides, ...merged };
}

/** Reads the text of a study file of one source and one sink; `overrides` take the place of its settings. */
export function readStudy(text: string, overrides: Partial<Study> = {}): Study {
  return checkStudy(withOverrides(text, overrides));
}

/** As `readStudy`, for any study. */
export function readNetworkStudy(text: string, overrides: Partial<NetworkStudy> = {}): NetworkStudy {
  return checkNetworkStudy(withOverrides(text, overrides));
}
