/**
 * The least cost as a function of a potential: `cost[i]` from `from[i]` up to `from[i + 1]`. It is infinite below the
 * first step, and the last step is infinite too.
 */
export interface Steps {
  readonly from: Float64Array;
  readonly cost: Float64Array;
}

export const IMPOSSIBLE: Steps = { from: new Float64Array(0), cost: new Float64Array(0) };

export function freeBetween(low: number, high: number): Steps {
  return low < high ? { from: Float64Array.of(low, high), cost: Float64Array.of(0, Infinity) } : IMPOSSIBLE;
}

/** The index of the step that holds this potential, or −1. */
export function stepAt({ from }: Steps, potential: number): number {
  let low = -1;
  for (let high = from.length; high - low > 1;) {
    const middle = (low + high) >> 1;
    if (from[middle] <= potential) low = middle;
    else high = middle;
  }
  return low;
}

/** How a function is moved before it is combined with another. */
export interface Move {
  readonly shift: number;
  readonly surcharge: number;
}

export const UNMOVED: Move = { shift: 0, surcharge: 0 };

/** The pointwise sum or minimum of two functions, the second of them moved. It is written to `room` if it fits there. */
export function combine(
  first: Steps,
  second: Steps,
  how: 'sum' | 'least',
  { shift, surcharge }: Move,
  room?: Float64Array,
): Steps {
  const firstCount = first.from.length;
  const secondCount = second.from.length;
  const costs = firstCount + secondCount;
  const numbers = room && room.length >= 2 * costs ? room : new Float64Array(2 * costs);
  const adds = how === 'sum';
  let count = 0;
  let one = Infinity;
  let other = Infinity;
  let last = Infinity;
  for (let i = 0, j = 0; i < firstCount || j < secondCount;) {
    const here = i < firstCount ? first.from[i] : Infinity;
    const there = j < secondCount ? second.from[j] + shift : Infinity;
    const from = here < there ? here : there;
    if (i < firstCount && here === from) one = first.cost[i++];
    if (j < secondCount && there === from) other = second.cost[j++] + surcharge;
    const cost = adds ? one + other : one < other ? one : other;
    if (cost === last) continue;
    numbers[count] = from;
    numbers[costs + count++] = last = cost;
  }
  return { from: numbers.subarray(0, count), cost: numbers.subarray(costs, costs + count) };
}

/** The least value within `width` below each potential: for an edge whose drop the operator chooses. */
export function spread(steps: Steps, width: number): Steps {
  const { from, cost } = steps;
  const envelope = (first: number, end: number): Steps => {
    const middle = (first + end) >> 1;
    if (end - first > 1) return combine(envelope(first, middle), envelope(middle, end), 'least', UNMOVED);
    if (cost[first] === Infinity) return IMPOSSIBLE;
    return {
      from: Float64Array.of(from[first], from[first + 1] + width),
      cost: Float64Array.of(cost[first], Infinity),
    };
  };
  return width > 0 && from.length > 0 ? envelope(0, from.length) : steps;
}

/**
 * Joins neighbouring steps whose costs differ by a factor of at most 1 + `precision`, at the least of their costs. The
 * result is nowhere higher, and finite at exactly the same potentials.
 */
export function coarsen({ from, cost }: Steps, precision: number): Steps {
  let count = 0;
  let dearest = Infinity;
  for (let step = 0; step < from.length; step++) {
    const value = cost[step];
    if (count > 0 && Math.max(dearest, value) <= Math.min(cost[count - 1], value) * (1 + precision)) {
      cost[count - 1] = Math.min(cost[count - 1], value);
      dearest = Math.max(dearest, value);
    } else {
      from[count] = from[step];
      cost[count++] = dearest = value;
    }
  }
  return { from: from.slice(0, count), cost: cost.slice(0, count) };
}
