import type { Design } from '@pbnd/graph';

const OPTIMAL_GAP = 1e-6;

export function gapBetween(cost: number, lowerBound: number): number {
  return cost === lowerBound ? 0 : cost / lowerBound - 1;
}

export function statusAt(gap: number, epsilon: number): Design['status'] {
  if (gap <= OPTIMAL_GAP) return 'optimal';
  return gap <= epsilon ? 'approximate' : 'stopped';
}
