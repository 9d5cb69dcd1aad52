import { rangeOf } from '../writers/markup.js';
import { axisFor, type Axis } from '../writers/markup.js';

export interface CostCurvePoint {
  readonly value: number;
  /** `Infinity` where there is no design. */
  readonly cost: number;
  /** `Infinity` where there can be none. */
  readonly lowerBound: number;
}

/** Cost against one quantity, ready to be drawn. */
export interface CostCurve {
  readonly title: string;
  /** Of the axes, with their units. */
  readonly valueTitle: string;
  readonly costTitle: string;
  readonly points: readonly CostCurvePoint[];
}

/** Positive values that span more than this factor are drawn on a logarithmic axis. */
const WIDEST_LINEAR_RATIO = 200;

export function sortedPoints({ points }: CostCurve): CostCurvePoint[] {
  return points.toSorted((a, b) => a.value - b.value);
}

export function valueAxis({ points }: CostCurve, from: number, to: number): Axis {
  const [least, most] = points.length > 0 ? rangeOf(points.map(({ value }) => value)) : [0, 1];
  if (!(least > 0 && most > WIDEST_LINEAR_RATIO * least)) return axisFor(least, most, from, to);
  const { ticks, place } = axisFor(Math.log10(least), Math.log10(most), from, to);
  return {
    ticks: ticks.filter(Number.isInteger).map((exponent) => 10 ** exponent),
    place: (value) => place(Math.log10(value)),
  };
}

/** It starts at 0, so that heights compare as costs do. */
export function costAxis({ points }: CostCurve, from: number, to: number): Axis {
  const [, most] = rangeOf(points.flatMap(({ cost, lowerBound }) => [cost, lowerBound]).filter(Number.isFinite));
  return axisFor(0, most > 0 ? 1.04 * most : 1, from, to);
}
