import type { Curve, ElementRules } from '@pbnd/potential-flow';
import type { Law } from './law.js';
import { makeRegime, type EndLimit, type Regime, type Status } from './question.js';

/** A pump's or valve's curve, added to the edge's own law or offset. */
class CurveLaw implements Law {
  readonly breaks: readonly number[];
  readonly isStrict: boolean;

  constructor(
    private readonly curve: Curve,
    private readonly own: Law | number,
  ) {
    const breaks = new Set([0, ...(curve.corners ?? []), ...(typeof own === 'number' ? [] : own.breaks)]);
    this.breaks = [...breaks].sort((first, second) => first - second);
    const drops = this.breaks.map((flow) => this.drop(flow));
    this.isStrict = drops.every((drop, at) => at === 0 || drop > drops[at - 1]);
  }

  drop(flow: number): number {
    if (!Number.isFinite(flow)) return flow;
    return this.curve.loss(flow) + (typeof this.own === 'number' ? this.own : this.own.drop(flow));
  }

  slope(flow: number): number {
    return this.curve.slope(flow) + (typeof this.own === 'number' ? 0 : this.own.slope(flow, this.own.drop(flow)));
  }

  /** By bisection, as the curve may be level in parts. */
  flowAt(drop: number): number {
    if (!Number.isFinite(drop)) return drop;
    const sign = drop < this.drop(0) ? -1 : 1;
    let [near, far] = [0, sign * this.curve.typicalFlow];
    while (sign * this.drop(far) < sign * drop) [near, far] = [far, 4 * far];
    for (let step = 0; step < 60 && Number.isFinite(far); step++) {
      const middle = (near + far) / 2;
      if (sign * this.drop(middle) < sign * drop) near = middle;
      else far = middle;
    }
    return far;
  }

  shapeAt(flow: number): 'bent' | 'wavy' {
    return typeof this.own === 'number' || (this.curve.isConvex && this.own.shapeAt(flow) !== 'wavy') ? 'bent' : 'wavy';
  }
}

/** The set point's gap is at most 0 (`sign` 1) or at least 0 (−1). A limit on the difference is one on the drop. */
function gapLimit({ tail, head, most }: EndLimit, sign: number): Partial<Regime> {
  if (tail + head !== 0) return { endLimits: [{ tail: sign * tail, head: sign * head, most: sign * most }] };
  return sign * tail > 0 ? { maxDrop: most / tail } : { minDrop: most / tail };
}

function meet(...parts: readonly Partial<Regime>[]): Regime {
  const regimes = parts.map(makeRegime);
  return makeRegime({
    minFlow: Math.max(...regimes.map(({ minFlow }) => minFlow)),
    maxFlow: Math.min(...regimes.map(({ maxFlow }) => maxFlow)),
    minDrop: Math.max(...regimes.map(({ minDrop }) => minDrop)),
    maxDrop: Math.min(...regimes.map(({ maxDrop }) => maxDrop)),
    law: regimes.find(({ law }) => law)?.law,
    endLimits: regimes.flatMap(({ endLimits }) => endLimits),
  });
}

/**
 * The statuses of a pump or valve that runs by itself, as regimes: open, holding its set point, and with its flow held
 * at either end. `plain` is the edge without the element, with the user's limits.
 */
export function elementRegimes(element: ElementRules, plain: Regime): Regime[] {
  const { leastFlow, mostFlow, curve } = element;
  const law = curve ? new CurveLaw(curve, plain.law ?? plain.minDrop) : plain.law;
  const dropAt = (flow: number): number => law?.drop(flow) ?? plain.minDrop;
  const flows = { minFlow: leastFlow, maxFlow: mostFlow };
  const open = { ...flows, ...(law ? { law } : { minDrop: plain.minDrop, maxDrop: plain.minDrop }) };
  const atLeast = { minFlow: leastFlow, maxFlow: leastFlow };
  const isNotPushed = { maxDrop: dropAt(leastFlow) };
  const ways: [Regime, Omit<Status, 'own'>?][] = [];
  if (element.setPoint === undefined) {
    ways.push([meet(open)], [meet(atLeast, isNotPushed)]);
  } else {
    const { atTail, atHead, level, boosts } = element.setPoint;
    const setPoint = { tail: atTail, head: atHead, most: level };
    const [isShort, isPast] = [gapLimit(setPoint, 1), gapLimit(setPoint, -1)];
    const working = boosts ? { maxDrop: dropAt(mostFlow) } : { minDrop: dropAt(leastFlow) };
    const throttle = law && { law, sense: boosts ? -1 : 1 };
    ways.push([meet(open, boosts ? isPast : isShort)], [meet(flows, working, isShort, isPast), { setPoint, throttle }]);
    if (boosts) ways.push([meet(atLeast, isNotPushed, isPast)]);
    else ways.push([meet(atLeast, isNotPushed)], [meet(atLeast, isPast)]);
  }
  ways.push([meet({ minFlow: mostFlow, maxFlow: mostFlow, minDrop: dropAt(mostFlow) })]);
  const limits = { minFlow: plain.minFlow, maxFlow: plain.maxFlow, endLimits: plain.endLimits };
  return ways
    .filter(([own]) => own.minFlow < Infinity && own.maxFlow > -Infinity)
    .map(([own, status]) => ({ ...meet(own, limits), status: { own, ...status } }));
}
