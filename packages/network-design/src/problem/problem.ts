import type { Topology } from '@pbnd/graph';
import type { ContinuousSize, NodeLimits, Question, Regime } from '../question/question.js';
import type { Scales } from '../question/violation.js';

/** The share of a unit of flow or potential by which a design may miss a limit: rounding, and no more. */
export const TOLERANCE = 1e-9;

export const NOT_BUILT = -1;

/** One way to equip a corridor. */
export interface Option {
  readonly cost: number;
  /** For each of the corridor's edges, the index of its variant, or `NOT_BUILT`. */
  readonly variants: readonly number[];
  readonly continuous: ContinuousSize | undefined;
}

/** An edge, or parallel edges that act as one. It points the way of its first edge. */
export interface Corridor {
  readonly edges: readonly number[];
  /** From the narrowest to the widest. */
  readonly options: readonly Option[];
  /** The corridors that must take the same option, this one included. The first leads. */
  readonly group: readonly number[];
}

/** A scenario, on corridors. */
export interface Loading extends NodeLimits {
  /** By corridor and option. */
  readonly regimes: readonly (readonly (readonly Regime[])[])[];
}

/** What the solvers work on. Its edges are the corridors; its nodes are the question's. */
export interface Problem extends Topology {
  readonly question: Question;
  readonly corridors: readonly Corridor[];
  readonly loadings: readonly Loading[];
  readonly scales: Scales;
}

/** By corridor. `conductance` is that of a continuous option, and otherwise 1. */
export interface Design {
  readonly option: Int32Array;
  readonly conductance: Float64Array;
}

/** Flows by corridor and potentials by node, in one loading. */
export interface State {
  readonly flow: Float64Array;
  readonly potential: Float64Array;
}

export function emptyDesign({ edgeCount }: Problem): Design {
  return { option: new Int32Array(edgeCount), conductance: new Float64Array(edgeCount).fill(1) };
}

export function copyDesign({ option, conductance }: Design): Design {
  return { option: option.slice(), conductance: conductance.slice() };
}

/** Gives all corridors of a group the widest option among them. */
export function widenGroups({ corridors }: Problem, option: Int32Array): void {
  corridors.forEach(({ group }, corridor) => {
    if (group[0] !== corridor || group.length === 1) return;
    const widest = group.reduce((most, member) => Math.max(most, option[member]), 0);
    for (const member of group) option[member] = widest;
  });
}

export function emptyState({ edgeCount, nodeCount }: Problem): State {
  return { flow: new Float64Array(edgeCount), potential: new Float64Array(nodeCount) };
}

export function copyState({ flow, potential }: State): State {
  return { flow: flow.slice(), potential: potential.slice() };
}

export function optionCost({ cost, continuous }: Option, conductance: number): number {
  return continuous?.variableCost ? cost + continuous.variableCost * conductance : cost;
}

export function designCost({ corridors }: Problem, { option, conductance }: Design): number {
  return corridors.reduce((sum, { options }, at) => sum + optionCost(options[option[at]], conductance[at]), 0);
}

/** The median of the options' costs that are not 0, or else 1. */
export function typicalCost({ corridors }: Problem): number {
  const costs = Float64Array.from(corridors.flatMap(({ options }) => options.map(({ cost }) => cost)));
  const positive = costs.filter((cost) => cost > 0).sort();
  return positive.length > 0 ? positive[positive.length >> 1] : 1;
}

/** What leaves each node through the corridors. */
export function outflows({ nodeCount, tail, head }: Topology, flow: Float64Array): Float64Array {
  const outflow = new Float64Array(nodeCount);
  for (let corridor = 0; corridor < tail.length; corridor++) {
    outflow[tail[corridor]] += flow[corridor];
    outflow[head[corridor]] -= flow[corridor];
  }
  return outflow;
}

/** It carries nothing and ties no potentials. */
export function isOpen({ law, minFlow, maxFlow, minDrop, maxDrop }: Regime): boolean {
  return law === undefined && minFlow === 0 && maxFlow === 0 && minDrop === -Infinity && maxDrop === Infinity;
}
