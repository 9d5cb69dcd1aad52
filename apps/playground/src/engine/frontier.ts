import { traceFrontier, type Frontier } from '@pbnd/design-solvers';
import { readDial } from '../work/dials.js';
import type { Work } from '../work/work.js';
import { compile } from './compile.js';

export type FrontierDial = 'demand' | 'potentialBound';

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

export function findFrontier(
  { work, dial, values }: FrontierInput,
  report: (points: PlottedPoint[]) => void,
): PlottedPoint[] {
  const { graph, edgeOf } = compile(work);
  // A plan's demand reaches the solver in another unit.
  const scale = Number(graph.getAttribute(dial)) / readDial(work.terms, dial).value;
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
