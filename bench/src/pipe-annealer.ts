// A peer for sizing water pipes: simulated annealing with a simulator in the loop, after Cunha and Sousa (1999).

export interface SizingProblem {
  /** For each pipe, the cost of each size, from the narrowest. */
  readonly costs: readonly (readonly number[])[];
  /** For each pipe, those that share a node with it. */
  readonly neighbours: readonly (readonly number[])[];
  readonly setSize: (pipe: number, size: number) => void;
  /** Simulates the sizes that are set. 0 if every limit holds. */
  readonly violation: () => number;
}

export interface Annealed {
  readonly cost: number;
  readonly sizes: readonly number[];
  readonly simulations: number;
  readonly runs: number;
}

/** Shares of the mean price of one step between the narrower sizes, which most pipes end at. */
const HOT = 1;
const COLD = 0.02;
/** A run cools over this many moves for each pipe, or over the time that is left. */
const MOVES_PER_PIPE = 20_000;
/** The penalty adapts so that about this share of the time is spent on feasible designs. */
const FEASIBLE_SHARE = 0.3;
const PENALTY_RATE = 1e-3;

/** A busy machine takes no time from the peer. */
function cpuSeconds(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1e6;
}

function createRandom(): () => number {
  let state = 1;
  return () => (state = (state * 48_271) % 2_147_483_647) / 2_147_483_647;
}

/** The cheapest feasible design that cooling runs find in some seconds, each from the widest sizes. */
export function annealSizes({ costs, neighbours, setSize, violation }: SizingProblem, seconds: number): Annealed {
  const random = createRandom();
  const below = (count: number): number => Math.floor(random() * count);
  const step = costs.reduce((sum, prices) => sum + (prices[2] - prices[0]) / 2, 0) / costs.length;
  const end = cpuSeconds() + seconds;
  const result = { cost: Infinity, sizes: [] as number[], simulations: 0, runs: 0 };

  /** One pipe a size up or down; or one up and another down, which keeps a design near its limits. */
  function drawMove(sizes: readonly number[]): (readonly [pipe: number, size: number])[] {
    const pipe = below(costs.length);
    const way = random() < 0.5 ? 1 : -1;
    const kind = random();
    const other = kind < 0.25 ? below(costs.length) : neighbours[pipe].at(below(neighbours[pipe].length));
    const first = [pipe, sizes[pipe] + way] as const;
    return kind >= 0.5 || other === undefined || other === pipe ? [first] : [first, [other, sizes[other] - way]];
  }

  function cool(): void {
    const start = cpuSeconds();
    const sizes = costs.map((prices) => prices.length - 1);
    sizes.forEach((size, pipe) => setSize(pipe, size));
    let cost = sizes.reduce((sum, size, pipe) => sum + costs[pipe][size], 0);
    let [excess, penalty] = [violation(), step];
    for (let move = 0, progress = 0; progress < 1; move++) {
      progress = Math.max(move / (MOVES_PER_PIPE * costs.length), (cpuSeconds() - start) / (end - start));
      const change = Math.exp(PENALTY_RATE * (excess > 0 ? FEASIBLE_SHARE : FEASIBLE_SHARE - 1));
      penalty = Math.min(Math.max(penalty * change, 1e-3 * step), 1e6 * step);
      const changes = drawMove(sizes);
      if (changes.some(([pipe, size]) => size < 0 || size >= costs[pipe].length)) continue;
      const rise = changes.reduce((sum, [pipe, size]) => sum + costs[pipe][size] - costs[pipe][sizes[pipe]], 0);
      const allowed = penalty * excess - step * HOT * (COLD / HOT) ** progress * Math.log(random());
      // A move that its price alone rules out needs no simulation.
      if (rise > allowed) continue;
      for (const [pipe, size] of changes) setSize(pipe, size);
      const next = violation();
      result.simulations++;
      if (next === 0 && cost + rise < result.cost) {
        [result.cost, result.sizes] = [cost + rise, sizes.slice()];
        for (const [pipe, size] of changes) result.sizes[pipe] = size;
      }
      if (rise + penalty * next <= allowed) {
        for (const [pipe, size] of changes) sizes[pipe] = size;
        [cost, excess] = [cost + rise, next];
      } else for (const [pipe] of changes) setSize(pipe, sizes[pipe]);
    }
  }

  for (; cpuSeconds() < end; result.runs++) cool();
  return result;
}
