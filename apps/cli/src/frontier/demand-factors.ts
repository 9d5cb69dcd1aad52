import { InputError, quote, type Attributes } from '@pbnd/graph';
import type { SerializedGraph } from 'graphology-types';

const MOST_POINTS = 10_000;
const BALANCES = ['balance', 'minBalance', 'maxBalance'];
const [LEAST, MOST] = [0.25, 1.75];

/** Evenly spaced factors on all demands, by default either side of 1. */
export function demandFactors(range: {
  readonly from?: number;
  readonly to?: number;
  readonly points?: number;
}): number[] {
  const { points = 13 } = range;
  if (!Number.isInteger(points) || points < 2 || points > MOST_POINTS) {
    throw new InputError(`must be a whole number from 2 to ${MOST_POINTS}, not ${quote(points)}`, {
      field: '--points',
    });
  }
  const from = range.from ?? (range.to !== undefined && range.to <= LEAST ? (range.to * LEAST) / MOST : LEAST);
  const to = range.to ?? (from >= MOST ? (from * MOST) / LEAST : MOST);
  const factors = Array.from({ length: points }, (_, index) => from + ((to - from) * index) / (points - 1));
  return [...new Set(factors.map((factor) => Number(factor.toPrecision(12))))].sort((a, b) => a - b);
}

/** Given balances scale, and so does the range of a node that can only draw. What a supply can give stays. */
function scaleNode(node: Attributes, base: Attributes, factor: number): Attributes {
  const scaled = { ...base, ...node };
  const { minBalance, maxBalance } = scaled;
  const isDemand = typeof maxBalance === 'number' && (maxBalance <= 0 || maxBalance === minBalance);
  for (const name of isDemand ? BALANCES : ['balance']) {
    const value = scaled[name];
    if (typeof value === 'number') scaled[name] = value * factor;
  }
  return scaled;
}

/** A valid network question with all its demands, and the supplies that are given, multiplied by a factor. */
export function withDemandFactor(graph: SerializedGraph, factor: number): SerializedGraph {
  const balances = new Map(
    graph.nodes.map(({ key, attributes = {} }) => [
      key,
      Object.fromEntries(Object.entries(attributes).filter(([name]) => BALANCES.includes(name))),
    ]),
  );
  const scenarios = (graph.attributes.scenarios as { nodes?: Attributes[] }[] | undefined)?.map((scenario) => ({
    ...scenario,
    nodes: scenario.nodes?.map((node) => scaleNode(node, balances.get(String(node.key)) ?? {}, factor)),
  }));
  return {
    ...graph,
    attributes: { ...graph.attributes, scenarios },
    nodes: graph.nodes.map(({ key, attributes = {} }) => ({ key, attributes: scaleNode(attributes, {}, factor) })),
  };
}
