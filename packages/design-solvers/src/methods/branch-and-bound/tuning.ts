// Every constant that steers the search. None can make a bound false or a design infeasible; margins for rounding, which
// could, stay beside their sums. "Work" is counted in units that take about as long as shifting flow on one link.

/** After how much work on the proof each further means comes in, so that easy problems need none of them. */
export interface Schedule {
  readonly neighbourhoods: number;
  readonly review: number;
  readonly grid: number;
  /** With this many links, annealing and soft grids come in the place of the first grid: branching on it is too slow. */
  readonly meshLinks: number;
}

export const SCHEDULE: Schedule = { neighbourhoods: 3e5, review: 1e6, grid: 4e6, meshLinks: 500 };

export const PORTFOLIO = {
  /** The prover with the highest bound gets this many times the work of each other one, which may yet overtake it. */
  leaderWeight: 5,
  /** A review solves the root again, so it waits until the proof has taken this many times the root's work. */
  rootsPerReview: 3,
  /** Fixing by reduced costs needs closer duals than branching does. */
  dualAccuracy: 1e-3,
  /** The flow tree starts afresh, and so loses its nodes, only if fixing leaves at most this share of the options. */
  restartShare: 0.7,
  /** About how many bytes the open nodes of one search may take. */
  frontierBytes: 2 ** 27,
} as const;

export const MERGING = {
  /** Longer lists would slow every step of the search by more than they tighten its bound. */
  maxOptions: 128,
  /** Most pairs of options are dominated, so two lists with this many pairs may still merge into a short one. */
  maxCombinations: 16 * 128,
  /** A round merges one level of nesting; deeper levels stay apart, which keeps the time linear. */
  maxRounds: 16,
} as const;

export const RELAXATION = {
  /** Limits that only end a stalled iteration: prices tried, shortest paths a price, corrections of one step. */
  maxPrices: 80,
  maxRounds: 200,
  maxCorrections: 24,
  /** A round that gains less than this share of its gap halves the least saving taken, by at most `mostCare` in all. */
  stall: 1e-4,
  mostCare: 256,
  /** After this many sweeps over the cycles, new routes gain more than further balancing. */
  maxSweeps: 4,
  /** The logarithm of the largest factor between one price and the next: a first guess may be far off. */
  maxStride: 4,
  /** A guess at how much the logarithm of the energy falls with that of the price. */
  elasticity: 0.3,
  /** A link that is about to run dry hinders a cycle as a sharply curved one does. */
  dryWeight: 0.03,
} as const;

export const FLOW_TREE = {
  /** The share of its distance to the cutoff by which a node's bound may fall short: more nodes are cheaper than exact ones. */
  accuracy: 0.02,
  /** Enough for a first design, which a large network would otherwise be slow to give. */
  roughAccuracy: 2,
  /** A link's pseudo-costs are trusted after this many trials of each branch, as each trial costs two nodes. */
  reliable: 1,
  /** For the same reason, only this many splits of a node are looked at. */
  maxCandidates: 6,
  /** Dives find designs but do not raise the bound, so they get one part in five. */
  restPerDive: 4,
} as const;

export const CONNECTION = {
  /** The arcs that the test for bottlenecks may look at. Stopping early only finds fewer. */
  maxWork: 2e7,
} as const;

export const GRID = {
  /** A grid may lose this share of the gap allowed, but need not lose less than the second share of the cost. */
  lossOfGap: 0.2,
  lossOfCost: 6e-4,
  /** Coarser grids lose more than they gain; a sweep's time grows with the steps squared. */
  leastSteps: 12,
  mostSteps: 160,
  /** Labels on all links together, to bound memory. */
  mostLabels: 2e6,
  /** A node keeps this much of its costs for each share that it passes on; keeping none jams the messages sooner. */
  keptShare: 0.3,
  /** Sweeps end when one gains less than this share of the distance to the cutoff. The root's gain serves every node. */
  rootStall: 0.005,
  nodeStall: 0.03,
  maxSweeps: 100,
  /** Each price tried takes sweeps of its own, and the messages survive only a small stride in its logarithm. */
  priceTrials: 3,
  maxStride: 0.25,
  /** Its dives give better designs than the flow tree's, so they get one part in three. */
  restPerDive: 2,
  /** A whole flow is read off in this many stages, between which the later nodes adapt. */
  commitStages: 24,
  /** Regrets within this share of the distance to the cutoff are about equal. */
  nearTie: 0.02,
  /** Pairs of labels that take as long as one unit of work. */
  pairsPerWork: 10,
} as const;

/** Temperatures and costs are shares of the priced cost of a typical link in use. */
export const SOFT_GRID = {
  /** The share of the cost that each grid in turn may lose, and its rounds: a coarse one gives most of the bound soon. */
  stages: [
    { loss: 0.008, rounds: 15 },
    { loss: 0.002, rounds: 30 },
    { loss: 0.001, rounds: 60 },
  ],
  /** Steps times links, to bound memory; and steps, to bound the time at one node. */
  mostLabels: 6e6,
  mostSteps: 400,
  /** The optimum lies some per cent above the convex bound, and its price and potentials above the convex ones. */
  markup: 1.04,
  /** Labels dearer than a link's cheapest by this are not listed. At 1 they begin to lower the bound. */
  margin: 1.5,
  /** Hotter rounds only blur what the convex potentials already know; colder ones jam. */
  hot: 0.005,
  cold: 0.0004,
  /** Above about 0.7 the messages swing. The first rounds' changes are too large to repeat. */
  momentum: 0.6,
  calmRounds: 3,
  /** A proof takes about as long as a round. */
  roundsPerProof: 5,
  /** Labels with more regret than this many temperatures have no weight worth the time. */
  mostRegret: 80,
  /** How far such labels may sink at one end of their link. */
  depth: 0.4,
  /** A node doubles its window at most this often in one visit. */
  windowTrials: 12,
  /** A node takes microseconds, and reading the clock nearly as long. */
  nodesPerPoll: 16,
} as const;

/** Temperatures and costs are shares of the priced cost of a typical link in use. */
export const DECIMATION = {
  /** Times the work of the proof, which by then has little left to gain. It falls after so many runs, which gain less and less. */
  workShare: 1.5,
  patience: 12,
  /** Runs take these in turn. Warmer than the bound's, so that near ties stay undecided for longer. */
  temperatures: [0.003, 0.006],
  /** Rounds before the first push, and in all. */
  calmRounds: 8,
  mostRounds: 400,
  /** The first push, its growth in each round, and its factor in each later run: slower pushes give better designs. */
  push: 0.0005,
  growth: 0.1,
  slowing: 0.85,
  /** Later runs begin with random favours of this size, and so end elsewhere. */
  noise: 0.01,
  /** The price follows the logarithm of the energy by this share, up to `mostExcess`. */
  priceDrift: 0.15,
  mostExcess: 0.1,
  /** Messages lag behind the pushes and understate the energy, and a design that passes its limit is of no use. */
  energy: 0.97,
  /** A link is decided if its chance is this near to 0 or 1. A search takes over the last share of links that are not. */
  doubt: 0.03,
  undecided: 0.035,
} as const;

export const NEIGHBOURHOODS = {
  /** Nodes in a region. It grows while searches finish, and shrinks faster when they do not. */
  leastRegion: 4,
  firstRegion: 12,
  growth: 1.1,
  shrinkage: 0.85,
  /** While searches pay, they get this many times the work of the proof; half of that after `patience` that do not. */
  workShare: 2,
  patience: 4,
  /** A search pays if it lowers the cost by this share, and looks only for gains of the second. */
  worthwhile: 1e-4,
  leastGain: 2e-4,
  /** The work allowed for a region, and for the links on which two flows differ, which are rarer and richer. */
  regionWork: 3e5,
  crossingWork: 1.5e6,
  /** What it takes to compact a domain, for each of its links. */
  setupWork: 50,
} as const;

/** Temperatures are shares of the mean priced cost of a link in use. */
export const ANNEALING = {
  /** Rounds start from these in turn. Above about 0.1 the relaxed flow's routes melt, and freeze into worse ones. */
  heats: [0.04, 0.06, 0.025],
  /** Little changes below this, so the temperature falls from it to none in the last share `quench` of the steps. */
  cold: 0.01,
  quench: 0.05,
  /** Rounds differ by more than a longer one gains, so they grow slowly. */
  firstSteps: 500,
  growth: 1.2,
  /** Times the work of the proof: on a large mesh design and bound are about equally far from the optimum. */
  workShare: 1,
  /** Sweeps over the short cycles take as long as the one over the cycles in use, with its trials for each. */
  sweepsPerStep: 4,
  balancingTrials: 4,
  /** The share of moves that take a link's whole flow, and so can save its fixed cost. */
  wholeShare: 0.5,
  /** The price follows the logarithm of the energy, up to `mostExcess`: at once, and by this share for good. */
  priceDrift: 0.08,
  mostExcess: 0.2,
  /** At a network's very limit no price is high enough, so it stays within this factor of the first. */
  priceRange: 30,
  /** Warm designs are offered only in case the run is stopped. */
  stepsPerOffer: 32,
  /** Cycles through each link, and the arcs looked at to find one: long cycles make poor moves. */
  cyclesPerLink: 2,
  arcsPerCycle: 600,
  /** Cycles without flow that take as long as one unit of work. */
  cyclesPerWork: 4,
} as const;
