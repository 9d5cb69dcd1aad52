import type { Choice } from './choice.js';

/** A link is split at a whole number of these parts of its length. */
export const SPLIT_STEPS = 20;

function least(a: number | undefined, b: number | undefined): number | undefined {
  return a === undefined || b === undefined ? (a ?? b) : Math.min(a, b);
}

/** The `wide` pipe for a `share` of the length, and then the `narrow` one. */
function inSeries(wide: Choice, narrow: Choice, share: number, exponent: number): Choice {
  const [first, second] = [wide.law, narrow.law];
  const mix = (a = 0, b = 0): number => share * a + (1 - share) * b;
  const resistance = mix((first.conductance ?? NaN) ** -exponent, (second.conductance ?? NaN) ** -exponent);
  const law = {
    conductance: resistance ** (-1 / exponent),
    quadraticLoss: mix(first.quadraticLoss, second.quadraticLoss) || undefined,
    capacity: least(first.capacity, second.capacity),
    maxSourcePotential: least(first.maxSourcePotential, second.maxSourcePotential),
    maxTargetPotential: least(first.maxTargetPotential, second.maxTargetPotential),
  };
  const parts = [wide, narrow].map(({ parts: [part] }, at) => {
    const own = at === 0 ? share : 1 - share;
    return {
      ...part,
      share: own,
      cost: own * part.cost,
      wall: { ...part.wall, minorLoss: own * (part.wall?.minorLoss ?? 0) },
    };
  });
  const mostFlow = {
    velocity: least(wide.mostFlow?.velocity, narrow.mostFlow?.velocity),
    loss: least(wide.mostFlow?.loss, narrow.mostFlow?.loss),
  };
  return { work: wide.work, parts, law, mostFlow, rating: least(wide.rating, narrow.rating) };
}

/** The choices, from small to large, with the splits between each and the next smaller of its material and rating. */
export function splitChoices(choices: readonly Choice[], exponent: number): Choice[] {
  return choices.flatMap((wide, at) => {
    const narrow = choices
      .slice(0, at)
      .findLast(({ parts, rating }) => parts[0].material === wide.parts[0].material && rating === wide.rating);
    if (narrow === undefined) return [wide];
    const shares = Array.from({ length: SPLIT_STEPS - 1 }, (_, step) => (step + 1) / SPLIT_STEPS);
    return [...shares.map((share) => inSeries(wide, narrow, share, exponent)), wide];
  });
}
