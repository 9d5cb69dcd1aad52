import { formatGap } from '@pbnd/planning';
import { scaleLinear } from 'd3-scale';
import type { JSX } from 'preact';
import type { Progress } from '../engine/answer.js';
import { formatSeconds } from '../ui/format.js';

const [WIDTH, HEIGHT] = [300, 58];
/** The first designs and bounds are far off, and would flatten the rest: the plot reaches this many gaps each way. */
const REACH = 4;

/** The cost falling and the bound rising. The band between them is the gap. */
export function ProgressChart({ points }: { readonly points: readonly Progress[] }): JSX.Element | null {
  const known = points.filter(({ cost }) => cost < Infinity);
  if (known.length < 3) return null;
  const [first, last] = [known[0], known[known.length - 1]];
  const room = Math.max(REACH * (last.cost - last.lowerBound), last.cost / 20);
  const levels = [Math.max(first.lowerBound, last.lowerBound - room), Math.min(first.cost, last.cost + room)];
  const x = scaleLinear([first.seconds, last.seconds], [0, WIDTH]);
  const y = scaleLinear(levels, [HEIGHT - 2, 2]).clamp(true);
  const steps = (figure: 'cost' | 'lowerBound'): string[] =>
    known.flatMap((point, at) =>
      [known[Math.max(0, at - 1)], point].map((own) => `${x(point.seconds)},${y(own[figure])}`),
    );
  const [costs, bounds] = [steps('cost'), steps('lowerBound')];
  return (
    <figure class="progress">
      <svg
        viewBox={`0 0 ${WIDTH} ${HEIGHT}`}
        preserveAspectRatio="none"
        role="img"
        aria-label={`Cost and bound over time: the gap went from ${formatGap(first.gap)} to ${formatGap(last.gap)}`}
      >
        <polygon points={[...costs, ...bounds.toReversed()].join(' ')} />
        <polyline class="costs" points={costs.join(' ')} />
        <polyline class="bounds" points={bounds.join(' ')} />
      </svg>
      <figcaption>
        <span class="costs">Cost</span> <span class="bounds">Bound</span> <span class="gaps">Gap</span>
        <span>{formatSeconds(last.seconds)}</span>
      </figcaption>
    </figure>
  );
}
