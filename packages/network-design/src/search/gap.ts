export const OPTIMAL_GAP = 1e-6;

export function gapBetween(cost: number, lowerBound: number): number {
  return cost === lowerBound ? 0 : cost / lowerBound - 1;
}
