export type ViewName = 'nodes' | 'edges' | 'prices' | 'bill' | 'limits' | 'profile' | 'frontier' | 'tree' | 'paths';

export const GROUPS = {
  network: 'Whole networks',
  plan: 'From one source to one sink',
  class: 'The six cases of the paper’s Table 1 (arXiv:2604.26882)',
  reduction: 'Why it is hard: three classic problems as networks',
};

export interface Example {
  readonly group: keyof typeof GROUPS;
  readonly title: string;
  readonly tag: string;
  /** What to notice. */
  readonly note: string;
  /** The view that shows it best. */
  readonly view?: ViewName;
}

export const EXAMPLES = {
  town: {
    group: 'network',
    title: 'A looped town with a fire flow',
    tag: 'Invented site, illustrative prices',
    note: 'An EPANET model, sized so that every hydrant can fight a fire.',
  },
  backbone: {
    group: 'network',
    title: 'A hydrogen backbone',
    tag: 'Illustrative corridors, demands and prices',
    note: 'Several ports serve many cities, through new pipes and reused gas pipes.',
  },
  village: {
    group: 'network',
    title: 'A pumped village scheme',
    tag: 'Invented site, illustrative prices',
    note: 'The lift of the pump and the pipes are chosen together, with twenty years of energy.',
  },
  grid: {
    group: 'network',
    title: 'A grid expansion',
    tag: 'Invented grid, illustrative prices',
    note: 'Which new circuits bring the power of the coast inland, with no line over its limit?',
  },
  hydrogen: {
    group: 'plan',
    title: 'Hydrogen from Wilhelmshaven to Munich',
    tag: 'Illustrative corridors and prices',
    note: 'Gas pipes can be reused at a fifth of the price, which is worth long detours; new pipes close the gaps.',
    view: 'profile',
  },
  water: {
    group: 'plan',
    title: 'A gravity main to the town tank',
    tag: 'Invented site, illustrative prices',
    note: 'No pump helps: the fall from the reservoir is all there is to spend on friction, so pressure follows the terrain.',
    view: 'profile',
  },
  dc: {
    group: 'plan',
    title: 'A DC link from Peterhead to Birmingham',
    tag: 'Illustrative corridors and prices',
    note: 'The voltage drop fixes the share of power that is lost, so more power takes more copper: the frontier shows at what cost.',
    view: 'frontier',
  },
  seriesParallel: {
    group: 'class',
    title: 'Series and parallel',
    tag: 'Size limits, both costs · NP-hard, with an FPTAS',
    note: 'The design is put together along the tree: point at a part of the tree to find it on the map.',
    view: 'tree',
  },
  fixedSizes: {
    group: 'class',
    title: 'A mesh of fixed sizes',
    tag: 'Size limits, fixed costs · APX-hard',
    note: 'Each edge is built whole or not at all, so cost climbs in steps and the design jumps as the bound moves.',
    view: 'frontier',
  },
  convex: {
    group: 'class',
    title: 'Pay only for size',
    tag: 'Size limits, variable costs · convex',
    note: 'With nothing to pay for opening an edge, the flow fills the cheapest route and then spills into the next.',
    view: 'frontier',
  },
  variableOnly: {
    group: 'class',
    title: 'Variable costs alone',
    tag: 'No size limits · one shortest path',
    note: 'Move the bound or the demand: every size changes, but the route never does.',
    view: 'bill',
  },
  fixedOnly: {
    group: 'class',
    title: 'Fixed costs alone',
    tag: 'No size limits · one shortest path',
    note: 'Size is free, so the cheapest route is built without resistance, and the bound does not matter.',
    view: 'bill',
  },
  twoCosts: {
    group: 'class',
    title: 'Fixed against variable cost',
    tag: 'No size limits · NP-hard, with an FPTAS',
    note: 'One path is best, but which? Raise the demand, and the choice moves to paths that cost more to open and less to widen.',
    view: 'paths',
  },
  knapsack: {
    group: 'reduction',
    title: 'Knapsack',
    tag: 'Parallel edges · Theorem 4.1',
    note: 'Each edge is an item. Those built are the items left behind: they must carry the weight that does not fit.',
    view: 'bill',
  },
  steiner: {
    group: 'reduction',
    title: 'Steiner tree',
    tag: 'Narrow drains · Theorem 5.1',
    note: 'Each terminal drains into the sink through an edge so narrow that all are needed, so the design must connect them all.',
    view: 'bill',
  },
  partition: {
    group: 'reduction',
    title: 'Partition',
    tag: 'A chain of choices · Theorem 5.3, corrected',
    note: 'Each pair of edges puts one number on the left or the right. The paths touch the line of least cost at an even split.',
    view: 'paths',
  },
} as const satisfies Record<string, Example>;

export type ExampleName = keyof typeof EXAMPLES;
export const FIRST_EXAMPLE: ExampleName = 'backbone';
