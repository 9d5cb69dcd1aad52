import type { Corridor, CorridorEdit, MediumName, SiteEdit } from '@pbnd/planning';
import * as z from 'zod/mini';
import { merge } from '../../work/settings.js';
import type { InstanceEdge, InstanceNode, Settings, Work } from '../../work/work.js';
import { attributes, common, drawing, instanceTerms, optionalText, parseWork, texts } from './shapes.js';

const shape = z.object({
  ...common,
  ...drawing,
  terms: z.discriminatedUnion('kind', [
    z.object({ kind: z.literal('model'), ...instanceTerms }),
    z.object({
      kind: z.literal('plan'),
      settings: attributes,
      crs: z.optional(attributes),
      lengthUnit: optionalText,
      assumptions: texts,
      warnings: texts,
    }),
  ]),
});

const quantity = (value: unknown, unit: string, factor = 1): string | undefined =>
  value === undefined ? undefined : `${Number((Number(value) * factor).toPrecision(14))} ${unit}`;

function toSite({ key, label, x, y, attributes: { elevation } }: InstanceNode): SiteEdit {
  return merge<SiteEdit>({ key, x, y }, { name: label, elevation: quantity(elevation, 'm') });
}

function toCorridor({ key, source, target, attributes: own }: InstanceEdge, medium?: MediumName): CorridorEdit {
  const { name, length, costFactor, existing, route, elevations } = own as Partial<Corridor>;
  const isWater = medium === 'water';
  const height = isWater ? existing?.roughnessHeight : existing?.roughness;
  return merge<CorridorEdit>(
    { key, from: source, to: target },
    {
      ...{ name, costFactor, length: quantity(length, 'm'), minorLoss: existing?.minorLoss },
      existing: medium === 'dc' ? quantity(existing?.size, 'mm2', 1e6) : quantity(existing?.size, 'mm', 1e3),
      roughness: medium === 'dc' ? undefined : (quantity(height, 'mm', 1e3) ?? existing?.roughness),
      rating: quantity(existing?.rating, isWater ? 'm' : 'Pa'),
      route: route?.map((point, at) => (elevations ? [...point, elevations[at]] : point)),
    },
  );
}

/** Version 1 kept a plan's network in SI, and not its files. That network becomes the edits of a study without files. */
export function fromVersion1(value: unknown): Work {
  const { nodes, edges, geographic, source, sink, terms, ...rest } = parseWork(shape, value);
  if (terms.kind === 'model') {
    const { exponent, potentialBound, demand, reduction } = terms;
    const kept = { exponent, potentialBound, demand, reduction };
    return { ...rest, kind: 'instance', nodes, edges, geographic, source, sink, terms: kept };
  }
  const { crs, lengthUnit, assumptions = [], warnings = [] } = terms;
  const settings = terms.settings as Settings;
  const corridors = edges.map((edge) => toCorridor(edge, settings.medium));
  const study = merge(settings, {
    ...{ source, sink, units: lengthUnit === undefined ? undefined : { length: lengthUnit } },
    edits: { sites: nodes.map(toSite), corridors, geographic, ...(crs && { crs }) },
  });
  return { ...rest, kind: 'study', files: [], study, pair: true, remarks: [...assumptions, ...warnings] };
}
