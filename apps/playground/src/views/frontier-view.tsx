import { max, range } from 'd3-array';
import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { FrontierDial, PlottedPoint } from '../engine/frontier.js';
import { useRange } from '../settings/use-range.js';
import { edit, work as openWork } from '../state/history.js';
import { answer } from '../state/solving.js';
import { asSentence, formatNumber, roundTo } from '../ui/format.js';
import { SelectField } from '../ui/select-field.js';
import type { Range } from '../ui/slider.js';
import { dialLabel, readDial, turnDial, type Dial } from '../work/dials.js';
import { isWhole, type Work } from '../work/work.js';
import { Chart, Polyline, type Scale } from './chart.js';
import { Empty } from './empty.js';
import { Mark } from './mark.js';
import { useTask } from './use-task.js';

const [POINTS, NETWORK_POINTS] = [21, 9];
/** As a factor to either side. */
const [REACH, NETWORK_REACH] = [4, 2];

function surroundings(work: Work, dial: Dial): Range {
  const { value } = readDial(work, dial);
  // A plan's demand may be typed as 0 or less, which only the solver refuses.
  if (value <= 0) return { low: value, high: value };
  const reach = dial === 'growth' ? NETWORK_REACH : REACH;
  return { low: roundTo(value / reach, 3), high: roundTo(value * reach, 3) };
}

/** What the curve depends on. */
function allBut(work: Work, dial: Dial): unknown[] {
  if (work.kind === 'study')
    return [work.files, work.study.edits, JSON.stringify({ ...work.study, [dial]: 1, edits: 1 })];
  return [
    work.edges,
    work.nodes.length,
    JSON.stringify([work.source, work.sink, { ...work.terms, [dial]: 1, reduction: 1 }]),
  ];
}

const spread = ({ low, high }: Range, count: number): number[] =>
  range(count).map((step) => roundTo(low * (high / low) ** (step / (count - 1)), 3));

interface CurveProps {
  readonly points: readonly PlottedPoint[];
  readonly work: Work;
  readonly dial: Dial;
  readonly x: Scale;
  readonly y: Scale;
}

function Curve({ points, work, dial, x, y }: CurveProps): JSX.Element {
  const { value: current, unit } = readDial(work, dial);
  const designs = points.filter(({ cost }) => cost < Infinity);
  const blocked = points.filter(({ lowerBound }) => lowerBound === Infinity).map(({ value }) => x(value));
  const [floor, top] = y.range();
  return (
    <>
      {blocked.length > 1 && (
        <g transform={`translate(${Math.min(...blocked)} ${top})`}>
          <rect width={Math.max(...blocked) - Math.min(...blocked)} height={floor - top} fill="var(--bad-soft)" />
          <text transform="rotate(90)" x={6} y={-4}>
            infeasible
          </text>
        </g>
      )}
      <Polyline kind="guide" points={[floor, top].map((end) => [x(current), end])} />
      <Polyline kind="faint" points={designs.map(({ value, lowerBound }) => [x(value), y(lowerBound)])} />
      <Polyline kind="" points={designs.map(({ value, cost }) => [x(value), y(cost)])} />
      <g>
        {designs.map(({ value, cost, edges }) => (
          <Mark
            key={value}
            x={x(value)}
            y={y(cost)}
            label={`${dialLabel(work, dial)} ${`${value} ${unit}`.trim()}: cost ${formatNumber(cost)}`}
            chosen={value === current}
            edges={() => edges}
            onActivate={() => edit((now) => turnDial(now, dial, value))}
          />
        ))}
      </g>
    </>
  );
}

export function FrontierView(): JSX.Element {
  const work = openWork.value;
  const [chosenDial, setDial] = useState<Exclude<FrontierDial, 'growth'>>('potentialBound');
  const dial = work.kind === 'instance' ? chosenDial : isWhole(work) ? 'growth' : 'demand';
  const span = useRange(work, dial, surroundings);
  const values = spread(span, dial === 'growth' ? NETWORK_POINTS : POINTS);
  const dependencies = [...allBut(work, dial), work.epsilon, span.low, span.high];
  const { output: points, error, busy } = useTask('frontier', { work, dial, values }, dependencies);
  if (error !== undefined) return <Empty>{asSentence(error)}</Empty>;
  if (!(span.low > 0)) return <Empty>The demand must be above 0.</Empty>;

  const heading = (name: string, unit: string | undefined): string => (unit ? `${name} (${unit})` : name);
  const shown = points?.filter(({ value }) => value >= span.low && value <= span.high) ?? [];
  return (
    <div class="figure" aria-busy={busy}>
      <Chart
        label="Cost frontier"
        x={{
          label: heading(dialLabel(work, dial), readDial(work, dial).unit),
          domain: [span.low, span.high],
          logarithmic: true,
        }}
        y={{
          label: heading('Cost', answer.value?.report.units.cost),
          domain: [0, max(shown, ({ cost }) => (cost < Infinity ? cost : 0)) || 1],
        }}
      >
        {(x, y) => <Curve points={shown} work={work} dial={dial} x={x} y={y} />}
      </Chart>
      <aside class="stack">
        {work.kind === 'instance' && (
          <SelectField
            label="Cost against"
            value={chosenDial}
            options={{ potentialBound: 'Potential bound', demand: 'Demand' }}
            onChange={setDial}
          />
        )}
        <p>
          Each dot is a design of its own: click it to make it the question. No design lies below the thin line, and the
          dashed one marks where you are.
        </p>
        <p role="status">{busy && 'Working out the points…'}</p>
      </aside>
    </div>
  );
}
