import { traceFrontier, type Frontier } from '@pbnd/design-solvers';
import { InputError } from '@pbnd/graph';
import { readDial, turnDial } from '../work/dials.js';
import type { Work } from '../work/work.js';
import { compile } from './compile.js';

export type FrontierDial = 'demand' | 'potentialBound' | 'growth';

export interface FrontierInput {
  readonly work: Work;
  readonly dial: FrontierDial;
  /** In the unit of the dial. */
  readonly values: readonly number[];
}

export interface PlottedPoint {
  readonly value: number;
  /** `Infinity` where no design is known. */
  readonly cost: number;
  /** `Infinity` where there is none. */
  readonly lowerBound: number;
  /** Keys of the user's edges. */
  readonly edges: readonly string[];
}

const SECONDS_PER_POINT = 2;

async function solvePoint(work: Work, value: number, signal?: AbortSignal): Promise<PlottedPoint> {
  try {
    const { answer } = await compile(work);
    const { report } = await answer({ epsilon: work.epsilon ?? 0.01, timeLimit: SECONDS_PER_POINT, signal });
    const { cost = Infinity, lowerBound = report.status === 'infeasible' ? Infinity : 0, pipes } = report;
    return { value, cost, lowerBound, edges: pipes.flatMap(({ kind, corridor }) => (kind === 'new' ? corridor : [])) };
  } catch (error) {
    if (!(error instanceof InputError) || error.facts?.fault !== 'out-of-reach') throw error;
    return { value, cost: Infinity, lowerBound: Infinity, edges: [] };
  }
}

export async function findFrontier(
  { work, dial, values }: FrontierInput,
  report: (points: PlottedPoint[]) => void,
  signal?: AbortSignal,
): Promise<PlottedPoint[]> {
  const { graph, edgeOf, wholeNetwork } = await compile(work);
  // Here the instance does not hold all that is asked, so each point is a study of its own.
  if (wholeNetwork || dial === 'growth' || (work.kind === 'study' && work.study.medium === 'water')) {
    const points: PlottedPoint[] = [];
    for (const value of values) {
      if (signal?.aborted) break;
      points.push(await solvePoint(turnDial(work, dial, value), value, signal));
      report(points);
    }
    return points;
  }
  // A plan's demand reaches the solver in another unit.
  const scale = Number(graph.getAttribute(dial)) / readDial(work, dial).value;
  const dialValues = new Map(values.map((value) => [value * scale, value]));
  const plot = ({ points }: Frontier): PlottedPoint[] =>
    points.map((point) => ({
      value: dialValues.get(point[dial]) as number,
      cost: point.cost,
      lowerBound: point.lowerBound,
      edges: point.result.edges?.map(({ key }) => edgeOf(key)) ?? [],
    }));
  return plot(
    traceFrontier(graph, {
      vary: dial,
      values: [...dialValues.keys()],
      epsilon: work.epsilon,
      timeLimit: SECONDS_PER_POINT,
      onPoint: (frontier) => report(plot(frontier)),
    }),
  );
}
