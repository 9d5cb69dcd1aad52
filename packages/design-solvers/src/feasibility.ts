import { quote, type DesignInstance, type Infeasible } from '@pbnd/graph';
import { FEASIBILITY_FACTOR, type Problem } from './problem.js';
import { simulate } from './simulate.js';

export type Infeasibility = Pick<Infeasible, 'status' | 'reason' | 'leastPotentialDrop' | 'greatestDemand'>;

export function unreachableSink({ graph, source, sink, maxConductance }: DesignInstance): Infeasibility {
  const ends = `the source ${quote(graph.nodeKeys[source])} to the sink ${quote(graph.nodeKeys[sink])}`;
  const forbidden = maxConductance.includes(0) ? ' (edges whose conductance is limited to 0 do not count)' : '';
  const reason = `No chain of connections leads from ${ends}${forbidden}.`;
  return { status: 'infeasible', reason, leastPotentialDrop: Infinity, greatestDemand: 0 };
}

/** Six digits, rounded in the direction in which the advice still holds. */
function shorten(value: number, direction: 1 | -1): number {
  const nearest = Number(value.toPrecision(6));
  if (direction * (nearest - value) >= -1e-12 * value) return nearest;
  return Number((nearest + direction * 10 ** (Math.floor(Math.log10(value)) - 5)).toPrecision(6));
}

/**
 * Whether `meetsBound` holds with every edge at its largest, leaving out those on which that would cost infinitely much.
 * A bound that is only approached, as a priced edge grows without limit, is not met.
 */
export function isMetAtFiniteCost(
  { maxConductance, variableCost }: Pick<Problem, 'maxConductance' | 'variableCost'>,
  meetsBound: (conductance: Float64Array) => boolean,
): boolean {
  return meetsBound(maxConductance.map((most, edge) => (most === Infinity && variableCost[edge] > 0 ? 0 : most)));
}

/** Why no design meets the bound, or undefined if one does. Building more never raises the drop (Lemma 2.3). */
export function findInfeasibility(instance: DesignInstance, problem: Problem): Infeasibility | undefined {
  const { maxConductance, resistanceBound, exponent } = problem;
  if (maxConductance.every((most) => most === Infinity)) return undefined;
  const { resistance } = simulate(problem, exponent, maxConductance);
  if (resistance < resistanceBound * (1 - 1e-12)) return undefined;
  const onTheBound = resistance <= resistanceBound * FEASIBILITY_FACTOR;
  const meetsBound = (design: Float64Array): boolean =>
    simulate(problem, exponent, design).resistance <= resistanceBound * FEASIBILITY_FACTOR;
  if (onTheBound && isMetAtFiniteCost(problem, meetsBound)) return undefined;

  const { potentialBound, demand } = instance;
  const leastPotentialDrop = resistance * demand ** exponent;
  const greatestDemand = (potentialBound / resistance) ** (1 / exponent);
  const reason = onTheBound
    ? `The bound of ${potentialBound} is only approached as a connection grows without limit; any larger bound can be met.`
    : `Even with everything built, the potential drop exceeds the bound of ${potentialBound}. A bound of ` +
      `${shorten(leastPotentialDrop, 1)} or a demand of ${shorten(greatestDemand, -1)} could be met.`;
  return { status: 'infeasible', reason, leastPotentialDrop, greatestDemand };
}
