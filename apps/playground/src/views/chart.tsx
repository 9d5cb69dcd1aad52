import { scaleLinear, scaleLog, type ScaleContinuousNumeric } from 'd3-scale';
import type { ComponentChildren, JSX } from 'preact';
import { useRef } from 'preact/hooks';
import { formatNumber } from '../ui/format.js';
import { useSize } from '../ui/use-size.js';

export type Scale = ScaleContinuousNumeric<number, number>;

export interface Axis {
  readonly label: string;
  readonly domain: readonly [number, number];
  readonly logarithmic?: boolean;
  readonly wholeNumbers?: boolean;
  /** Whether the axis ends with the data rather than at a round number. */
  readonly tight?: boolean;
}

interface ChartProps {
  readonly label: string;
  readonly x: Axis;
  readonly y: Axis;
  readonly children: (x: Scale, y: Scale) => ComponentChildren;
}

const MARGIN = { top: 26, right: 24, bottom: 38 };
const PIXELS_PER_DIGIT = 7;

function createScale({ domain: [low, high], logarithmic, tight }: Axis, range: [number, number], ticks: number): Scale {
  if (logarithmic) return scaleLog([low, high], range);
  const margin = low === high ? Math.abs(low) / 10 || 1 : 0;
  const scale = scaleLinear([low - margin, high + margin], range);
  return tight ? scale : scale.nice(ticks);
}

function listTicks(scale: Scale, axis: Axis, count: number): number[] {
  const ticks = scale.ticks(count).filter((tick) => !axis.wholeNumbers || Number.isInteger(tick));
  return axis.logarithmic ? ticks.filter((tick) => /^[1235]e/.test(tick.toExponential())) : ticks;
}

/** Axes and a grid that fill the space given; `children` draws the marks. */
export function Chart({ label, x, y, children }: ChartProps): JSX.Element {
  const box = useRef<HTMLDivElement>(null);
  const { width, height } = useSize(box);
  const [columns, rows] = [Math.max(2, Math.round(width / 110)), Math.max(2, Math.round(height / 50))];
  const floor = height - MARGIN.bottom;
  const yScale = createScale(y, [floor, MARGIN.top], rows);
  const yTicks = listTicks(yScale, y, rows);
  const left = 14 + PIXELS_PER_DIGIT * Math.max(2, ...yTicks.map((tick) => formatNumber(tick).length));
  const right = width - MARGIN.right;
  const xScale = createScale(x, [left, right], columns);
  return (
    <div ref={box} class="chart">
      {width > 0 && (
        <svg width={width} height={height} role="group" aria-label={label}>
          <g class="axes" aria-hidden="true">
            {yTicks.map((tick) => (
              <g key={tick} transform={`translate(0 ${yScale(tick)})`}>
                <line x1={left} x2={right} />
                <text x={left - 8} dy="0.32em" text-anchor="end">
                  {formatNumber(tick)}
                </text>
              </g>
            ))}
            {listTicks(xScale, x, columns).map((tick) => (
              <g key={tick} transform={`translate(${xScale(tick)} ${floor})`}>
                <line y2={5} />
                <text y={18} text-anchor="middle">
                  {formatNumber(tick)}
                </text>
              </g>
            ))}
            <text class="axis-label" x={2} y={12}>
              {y.label}
            </text>
            <text class="axis-label" x={right} y={height - 4} text-anchor="end">
              {x.label}
            </text>
          </g>
          {children(xScale, yScale)}
        </svg>
      )}
    </div>
  );
}

export function Polyline(props: { points: readonly (readonly [number, number])[]; kind: string }): JSX.Element {
  return <polyline class={props.kind} points={props.points.join(' ')} />;
}
