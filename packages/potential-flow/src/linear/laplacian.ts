import { buildAdjacency, type Topology } from '@pbnd/graph';
import { Arena } from '../arrays.js';
import { ExactFactor } from './exact-factor.js';
import { substitute } from './factor.js';
import { IterativeLaplacian } from './iterative-laplacian.js';
import type { PreparedLaplacian } from './laplacian-types.js';
import { orderByMinimumDegree } from './minimum-degree.js';

/** `direct` factorises whatever the fill, and also takes negative weights. `auto` iterates where that is cheaper. */
export type LinearSolver = 'auto' | 'direct' | 'iterative';

/** The multiplications beyond which iterating is cheaper. Planar networks stay below the second term. */
function workLimit({ nodeCount, edgeCount }: Topology): number {
  return edgeCount * Math.max(2000, 20 * Math.sqrt(nodeCount));
}

/**
 * Orders and analyses a topology once, for solving its weighted Laplacian under many weights: by a sparse Cholesky
 * factor, in about O(n^1.5) on planar networks, or by preconditioned conjugate gradients where that would fill in.
 */
export function prepareLaplacian(
  topology: Topology,
  ground: number,
  { linearSolver = 'auto' }: { readonly linearSolver?: LinearSolver } = {},
): PreparedLaplacian {
  if (linearSolver === 'iterative') return new IterativeLaplacian(topology, ground);
  const arena = new Arena(topology);
  const adjacency = buildAdjacency(topology, 'both');
  const order = orderByMinimumDegree(
    adjacency,
    ground,
    linearSolver === 'direct' ? Infinity : workLimit(topology),
    arena,
  );
  if (order === undefined) return new IterativeLaplacian(topology, ground);
  const factor = new ExactFactor(adjacency, topology.edgeCount, order, arena);
  return {
    factor: (weights) => factor.update(weights),
    solve(balance, potential) {
      substitute(factor, balance, potential);
      return true;
    },
  };
}
