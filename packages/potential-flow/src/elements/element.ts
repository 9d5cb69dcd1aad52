import type { Curve } from './curves.js';

/** It follows its law. */
export const OPEN = 0;
/** Its flow is held at one of its limits. */
export const AT_LEAST = 1;
export const AT_MOST = 2;
/** It throttles or boosts as much as its set point needs. */
export const HOLDING = 3;

/** It is met where `atTail · π(tail) + atHead · π(head) − level` is 0. More flow makes this gap grow. */
export interface SetPoint {
  readonly atTail: number;
  readonly atHead: number;
  readonly level: number;
  /** A compressor can only add potential, and a regulator only take it. */
  readonly boosts: boolean;
}

/** An edge with a status: a pump, a valve, or an outlet from a node. Its curve adds to the edge's own law. */
export interface Element {
  readonly edge: number;
  readonly leastFlow: number;
  readonly mostFlow: number;
  readonly curve?: Curve;
  readonly setPoint?: SetPoint;
  readonly initialState: number;
}

/** The rough size of a network's flows and differences of potential, known before it is solved. */
export interface Scale {
  readonly flow: number;
  readonly potential: number;
}

export interface Elements {
  readonly list: readonly Element[];
  readonly scale: Scale;
}

/** What an element meets in the present iterate. */
export interface Reading {
  flow: number;
  /** The drop beyond what its law asks. */
  throttle: number;
  /** Of its set point. */
  gap: number;
  /** Smaller flows and potentials than these are rounding. */
  flowNoise: number;
  potentialNoise: number;
}

export function isFlowHeld(state: number): boolean {
  return state === AT_LEAST || state === AT_MOST;
}

export function heldFlow({ leastFlow, mostFlow }: Element, state: number): number {
  return state === AT_LEAST ? leastFlow : mostFlow;
}

/** The state that a reading calls for. */
export function nextState({ leastFlow, mostFlow, setPoint }: Element, state: number, reading: Reading): number {
  const { flow, throttle, gap, flowNoise, potentialNoise } = reading;
  if (state === AT_MOST) return throttle < -potentialNoise ? OPEN : state;
  if (state === AT_LEAST) {
    const isPushed = throttle > potentialNoise;
    if (setPoint === undefined) return isPushed ? OPEN : state;
    const wantsFlow = gap < -potentialNoise;
    if (setPoint.boosts) return wantsFlow ? HOLDING : isPushed ? OPEN : state;
    if (!isPushed || !wantsFlow) return state;
    return gap + throttle > 0 ? HOLDING : OPEN;
  }
  if (flow < leastFlow - flowNoise) return AT_LEAST;
  if (flow > mostFlow + flowNoise) return AT_MOST;
  if (setPoint === undefined) return state;
  const sense = setPoint.boosts ? -1 : 1;
  if (state === OPEN) return sense * gap > potentialNoise ? HOLDING : state;
  return sense * throttle < -potentialNoise ? OPEN : state;
}
