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

/** The workbook's settings and prices, as a study states them. */
export function schemeSettings(scheme: VillageScheme): Partial<NetworkStudy> {
  const { title, supplyHours, minPressure, maxPressure, maxVelocity, maxHeadLoss } = scheme;
  return {
    ...(title !== '' && { title }),
    peakFactor: 24 / supplyHours,
    minPressure: `${minPressure} m`,
    ...(maxPressure !== undefined && { maxPressure: `${maxPressure} m` }),
    ...(maxVelocity !== undefined && { maxVelocity: `${maxVelocity} m/s` }),
    ...(maxHeadLoss !== undefined && { maxLoss: `${maxHeadLoss} m/km` }),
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
    warnings: scheme.warnings,
  };
}
