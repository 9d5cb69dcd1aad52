import { MERGING } from '../tuning.js';
import type { Link, Option } from './link.js';

/** Every pair of an option of each link, or undefined if there are too many. */
function combine(first: Link, second: Link, join: (a: number, b: number) => number): Option[] | undefined {
  if (first.options.length * second.options.length > MERGING.maxCombinations) return undefined;
  return first.options.flatMap((a) =>
    second.options.map((b): Option => ({
      cost: a.cost + b.cost,
      conductance: join(a.conductance, b.conductance),
      parts: [a.parts, b.parts],
    })),
  );
}

function paretoFront(options: Option[]): Option[] | undefined {
  options.sort((a, b) => a.cost - b.cost || (a.conductance > b.conductance ? -1 : 1));
  const front = [options[0]];
  for (const option of options) if (option.conductance > front[front.length - 1].conductance) front.push(option);
  return front.length <= MERGING.maxOptions ? front : undefined;
}

/** One link from `tail` to `head` for two that lie in series between them, or undefined if they must stay apart. */
export function mergeSeries(first: Link, second: Link, ends: [number, number], exponent: number): Link | undefined {
  const isSized = first.isSized || second.isSized;
  if (isSized && first.options.length * second.options.length > 1) return undefined;
  const combined = combine(first, second, (a, b) => (a ** -exponent + b ** -exponent) ** (-1 / exponent));
  const options = combined && paretoFront(combined);
  return (
    options && { tail: ends[0], head: ends[1], options, isSized, isRequired: first.isRequired || second.isRequired }
  );
}

/** One link for two between the same nodes, or undefined if they must stay apart. */
export function mergeParallel(first: Link, second: Link): Link | undefined {
  if (first.isSized || second.isSized) return undefined;
  const combined = combine(first, second, (a, b) => a + b);
  const options =
    combined &&
    paretoFront(combined.concat(second.isRequired ? [] : first.options, first.isRequired ? [] : second.options));
  return options && { ...first, options, isRequired: first.isRequired || second.isRequired };
}
