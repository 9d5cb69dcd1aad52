import {
  InputError,
  quote,
  readDesignInstance,
  requireNumber,
  type DesignAttributes,
  type DesignInstance,
} from '@pbnd/graph';
import type { AbstractGraph } from 'graphology-types';
import { simulate } from '../simulate.js';

/** What one point of a frontier asks of the network. */
export interface FrontierDuty {
  readonly potentialBound: number;
  readonly demand: number;
}

/** Where a frontier has its points. The graph's own attributes may be overridden here. */
export interface FrontierRange extends Partial<DesignAttributes> {
  /** Default: `potentialBound`. */
  readonly vary?: keyof FrontierDuty;
  /** Default: around the instance's own value, and short of what the network cannot do. */
  readonly from?: number;
  readonly to?: number;
  /** Demands are spaced evenly, and bounds in equal ratios. Default: 13. */
  readonly points?: number;
  /** The bounds or demands themselves, in place of `from`, `to` and `points`. */
  readonly values?: readonly number[];
}

const MOST_POINTS = 10_000;
/** Nearer to the greatest demand than this, nearly everything is built and the rest of the curve looks flat. */
const HIGHEST_LOAD = 0.9;

/** The easiest and the hardest value, which lie either side of the instance's own if the network allows. */
function defaultEnds(instance: DesignInstance, vary: keyof FrontierDuty): [easy: number, hard: number] {
  const { graph, source, sink, exponent, maxConductance, potentialBound, demand } = instance;
  const { resistance } = simulate({ ...graph, source, sink }, exponent, maxConductance);
  const spare = resistance < Infinity ? (potentialBound / resistance) ** (1 / exponent) / demand : Infinity;
  const mostLoad = spare >= 1 ? Math.max(1, HIGHEST_LOAD * spare) : HIGHEST_LOAD * spare;
  if (vary === 'demand') return [(demand * Math.min(1, mostLoad)) / 4, demand * Math.min(1.75, mostLoad)];
  const leastBound = potentialBound / mostLoad ** exponent;
  return [4 * Math.max(potentialBound, leastBound), Math.max(potentialBound / 4, leastBound)];
}

function readEnds(instance: DesignInstance, vary: keyof FrontierDuty, range: FrontierRange): [number, number] {
  const [from, to] = (['from', 'to'] as const).map((field) =>
    range[field] === undefined ? undefined : requireNumber(range[field], 'positive', { field }),
  );
  if (from !== undefined && to !== undefined) return [from, to];
  const [least, most] = defaultEnds(instance, vary).sort((a, b) => a - b);
  if (from !== undefined) return [from, most > from ? most : (from * most) / least];
  return to === undefined ? [least, most] : [least < to ? least : (to * least) / most, to];
}

function spreadValues(instance: DesignInstance, vary: keyof FrontierDuty, range: FrontierRange): number[] {
  const { points = 13 } = range;
  if (!Number.isInteger(points) || points < 2 || points > MOST_POINTS) {
    throw new InputError(`must be a whole number from 2 to ${MOST_POINTS}, not ${quote(points)}`, { field: 'points' });
  }
  const [from, to] = readEnds(instance, vary, range);
  const between = Array.from({ length: points - 2 }, (_, index) => {
    const share = (index + 1) / (points - 1);
    const value = vary === 'demand' ? from + share * (to - from) : from ** (1 - share) * to ** share;
    return Number(value.toPrecision(12));
  });
  return [from, ...between, to];
}

function readValues({ values, from, to, points }: FrontierRange): number[] {
  const field = 'values';
  if ((from ?? to ?? points) !== undefined)
    throw new InputError('cannot be combined with from, to or points', { field });
  if (!Array.isArray(values) || values.length === 0 || values.length > MOST_POINTS) {
    throw new InputError(`must be a list of 1 to ${MOST_POINTS} numbers`, { field });
  }
  return values.map((value) => requireNumber(value, 'positive', { field }));
}

/** The points of a frontier, by rising value. Each is a set of options for `solveDesign`. */
export function frontierDuties(graph: AbstractGraph, range: FrontierRange = {}): FrontierDuty[] {
  const { vary = 'potentialBound' } = range;
  if (!['potentialBound', 'demand'].includes(vary)) {
    throw new InputError(`must be "potentialBound" or "demand", not ${quote(vary)}`, { field: 'vary' });
  }
  const instance = readDesignInstance(graph, range);
  const { potentialBound, demand } = instance;
  const values = range.values === undefined ? spreadValues(instance, vary, range) : readValues(range);
  return [...new Set(values)].sort((a, b) => a - b).map((value) => ({ potentialBound, demand, [vary]: value }));
}
