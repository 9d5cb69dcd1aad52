import type { FlatGraph } from '@pbnd/graph';
import type { Law } from './law.js';

/** A limit on the potentials at an edge's ends: tail · (that of its source) + head · (that of its target) ≤ most. */
export interface EndLimit {
  readonly tail: number;
  readonly head: number;
  readonly most: number;
}

/** One way that an edge may run: its flow and its drop lie in ranges, and follow the law if there is one. */
export interface Regime {
  readonly minFlow: number;
  readonly maxFlow: number;
  readonly minDrop: number;
  readonly maxDrop: number;
  readonly law: Law | undefined;
  readonly endLimits: readonly EndLimit[];
  readonly status: Status | undefined;
}

/** Of a pump or valve that changes between its regimes by itself. */
export interface Status {
  /** The regime without the user's limits. Its `endLimits` come first among those of the whole regime. */
  readonly own: Regime;
  /** It is held with equality. */
  readonly setPoint?: EndLimit;
  /** While it is held, the drop is at least (`sense` 1) or at most (−1) that of this law. Bounds ignore that. */
  readonly throttle?: { readonly law: Law; readonly sense: number };
}

export function makeRegime(parts: Partial<Regime>): Regime {
  const { minFlow = -Infinity, maxFlow = Infinity, minDrop = -Infinity, maxDrop = Infinity, law, endLimits } = parts;
  return { minFlow, maxFlow, minDrop, maxDrop, law, endLimits: endLimits ?? [], status: undefined };
}

/** An edge that is not built, or out of service. */
export const ABSENT: Regime = makeRegime({ minFlow: 0, maxFlow: 0 });

/** Its law is that of conductance 1, and applies to the flow divided by the conductance that is chosen. */
export interface ContinuousSize {
  readonly variableCost: number;
  readonly maxConductance: number;
}

/** What may stand on an edge: the edge as it exists, one of its sizes, or its continuous size. */
export interface Variant {
  readonly cost: number;
  /** In each scenario it runs in one of these. */
  readonly regimes: readonly Regime[];
  /** The regimes are the user's `modes`. */
  readonly hasModes: boolean;
  readonly continuous?: ContinuousSize;
}

export interface QuestionEdge {
  readonly kind: 'existing' | 'catalogue' | 'continuous';
  /** True for an existing edge too. */
  readonly required: boolean;
  readonly sizeGroup?: string;
  /** For a catalogue, in the order of its `sizes`. */
  readonly variants: readonly Variant[];
}

/** The limits by node. A held node has equal potentials, a node with a given balance equal balances. */
export interface NodeLimits {
  readonly minBalance: Float64Array;
  readonly maxBalance: Float64Array;
  readonly minPotential: Float64Array;
  readonly maxPotential: Float64Array;
}

export interface Scenario extends NodeLimits {
  readonly name: string;
  readonly outages: ReadonlySet<number>;
}

/** A validated network question, on the user's own nodes and edges. */
export interface Question {
  readonly graph: FlatGraph;
  readonly exponent: number;
  readonly edges: readonly QuestionEdge[];
  readonly scenarios: readonly Scenario[];
  readonly warnings: readonly string[];
}
