import { extent, sum } from 'd3-array';
import type { JSX } from 'preact';
import type { Answer } from '../engine/answer.js';
import type { PathPlane, PricedPath } from '../engine/paths.js';
import { question, work } from '../state/history.js';
import { answer } from '../state/solving.js';
import { Facts } from '../ui/facts.js';
import { asSentence, formatCount, formatNumber } from '../ui/format.js';
import { Chart, Polyline, type Axis, type Scale } from './chart.js';
import { Empty } from './empty.js';
import { Mark } from './mark.js';
import { useTask } from './use-task.js';

const MOST_MARKS = 300;

function chosenPath({ fixedCosts }: PathPlane, shown: Answer | undefined): PricedPath | undefined {
  if (shown?.result?.edges === undefined) return undefined;
  const fixedCost = sum(shown.result.edges, ({ key }) => fixedCosts.get(key));
  const variableCost = Math.max(0, shown.result.cost - fixedCost);
  return { fixedCost, variableCost, edges: shown.report.pipes.map(({ corridor }) => corridor) };
}

function axis(name: string, unit: string | undefined, values: readonly number[]): Axis {
  const [low = 0, high = 0] = extent(values);
  const margin = (high - low) / 20;
  return { label: unit ? `${name} (${unit})` : name, domain: [Math.max(0, low - margin), high + margin] };
}

/** The part of the line of equal total cost that lies inside the chart. */
function equalCostLine({ fixedCost, variableCost }: PricedPath, x: Scale, y: Scale): [number, number][] {
  const total = fixedCost + variableCost;
  const [[left, right], [bottom, top]] = [x.domain(), y.domain()];
  return [Math.max(left, total - top), Math.min(right, total - bottom)].map((fixed) => [x(fixed), y(total - fixed)]);
}

function describe({ fixedCost, variableCost }: PricedPath): string {
  const [fixed, variable, total] = [fixedCost, variableCost, fixedCost + variableCost].map((cost) =>
    formatNumber(cost),
  );
  return `${fixed} fixed + ${variable} variable = ${total}`;
}

export function PathsView(): JSX.Element {
  const { output: plane, error } = useTask('paths', work.value, [question.value]);
  if (plane === undefined) return <Empty>{error === undefined ? 'Listing the paths…' : asSentence(error)}</Empty>;
  const chosen = chosenPath(plane, answer.value);
  const stride = Math.ceil(plane.paths.length / MOST_MARKS);
  const others = plane.paths.filter((_, index) => index % stride === 0);
  const all = chosen ? [...others, chosen] : others;
  const unit = answer.value?.report.units.cost;
  return (
    <div class="figure">
      <Chart
        label="Paths by their two costs"
        x={axis(
          'Fixed cost',
          unit,
          all.map((path) => path.fixedCost),
        )}
        y={axis(
          'Variable cost',
          unit,
          all.map((path) => path.variableCost),
        )}
      >
        {(x, y) => (
          <>
            {chosen && <Polyline kind="guide" points={equalCostLine(chosen, x, y)} />}
            <g>
              {all.map((path, index) => (
                <Mark
                  key={index}
                  x={x(path.fixedCost)}
                  y={y(path.variableCost)}
                  label={`${path === chosen ? 'The chosen path' : 'A path'}: ${describe(path)}`}
                  chosen={path === chosen}
                  edges={() => path.edges}
                />
              ))}
            </g>
          </>
        )}
      </Chart>
      <aside class="stack">
        <p>
          Each dot is a path that no other beats in both costs; point at it to see it on the map. Everything on the
          dashed line costs as much as the chosen path (orange), so a cheaper one would lie below it.
        </p>
        <Facts
          facts={[
            [plane.complete ? 'Found' : 'Found in the time allowed', formatCount(plane.paths.length, 'path')],
            ...(chosen
              ? [['Chosen', `${formatNumber(chosen.fixedCost)} + ${formatNumber(chosen.variableCost)}`] as const]
              : []),
          ]}
        />
      </aside>
    </div>
  );
}
