import type { Regime } from '../question/question.js';
import { outside, regimeViolation, type EdgePoint, type Scales } from '../question/violation.js';

/** The flow that a regime holds whatever the potentials: 0 if it is not built or closed. Otherwise undefined. */
export function heldFlowOf(regime: Regime): number | undefined {
  const { law, minFlow, maxFlow, minDrop, maxDrop } = regime.status?.own ?? regime;
  return law === undefined && minFlow === maxFlow && minDrop < maxDrop ? minFlow : undefined;
}

/** The status that a pump or valve goes to from a state. The user's limits on it play no part in that. */
export function nextStatus(
  ways: readonly Regime[],
  now: Regime,
  point: EdgePoint,
  scales: Scales,
  noise: number,
): Regime {
  const missOf = ({ status }: Regime): number =>
    status ? regimeViolation({ ...status.own, status }, point, scales) : 0;
  if (missOf(now) <= noise) return now;
  const { minFlow, maxFlow } = now.status?.own ?? now;
  const isBeyond = outside(point.flow, minFlow, maxFlow) > noise * scales.flow;
  const others = ways.filter(
    (way) => way !== now && (missOf(way) <= noise || isBeyond === (heldFlowOf(way) !== undefined)),
  );
  return others.reduce((best, way) => (missOf(way) < missOf(best) ? way : best), others.at(0) ?? now);
}
