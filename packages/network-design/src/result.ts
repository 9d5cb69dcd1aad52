import type { BoundOnly, Design } from '@pbnd/graph';

/** A candidate that is built: with the index into its `sizes`, or with its continuous conductance. */
export interface ChosenEdge {
  readonly key: string;
  readonly size?: number;
  readonly conductance?: number;
  readonly cost: number;
}

/** How the network runs in one scenario: every edge in service, and every node that one touches. */
export interface ScenarioState {
  readonly scenario: string;
  readonly nodes: readonly { readonly key: string; readonly potential: number; readonly balance: number }[];
  /** `mode` indexes the `modes` of the edge or its size. */
  readonly edges: readonly { readonly key: string; readonly flow: number; readonly mode?: number }[];
}

/** A verified design. */
export interface NetworkDesign extends Omit<Design, 'potentialDrop' | 'edges' | 'nodes'> {
  readonly edges: readonly ChosenEdge[];
  /** In the order of the scenarios. */
  readonly states: readonly ScenarioState[];
}

/** A limit that is missed, and by how much. */
export interface Shortfall {
  readonly scenario: string;
  readonly node?: string;
  readonly edge?: string;
  /** `supply`: the node gets too little. `surplus`: what enters there cannot leave. `law`: of an edge or its modes. */
  readonly limit: 'minPotential' | 'maxPotential' | 'supply' | 'surplus' | 'flow' | 'law';
  readonly amount: number;
}

/** It is proven that no design meets every limit. */
export interface InfeasibleNetwork extends Omit<BoundOnly, 'status' | 'lowerBound'> {
  readonly status: 'infeasible';
  readonly reason: string;
  /** What the closest design that was found misses, the worst first. */
  readonly shortfalls: readonly Shortfall[];
}

/** It holds a design exactly when `edges` is defined. */
export type NetworkResult = NetworkDesign | BoundOnly | InfeasibleNetwork;
