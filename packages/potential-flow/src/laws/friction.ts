export const LAMINAR_LIMIT = 2000;
const TURBULENT_LIMIT = 4000;
/** The Reynolds numbers at which laminar flow ends and turbulent flow begins. */
export const TRANSITIONAL_REYNOLDS: readonly [number, number] = [LAMINAR_LIMIT, TURBULENT_LIMIT];
/** In laminar flow, the friction factor is this over the Reynolds number. */
export const LAMINAR_PRODUCT = 64;

export interface Friction {
  readonly factor: number;
  /** The derivative of the factor's logarithm in that of the Reynolds number. */
  readonly elasticity: number;
}

/** Swamee and Jain's approximation of the Colebrook-White equation. */
function turbulentFriction(reynolds: number, relativeRoughness: number): Friction {
  const viscous = 5.74 / reynolds ** 0.9;
  const sum = relativeRoughness / 3.7 + viscous;
  const logarithm = Math.log(sum);
  return { factor: (Math.LN10 / (2 * logarithm)) ** 2, elasticity: (1.8 * viscous) / (sum * logarithm) };
}

/** Darcy's factor. Between laminar and turbulent flow it is the cubic that joins both smoothly, as in EPANET. */
export function darcyFriction(reynolds: number, relativeRoughness: number): Friction {
  if (reynolds >= TURBULENT_LIMIT) return turbulentFriction(reynolds, relativeRoughness);
  if (reynolds <= LAMINAR_LIMIT) return { factor: LAMINAR_PRODUCT / reynolds, elasticity: -1 };
  const width = TURBULENT_LIMIT - LAMINAR_LIMIT;
  const start = LAMINAR_PRODUCT / LAMINAR_LIMIT;
  const startSlope = (-start * width) / LAMINAR_LIMIT;
  const end = turbulentFriction(TURBULENT_LIMIT, relativeRoughness);
  const endSlope = (end.factor * end.elasticity * width) / TURBULENT_LIMIT;
  const quadratic = 3 * (end.factor - start) - 2 * startSlope - endSlope;
  const cubic = 2 * (start - end.factor) + startSlope + endSlope;

  const along = (reynolds - LAMINAR_LIMIT) / width;
  const factor = start + along * (startSlope + along * (quadratic + along * cubic));
  const slope = startSlope + along * (2 * quadratic + 3 * along * cubic);
  return { factor, elasticity: (slope * reynolds) / (width * factor) };
}
