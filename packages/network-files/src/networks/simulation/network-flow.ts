import type { ConvergedFlow, NodeState, UnconvergedFlow } from '@pbnd/potential-flow';

export interface NetworkNodeState extends NodeState {
  /** For water that of the head above the node's elevation, for gas the absolute one; `null` where there is none. */
  readonly pressure?: number | null;
  /** The head of a tank or reservoir above its elevation, in the unit of the heads. Only from EPANET's engine. */
  readonly level?: number;
}

export interface PressureViolation {
  readonly key: string;
  /** `null` where the squared pressure is negative. */
  readonly pressure: number | null;
  readonly minPressure: number;
  readonly maxPressure: number;
}

interface Description {
  /** Absent for a graph, whose numbers have no stated units. */
  readonly units?: { readonly potential: string; readonly flow: string; readonly pressure?: string };
  /** Present if EPANET's engine computed it, and not `solveFlow`. */
  readonly engine?: 'EPANET';
  /** What the simulation assumed or left out. */
  readonly notes: readonly string[];
}

export interface ConvergedNetworkFlow extends ConvergedFlow, Description {
  readonly nodes: readonly NetworkNodeState[];
  /** For gas: the nodes whose pressure is out of bounds. They do not bear on convergence. */
  readonly outOfBounds?: readonly PressureViolation[];
}

/** The flow in a network file, in that file's own units. */
export type NetworkFlow = ConvergedNetworkFlow | (UnconvergedFlow & Description);
