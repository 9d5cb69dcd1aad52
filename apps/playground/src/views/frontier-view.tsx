import { max, range } from 'd3-array';
import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { FrontierDial, PlottedPoint } from '../engine/frontier.js';
import { useRange } from '../settings/use-range.js';
import { editTerms } from '../state/actions.js';
import { answer, question } from '../state/solving.js';
import { asSentence, formatNumber, roundTo } from '../ui/format.js';
import { SelectField } from '../ui/select-field.js';
import type { Range } from '../ui/slider.js';
import { dialLabel, readDial, turnDial, type Dial } from '../work/dials.js';
import type { Terms } from '../work/work.js';
import { Chart, Polyline, type Scale } from './chart.js';
import { Empty } from './empty.js';
import { Mark } from './mark.js';
import { useTask } from './use-task.js';

const POINTS = 21;
const REACH = 4;

function surroundings(terms: Terms, dial: Dial): Range {
  const { value } = readDial(terms, dial);
  // A plan's demand may be typed as 0 or less, which only the solver refuses.
  if (value <= 0) return { low: value, high: value };
  return { low: roundTo(value / REACH, 3), high: roundTo(value * REACH, 3) };
}

const spread = ({ low, high }: Range): number[] =>
  range(POINTS).map((step) => roundTo(low * (high / low) ** (step / (POINTS - 1)), 3));

interface CurveProps {
  readonly points: readonly PlottedPoint[];
  readonly terms: Terms;
  readonly dial: Dial;
  readonly x: Scale;
  readonly y: Scale;
}

function Curve({ points, terms, dial, x, y }: CurveProps): JSX.Element {
  const { value: current, unit } = readDial(terms, dial);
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
            label={`${dialLabel(terms, dial)} ${`${value} ${unit}`.trim()}: cost ${formatNumber(cost)}`}
            chosen={value === current}
            edges={() => edges}
            onActivate={() => editTerms((now) => turnDial(now, dial, value))}
          />
        ))}
      </g>
    </>
  );
}

export function FrontierView(): JSX.Element {
  const work = question.value;
  const { terms } = work;
  const [chosenDial, setDial] = useState<FrontierDial>('potentialBound');
  const dial = terms.kind === 'plan' ? 'demand' : chosenDial;
  const span = useRange(terms, dial, surroundings);
  const otherTerms = JSON.stringify({ ...turnDial(terms, dial, 1), reduction: undefined });
  const dependencies = [work.edges, work.nodes, work.source, work.sink, work.epsilon, otherTerms, span];
  const { output: points, error, busy } = useTask('frontier', { work, dial, values: spread(span) }, dependencies);
  if (error !== undefined) return <Empty>{asSentence(error)}</Empty>;
  if (span.low <= 0) return <Empty>The demand must be above 0.</Empty>;

  const heading = (name: string, unit: string | undefined): string => (unit ? `${name} (${unit})` : name);
  const shown = points?.filter(({ value }) => value >= span.low && value <= span.high) ?? [];
  return (
    <div class="figure" aria-busy={busy}>
      <Chart
        label="Cost frontier"
        x={{
          label: heading(dialLabel(terms, dial), readDial(terms, dial).unit),
          domain: [span.low, span.high],
          logarithmic: true,
        }}
        y={{
          label: heading('Cost', answer.value?.report.units.cost),
          domain: [0, max(shown, ({ cost }) => (cost < Infinity ? cost : 0)) || 1],
        }}
      >
        {(x, y) => <Curve points={shown} terms={terms} dial={dial} x={x} y={y} />}
      </Chart>
      <aside class="stack">
        {terms.kind === 'model' && (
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
