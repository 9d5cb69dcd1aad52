import { InputError, quote } from '@pbnd/graph';
import { checkStudy, splitQuantity } from '@pbnd/planning';
import * as z from 'zod/mini';
import { SAVED_FORMAT, SAVED_VERSION } from '../work/saved.js';
import { toStudy } from '../work/study.js';
import { METHOD_NAMES, type PlanSettings, type Work } from '../work/work.js';
import { toGraph } from './instance.js';
import { requireDrawable } from './layout.js';

const text = z.string();
const optionalText = z.optional(text);
const texts = z.optional(z.array(text));
const positive = z.number().check(z.gt(0));
const attributes = z.record(text, z.unknown());

const modelTerms = z.object({
  kind: z.literal('model'),
  exponent: z.number().check(z.gte(1)),
  potentialBound: positive,
  demand: positive,
  reduction: z.optional(attributes),
});

const planTerms = z.object({
  kind: z.literal('plan'),
  settings: z.custom<PlanSettings>((value: unknown) => typeof value === 'object' && value !== null),
  crs: z.optional(attributes),
  lengthUnit: optionalText,
  assumptions: texts,
  warnings: texts,
});

const workShape = z.object({
  title: text,
  note: optionalText,
  nodes: z.array(z.object({ key: text, label: optionalText, x: z.number(), y: z.number(), attributes })),
  edges: z.array(z.object({ key: text, source: text, target: text, attributes })),
  geographic: z.boolean(),
  source: optionalText,
  sink: optionalText,
  terms: z.discriminatedUnion('kind', [modelTerms, planTerms]),
  epsilon: z.number().check(z.gte(0)),
  method: z.enum(Object.keys(METHOD_NAMES) as Work['method'][]),
});

function isSaved(value: unknown): value is { readonly version?: unknown; readonly work?: unknown } {
  return (value as { format?: unknown } | null | undefined)?.format === SAVED_FORMAT;
}

export function requireVersion(version: unknown): void {
  if (version === SAVED_VERSION) return;
  throw new InputError(`it has format version ${quote(version)}, and this playground reads version ${SAVED_VERSION}`);
}

function requireSettings(settings: PlanSettings): void {
  const { catalogue, demand, inlet, outlet } = checkStudy(toStudy(settings));
  if (typeof catalogue === 'string') throw new InputError('must be a list', { field: 'catalogue' });
  [demand, inlet, outlet].forEach(splitQuantity);
}

/** Checks all that the page relies on in order to draw and edit. Costs are checked when the work is solved. */
export function readSaved(value: unknown): Work {
  if (!isSaved(value)) throw new InputError('this is not work saved by the playground');
  requireVersion(value.version);
  const parsed = workShape.safeParse(value.work);
  if (!parsed.success) {
    throw new InputError('is missing or not valid', { field: ['work', ...parsed.error.issues[0].path].join('.') });
  }
  const work: Work = parsed.data;
  requireDrawable(work.nodes.length, work.edges.length);
  // This refuses repeated keys, and edges between nodes that are not there.
  toGraph(work);
  if (work.terms.kind === 'plan') requireSettings(work.terms.settings);
  return work;
}
