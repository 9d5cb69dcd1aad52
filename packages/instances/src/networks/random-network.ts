import { createGraph } from '@pbnd/graph';
import type { AbstractGraph } from 'graphology-types';
import { createDraw, shorten } from '../random/draw.js';
import { requireChoice, requireWhole } from '../random/options.js';
import type { Draft, Request } from './draft.js';
import { gasExpansion, openLayout } from './gas.js';
import { gridExpansion } from './power.js';
import { branchedScheme, loopedTown } from './water.js';

export const NETWORK_FAMILIES = [
  'water-tree',
  'water-town',
  'hydrogen-layout',
  'power-expansion',
  'gas-expansion',
] as const;
export type NetworkFamily = (typeof NETWORK_FAMILIES)[number];

export interface RandomNetworkOptions {
  /** About how many corridors; in an expansion each may hold an existing edge and a candidate. Default: 30. */
  readonly edges?: number;
  /** The usual demands, and then peaks in different places. Default: 1. */
  readonly scenarios?: number;
  /** A whole number from 0 to 2^32 − 1. Default: 1. */
  readonly seed?: number;
}

const MOST_EDGES = 200_000;
/** Each scenario lists every demand. */
const MOST_EDGES_TIMES_SCENARIOS = 2_000_000;

const DRAFTS: Record<NetworkFamily, (request: Request) => Draft> = {
  'water-tree': branchedScheme,
  'water-town': loopedTown,
  'hydrogen-layout': openLayout,
  'power-expansion': gridExpansion,
  'gas-expansion': gasExpansion,
};

/**
 * A random question for `designNetwork`, the same for the same arguments. It is feasible, as its limits are set from a
 * reference design. The graph attribute `description` names its units.
 */
export function randomNetwork(family: NetworkFamily, options: RandomNetworkOptions = {}): AbstractGraph {
  const edges = requireWhole(options.edges ?? 30, 2, MOST_EDGES, 'edges');
  const scenarios = requireWhole(
    options.scenarios ?? 1,
    1,
    Math.floor(MOST_EDGES_TIMES_SCENARIOS / edges),
    'scenarios',
  );
  const seed = requireWhole(options.seed ?? 1, 0, 2 ** 32 - 1, 'seed');
  const draft = DRAFTS[requireChoice(family, NETWORK_FAMILIES, 'family')]({ edges, scenarios, draw: createDraw(seed) });
  const [usual, ...peaks] = draft.demands;
  const keyOf = (node: number): string => (node < draft.region.supplies ? `supply${node}` : `n${node}`);

  const graph = createGraph('directed');
  draft.region.points.forEach(({ x, y }, node) => {
    const demand = usual[node] > 0 ? { balance: -usual[node] } : {};
    graph.addNode(keyOf(node), { x: shorten(x, 7), y: shorten(y, 7), ...demand, ...draft.nodes[node] });
  });
  for (const { key, link, attributes } of draft.edges)
    graph.addEdgeWithKey(key, keyOf(link.from), keyOf(link.to), attributes);
  const others = peaks.map((demands, index) => ({
    name: `peak ${index + 1}`,
    nodes: demands.flatMap((demand, node) => (demand > 0 ? { key: keyOf(node), balance: -demand } : [])),
  }));
  return graph.replaceAttributes({
    name: `${family}-${edges}${scenarios > 1 ? `x${scenarios}` : ''}-seed${seed}`,
    ...draft.attributes,
    ...(scenarios > 1 && { scenarios: [{ name: 'usual' }, ...others] }),
  });
}
