/** The graph attributes of a design instance. */
export interface DesignAttributes {
  readonly source: string;
  readonly sink: string;
  /** r ≥ 1: 1 for direct current, 1.852 for water, 2 for gas. */
  readonly exponent: number;
  /** B: the largest allowed drop of potential from source to sink. */
  readonly potentialBound: number;
  /** The flow from source to sink. Default: 1. */
  readonly demand?: number;
  /** Whether to leave out edges that cost nothing, for as long as the bound holds. Default: false. */
  readonly trimFreeEdges?: boolean;
}

/** One entry of an edge's catalogue. */
export interface Size {
  readonly conductance: number;
  readonly cost: number;
  readonly label?: string;
}

/** The attributes of a candidate edge: either a catalogue, or any of the other three. */
export interface CandidateAttributes {
  /** γ: paid if the edge is built at all. Default: 0. */
  readonly fixedCost?: number;
  /** c: paid for each unit of conductance. Default: 0. */
  readonly variableCost?: number;
  /** ȳ: 0 forbids the edge. Default: unbounded. */
  readonly maxConductance?: number;
  /** At most one of these is built. */
  readonly sizes?: readonly Size[];
}
