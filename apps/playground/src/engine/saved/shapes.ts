import { InputError } from '@pbnd/graph';
import * as z from 'zod/mini';
import { METHOD_NAMES, type Work } from '../../work/work.js';

export const text = z.string();
export const optionalText = z.optional(text);
export const texts = z.optional(z.array(text));
export const attributes = z.record(text, z.unknown());
const positive = z.number().check(z.gt(0));

export const common = {
  title: text,
  note: optionalText,
  epsilon: z.optional(z.number().check(z.gte(0))),
  method: z.enum(Object.keys(METHOD_NAMES) as Work['method'][]),
};

export const drawing = {
  nodes: z.array(z.object({ key: text, label: optionalText, x: z.number(), y: z.number(), attributes })),
  edges: z.array(z.object({ key: text, source: text, target: text, attributes })),
  geographic: z.boolean(),
  source: optionalText,
  sink: optionalText,
};

export const instanceTerms = {
  exponent: z.number().check(z.gte(1)),
  potentialBound: positive,
  demand: positive,
  reduction: z.optional(attributes),
};

export function parseWork<Shape>(shape: z.ZodMiniType<Shape>, value: unknown): Shape {
  const parsed = shape.safeParse(value);
  if (parsed.success) return parsed.data;
  throw new InputError('is missing or not valid', { field: ['work', ...parsed.error.issues[0].path].join('.') });
}
