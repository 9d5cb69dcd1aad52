import type { VillageScheme } from '@pbnd/network-files';
import { HAZEN_WILLIAMS_EXPONENT, hazenWilliamsConductance } from '@pbnd/potential-flow';
import type { NetworkStudy } from '../study/network-study.js';
import { sitesByKey, type Draft, type DraftCorridor } from './draft.js';

const LITRE = 1e-3;
const MILLIMETRE = 1e-3;

/** The C at which EPANET's constants give the loss of JalTantra's, so that a written `.inp` agrees with the plan. */
function equivalentRoughness(roughness: number, diameter: number): number {
  const theirs = (diameter ** 4.87 / 10.68) ** (1 / HAZEN_WILLIAMS_EXPONENT);
  return (roughness * theirs) / hazenWilliamsConductance({ diameter, length: 1, roughness: 1 });
}

/**
 * JalTantra's model of looped schemes has no limit on the head loss, so their workbooks may keep one that no listed size
 * can meet. That is certain if even the source's own pipes cannot carry the demand within it.
 */
function hasIdleLossLimit({
  source,
  nodes,
  pipes,
  sizes,
  maxHeadLoss,
  supplyHours,
  roughness: usual,
}: VillageScheme): boolean {
  if (maxHeadLoss === undefined || pipes.length <= nodes.length) return false;
  function flowOf({ diameter: bore = 0, roughness = usual }: { diameter?: number; roughness?: number }): number {
    if (bore === 0) return 0;
    const diameter = bore * MILLIMETRE;
    const pipe = { diameter, length: 1000, roughness: equivalentRoughness(roughness, diameter) };
    return hazenWilliamsConductance(pipe) * (maxHeadLoss ?? 0) ** (1 / HAZEN_WILLIAMS_EXPONENT);
  }
  const widest = sizes.reduce((most, size) => Math.max(most, flowOf(size)), 0);
  const carried = pipes
    .filter(({ from, to }) => from === source.key || to === source.key)
    .reduce((sum, pipe) => sum + flowOf(pipe) + (pipe.diameter === undefined || pipe.parallel ? widest : 0), 0);
  return carried < (nodes.reduce((sum, { demand }) => sum + demand, 0) * LITRE * 24) / supplyHours;
}

/** The workbook's settings and prices, as a study states them. */
export function schemeSettings(scheme: VillageScheme): Partial<NetworkStudy> {
  const { title, supplyHours, minPressure, maxPressure, maxVelocity, maxHeadLoss } = scheme;
  return {
    ...(title !== '' && { title }),
    peakFactor: 24 / supplyHours,
    minPressure: `${minPressure} m`,
    ...(maxPressure !== undefined && { maxPressure: `${maxPressure} m` }),
    ...(maxVelocity !== undefined && { maxVelocity: `${maxVelocity} m/s` }),
    ...(maxHeadLoss !== undefined && !hasIdleLossLimit(scheme) && { maxLoss: `${maxHeadLoss} m/km` }),
    catalogue: scheme.sizes.map(({ diameter, roughness, price }) => ({
      size: `${diameter} mm`,
      roughness: equivalentRoughness(roughness, diameter * MILLIMETRE),
      price: `${price} INR/m`,
    })),
  };
}

/** A pipe without a diameter is sized. One with a diameter is kept, and may get a second beside it if the row says so. */
export function draftFromScheme(scheme: VillageScheme): Draft {
  const { source, nodes, pipes } = scheme;
  const sites = [source, ...nodes].map(({ key, name, position, elevation, demand, minPressure }) => ({
    ...{ key, name, position, elevation },
    ...(key === source.key ? { pressure: source.head - elevation } : { demand: demand * LITRE, minPressure }),
  }));
  const corridors = pipes.map((pipe): DraftCorridor => {
    const { key, from, to, length, line, route, diameter, roughness = scheme.roughness } = pipe;
    const common = { key, from, to, length, course: route && [route], place: { line } };
    if (diameter === undefined) return { ...common, usualActions: ['size'] };
    const size = diameter * MILLIMETRE;
    const existing = { size, roughness: equivalentRoughness(roughness, size) };
    return { ...common, existing, usualActions: [pipe.parallel ? 'parallel' : 'keep'] };
  });
  return {
    sites: sitesByKey(sites),
    corridors,
    geographic: sites.some(({ position }) => position) || pipes.some(({ route }) => route) || undefined,
    lengthUnit: 'm',
    terms: { flowUnit: 'L/s', pressureUnit: 'm', wall: { roughness: scheme.roughness } },
    assumptions: [
      `The workbook is in m, mm, L/s and rupees. Its ${scheme.supplyHours} hours of supply give the peak factor, unless one is set.`,
      "Its pipes follow JalTantra's form of Hazen-Williams, with 10.68 and 4.87. JalTantra may split a link between sizes; here that is done only on request.",
    ],
    warnings: [
      ...(hasIdleLossLimit(scheme)
        ? [
            `the workbook's "Maximum Headloss per KM" of ${scheme.maxHeadLoss} is not held, as no size that it lists carries the source's flow within it; maxLoss sets a limit that is`,
          ]
        : []),
      ...scheme.warnings,
    ],
  };
}
