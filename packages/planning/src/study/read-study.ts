import { closestName, InputError, quote } from '@pbnd/graph';
import { parseJson } from '@pbnd/network-files';
import * as z from 'zod/mini';
import { MEDIUM_NAMES, type Study } from './study.js';

const MOST_PARALLEL = 6;

const text = (wanted: string): z.ZodMiniString<string> => z.string(wanted).check(z.minLength(1, wanted));
const quantity = (example: string): z.ZodMiniString<string> => text(`a text with a unit, such as "${example}"`);
const oneOf = <const Names extends readonly string[]>(names: Names): z.ZodMiniType<Names[number]> =>
  z.enum(names, `one of ${names.join(', ')}`);
const terminal = (): z.ZodMiniType<string> =>
  z.pipe(z.union([z.string(), z.number()], "a node's key or name, or a coordinate"), z.transform(String));

function studyShape(): Record<keyof Study, z.ZodMiniType> {
  const parallel = `a whole number from 0 to ${MOST_PARALLEL}`;
  const pricedSize = z.strictObject({
    size: z.string(),
    bore: z.optional(z.string()),
    roughness: z.optional(z.union([z.string(), z.number()])),
    price: z.string(),
    label: z.optional(z.string()),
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

/** The value as a study, or an InputError that names the setting at fault. */
export function checkStudy(value: unknown): Study {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) {
    throw new InputError(`a study is an object of settings, not ${quote(value)}`);
  }
  const shape = studyShape();
  const result = z.object(shape).safeParse(value, { reportInput: true });
  const issue = result.error?.issues[0];
  const stranger = Object.keys(value).find((name) => !Object.hasOwn(shape, name));
  // A later version has settings of its own, so its number is the fault to name.
  if (stranger !== undefined && issue?.path[0] !== 'version') {
    const near = closestName(stranger, Object.keys(shape));
    const hint = near ? `did you mean ${quote(near)}?` : `the settings are ${Object.keys(shape).join(', ')}`;
    throw new InputError(`the setting ${quote(stranger)} is unknown; ${hint}`);
  }
  if (issue === undefined) return result.data as Study;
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

/** Reads the text of a study file; `overrides` take the place of its settings. */
export function readStudy(text: string, overrides: Partial<Study> = {}): Study {
  const value = parseJson(text);
  if (typeof value !== 'object' || value === null || Array.isArray(value)) return checkStudy(value);
  const { columns } = value as Partial<Study>;
  const merged = columns && overrides.columns ? { columns: { ...columns, ...overrides.columns } } : {};
  return checkStudy({ ...value, ...overrides, ...merged });
}
