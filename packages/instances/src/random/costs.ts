import type { CandidateAttributes } from '@pbnd/graph';
import { shorten, type Draw } from './draw.js';

/**
 * - `path`: fixed and variable costs, no bounds
 * - `convex`: variable costs and bounds
 * - `discrete`: fixed costs and bounds, so one size for each edge
 * - `catalogue`: two to four sizes for each edge, with economies of scale
 * - `mixed`: fixed and variable costs and bounds
 */
export const COST_MODELS = ['path', 'convex', 'discrete', 'catalogue', 'mixed'] as const;
export type CostModel = (typeof COST_MODELS)[number];

/** Twice the conductance costs 2^0.6 times as much. */
const ECONOMY_OF_SCALE = 0.6;

/** Prices an edge like a pipe: its cost grows with its length, and its resistance too. */
export function drawCandidate(costs: CostModel, length: number, exponent: number, draw: Draw): CandidateAttributes {
  const usualConductance = length ** (-1 / exponent);
  const fixedCost = shorten(length * draw(2, 10));
  const variableCost = shorten((length * draw(2, 10)) / usualConductance);
  const maxConductance = shorten(usualConductance * draw(0.5, 2));
  if (costs === 'path') return { fixedCost, variableCost };
  if (costs === 'convex') return { variableCost, maxConductance };
  if (costs === 'discrete') return { fixedCost, maxConductance };
  if (costs === 'mixed') return { fixedCost, variableCost, maxConductance };
  const count = Math.floor(draw(2, 5));
  const sizes = Array.from({ length: count }, (_, size) => {
    const share = 2 ** (size + 1 - count);
    const cost = fixedCost * share ** ECONOMY_OF_SCALE * draw(0.9, 1.1);
    return { conductance: shorten(maxConductance * share), cost: shorten(cost) };
  });
  return { sizes };
}
