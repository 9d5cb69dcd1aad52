type Range = readonly [low: number, high: number];

/** Edges between two nodes that act as one. It points the way of its first edge. */
interface FormulatedCorridor {
  readonly edges: readonly string[];
  /** Indices into `nodes`. */
  readonly source: number;
  readonly target: number;
  /** The corridor whose option this one must take: itself, or the first of its `sizeGroup`. */
  readonly leader: number;
  /** Exactly one is taken. */
  readonly options: readonly {
    readonly cost: number;
    /** The candidates that it builds; a continuous one has no `size`. */
    readonly built: readonly { readonly key: string; readonly size?: number }[];
    readonly continuous?: { readonly variableCost: number; readonly conductance: Range };
  }[];
}

/** One way that a corridor can run under one of its options. The ranges hold while it runs so, and are finite. */
interface FormulatedWay {
  readonly option: number;
  /** The index into the `modes` of the edge or size. */
  readonly mode?: number;
  readonly flow: Range;
  /** The source's potential minus the target's. */
  readonly drop: Range;
  /**
   * As in `solveFlow`; under a continuous option the conductance is the chosen one. Unless the law is linear, the flow
   * has one sign. Without a law, any flow and drop within the ranges go together.
   */
  readonly law?: {
    readonly conductance: number;
    readonly potentialOffset: number;
    readonly quadraticLoss: number;
    readonly reynoldsPerFlow: number;
    readonly relativeRoughness: number;
  };
  /** source · (the source's potential) + target · (the target's) ≤ most. */
  readonly endLimits: readonly { readonly source: number; readonly target: number; readonly most: number }[];
}

/**
 * A network question as plain data, for building a model in any solver. Its ranges are proven to hold an optimal
 * solution, so they may serve as big-M values.
 */
export interface NetworkFormulation {
  readonly exponent: number;
  /** A typical flow and a typical difference of potentials, to scale a model by. */
  readonly scales: { readonly flow: number; readonly potential: number };
  readonly nodes: readonly string[];
  readonly corridors: readonly FormulatedCorridor[];
  /** Absent if the limits plainly contradict each other. */
  readonly scenarios?: readonly {
    readonly name: string;
    /** By node. Potentials are finite. */
    readonly potentials: readonly Range[];
    readonly balances: readonly Range[];
    /** By corridor, which runs in exactly one of them. An option without a way cannot be taken. */
    readonly ways: readonly (readonly FormulatedWay[])[];
  }[];
  readonly warnings: readonly string[];
}
