export interface BuiltEdge {
  readonly key: string;
  /** `Infinity` for an ideal connection. */
  readonly conductance: number;
  /** Positive from the edge's source to its target. */
  readonly flow: number;
  readonly cost: number;
  /** The index into the edge's `sizes`, if it has a catalogue. */
  readonly size?: number;
}

export interface NodePotential {
  readonly key: string;
  /** The sink is at 0. */
  readonly potential: number;
}

interface Outcome {
  readonly method: string;
  /** One sentence on why this method was used. */
  readonly methodReason: string;
  /** From the graph in memory to the result. */
  readonly seconds: number;
  /** Doubts about the input, such as an attribute that looks misspelt. Absent if there are none. */
  readonly warnings?: readonly string[];
}

/** A simulated design. `optimal`: gap ≤ 1e-6; `approximate`: gap ≤ epsilon; `stopped`: the best so far. */
export interface Design extends Outcome {
  readonly status: 'optimal' | 'approximate' | 'stopped';
  readonly cost: number;
  /** No design costs less. */
  readonly lowerBound: number;
  /** `cost / lowerBound − 1`, and 0 when both are 0. */
  readonly gap: number;
  readonly potentialDrop: number;
  readonly edges: readonly BuiltEdge[];
  readonly nodes: readonly NodePotential[];
}

/** A run that was stopped before it knew any design. */
export interface BoundOnly extends Outcome {
  readonly status: 'stopped';
  readonly lowerBound: number;
  readonly edges?: undefined;
}

/** No design meets the bound. */
export interface Infeasible extends Outcome {
  readonly status: 'infeasible';
  readonly reason: string;
  /** The drop with everything built; `Infinity` if the sink cannot be reached. */
  readonly leastPotentialDrop: number;
  /** The demand that everything built carries within the bound. */
  readonly greatestDemand: number;
  readonly edges?: undefined;
}

/** It holds a design exactly when `edges` is defined. */
export type DesignResult = Design | BoundOnly | Infeasible;
