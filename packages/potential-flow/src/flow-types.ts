import type { Attributes, EdgeWeight } from '@pbnd/graph';
import type { LinearSolver } from './linear/laplacian.js';

/**
 * What the simulator reads from an edge. With flow `q` from its source to its target, the potential falls by
 * `potentialOffset + sign(q) · (friction · |q / conductance|^exponent + quadraticLoss · q²)`.
 */
export interface FlowEdgeAttributes {
  /** 0 for a closed edge, `Infinity` for an ideal connection. */
  readonly conductance: number;
  /** The drop at zero flow, such as a phase shift. Default: 0. */
  readonly potentialOffset?: number;
  /** The minor losses. Default: 0. */
  readonly quadraticLoss?: number;
  /** If given, `friction` is Darcy's factor at the Reynolds number `reynoldsPerFlow · |q|`; otherwise it is 1. */
  readonly reynoldsPerFlow?: number;
  /** Roughness over diameter, for Darcy's factor. Default: 0. */
  readonly relativeRoughness?: number;
  /** Lets flow pass only from source to target, or with `'reverse'` only the other way. */
  readonly checkValve?: boolean | 'reverse';
  readonly pump?: Pump;
  readonly regulator?: Regulator;
  readonly compressor?: Compressor;
  /** Points of flow and loss, joined by straight lines. It adds to the drop, in both directions. */
  readonly lossCurve?: readonly (readonly [flow: number, loss: number])[];
}

/**
 * Adds potential from source to target, and lets nothing flow back. One point of a `curve` is the design point of a
 * parabola, three from no flow on give a power function, and others are joined by straight lines. `power` is gain times
 * flow. The relative `speed` is 1 by default, and 0 for a pump that is off.
 */
export type Pump = { readonly speed?: number } & (
  { readonly curve: readonly (readonly [flow: number, gain: number])[] } | { readonly power: number }
);

/**
 * Throttles to keep the target's potential down to `outletPotential` or to `ratio` times the source's, the source's up
 * to `inletPotential`, the flow down to `flow`, or the drop up to `drop`. Only the last two let flow pass backwards.
 */
export type Regulator =
  | { readonly outletPotential: number }
  | { readonly ratio: number }
  | { readonly inletPotential: number }
  | { readonly flow: number }
  | { readonly drop: number };

/** Raises the target's potential to `outletPotential` or to `ratio` times the source's, and lets nothing flow back. */
export type Compressor = { readonly outletPotential: number } | { readonly ratio: number };

/** An outflow of `coefficient · (potential − elevation)^exponent`. */
export interface Emitter {
  readonly coefficient: number;
  /** Default: 0.5. */
  readonly exponent?: number;
  /** Default: 0. */
  readonly elevation?: number;
  /** Whether it draws in below its elevation. Default: false. */
  readonly backflow?: boolean;
}

/** A node gets none of its demand up to the potential `noneAt`, all from `fullAt`, and a power of the share between. */
export interface PressureDriven {
  readonly noneAt: number;
  readonly fullAt: number;
  /** Default: 0.5. */
  readonly exponent?: number;
}

/** What the simulator reads from a node. */
export interface FlowNodeAttributes {
  /** What enters the network here: positive for a supply, negative for a demand. Default: 0. */
  readonly balance?: number;
  /** Holds the node at this potential; it then supplies or takes whatever is needed, whatever its `balance`. */
  readonly fixedPotential?: number;
  readonly emitters?: readonly Emitter[];
  readonly pressureDriven?: PressureDriven;
}

/** Numbers by node or edge key. */
export type KeyedValues = ReadonlyMap<string, number> | Readonly<Record<string, number>>;

/** The name of a node attribute, a function of the node, or the values themselves. Nodes may be left without one. */
export type NodeValues<NodeAttributes = Attributes> =
  string | ((node: string, attributes: NodeAttributes) => number | undefined) | KeyedValues;

export interface ResistanceOptions<EdgeAttributes = Attributes> {
  /** r ≥ 1. Default: the graph's attribute `exponent`. */
  readonly exponent?: number;
  /** Default: the attribute `conductance`. */
  readonly conductance?: EdgeWeight<EdgeAttributes>;
}

export interface FlowOptions<
  NodeAttributes = Attributes,
  EdgeAttributes = Attributes,
> extends ResistanceOptions<EdgeAttributes> {
  /** Default: the attribute `balance`. */
  readonly balance?: NodeValues<NodeAttributes>;
  /** Default: the attribute `fixedPotential`. */
  readonly fixedPotential?: NodeValues<NodeAttributes>;
  /** Admits negative conductances, such as series capacitors. Only for exponent 1. Default: false. */
  readonly allowNegativeConductance?: boolean;
  /** What both relative residuals must reach. Default: 1e-12. */
  readonly tolerance?: number;
  /** The most Newton steps, after the last change of a status. Default: 200. */
  readonly maxIterations?: number;
  /** How each step's linear system is solved. Default: `auto`. */
  readonly linearSolver?: LinearSolver;
}

export interface Convergence {
  /** Newton steps; 0 for a tree. */
  readonly iterations: number;
  /** The largest imbalance at a node, over the largest flow or balance. */
  readonly conservationResidual: number;
  /** The largest gap between an edge's drop and what its law asks, over the largest potential or drop. */
  readonly lawResidual: number;
}

export interface NodeState {
  readonly key: string;
  /** `null` on an island, where nothing determines it. */
  readonly potential: number | null;
  /** What enters the network here; computed at a fixed potential, an emitter or a pressure-driven demand. */
  readonly balance: number;
}

export interface EdgeFlow {
  readonly key: string;
  /** Positive from the edge's source to its target. */
  readonly flow: number;
  /** Only for a pump, a compressor or a valve. It is `active` where it holds its set point. */
  readonly status?: 'open' | 'closed' | 'active';
}

/** A pump or valve that does not do what it is there for. */
export interface FlowWarning {
  readonly edge: string;
  /** What follows the element's name in a sentence. */
  readonly reason: string;
}

/** Nodes and edges are in the graph's order. */
export interface ConvergedFlow extends Convergence {
  readonly status: 'converged';
  readonly nodes: readonly NodeState[];
  readonly edges: readonly EdgeFlow[];
  /** Only for a network with pumps, compressors or valves. */
  readonly warnings?: readonly FlowWarning[];
}

/** A run that missed the tolerance holds no flows and no potentials. */
export interface UnconvergedFlow extends Convergence {
  readonly status: 'not-converged';
  readonly nodes?: undefined;
  readonly edges?: undefined;
  /** The edges for which no status agreed with the flow, if that is the cause. */
  readonly unsettled?: readonly string[];
}

export type FlowResult = ConvergedFlow | UnconvergedFlow;

/** Values that take the place of the prepared ones for one solve. A potential given here fixes its node. */
export interface FlowChanges {
  readonly conductance?: KeyedValues;
  readonly balance?: KeyedValues;
  readonly fixedPotential?: KeyedValues;
}

export interface PreparedFlow {
  solve(changes?: FlowChanges): FlowResult;
}
