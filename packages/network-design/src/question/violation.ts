import type { Regime } from './question.js';

/** How far a value lies outside a range; 0 inside. */
export function outside(value: number, low: number, high: number): number {
  return Math.max(0, low - value, value - high);
}

export function clamp(value: number, low: number, high: number): number {
  return Math.max(low, Math.min(high, value));
}

/** An edge in a state. `conductance` is that of a continuous size, and otherwise 1. */
export interface EdgePoint {
  readonly flow: number;
  readonly atTail: number;
  readonly atHead: number;
  readonly conductance: number;
}

/** By how much the potentials miss the regime's law, its range of drops or its limits at the ends. */
export function potentialViolation(regime: Regime, { flow, atTail, atHead, conductance }: EdgePoint): number {
  const drop = atTail - atHead;
  let worst = outside(drop, regime.minDrop, regime.maxDrop);
  if (regime.law !== undefined) worst = Math.max(worst, Math.abs(regime.law.drop(flow / conductance) - drop));
  const throttle = regime.status?.throttle;
  if (throttle) worst = Math.max(worst, throttle.sense * (throttle.law.drop(flow) - drop));
  for (const { tail, head, most } of regime.endLimits) worst = Math.max(worst, tail * atTail + head * atHead - most);
  return worst;
}

/** What counts as one unit of flow and of potential, when misses of both kinds are compared. */
export interface Scales {
  readonly flow: number;
  readonly potential: number;
}

export function regimeViolation(regime: Regime, point: EdgePoint, scales: Scales): number {
  return Math.max(
    outside(point.flow, regime.minFlow, regime.maxFlow) / scales.flow,
    potentialViolation(regime, point) / scales.potential,
  );
}

/** The index of the regime that fits the point best. */
export function nearestRegime(regimes: readonly Regime[], point: EdgePoint, scales: Scales): number {
  if (regimes.length === 1) return 0;
  const misses = regimes.map((regime) => regimeViolation(regime, point, scales));
  return misses.indexOf(Math.min(...misses));
}
