import type { DesignReport, ProfilePoint } from '@pbnd/planning';
import { FIGURE_TITLES } from '@pbnd/reports';
import { extent } from 'd3-array';
import type { JSX } from 'preact';
import { createScales } from '../map/palette.js';
import { builtNodes, nodeName, select, selection } from '../state/selection.js';
import { answer } from '../state/solving.js';
import { Facts } from '../ui/facts.js';
import { figureHeading, formatFigure, levelFigure } from '../ui/figures.js';
import { Chart, Polyline, type Scale } from './chart.js';
import { NoDesign } from './empty.js';
import { Mark } from './mark.js';

const PIXELS_PER_LETTER = 6.2;
const LONGEST_NAME = 18;

function Stops({ report, x, y }: { readonly report: DesignReport; readonly x: Scale; readonly y: Scale }): JSX.Element {
  const level = levelFigure(report);
  const { colour } = createScales(report);
  const stops = report.profile.filter((point): point is ProfilePoint & { node: string } => point.node !== undefined);
  const caption = (node: string): string => nodeName(node).slice(0, LONGEST_NAME);
  // The sink's name ends at its mark; the others begin at theirs, where there is room.
  const lastFree = x.range()[1] - PIXELS_PER_LETTER * caption(report.sink).length;
  let firstFree = 0;
  return (
    <g>
      {stops.map((stop) => {
        const { node, distance, [level]: value = 0 } = stop;
        const end = x(distance) + PIXELS_PER_LETTER * caption(node).length + 8;
        const isSink = node === report.sink;
        const isNamed = isSink || (x(distance) >= firstFree && end <= lastFree);
        if (isNamed) firstFree = end;
        return (
          <Mark
            key={node}
            x={x(distance)}
            y={y(value)}
            label={`${nodeName(node)}: ${formatFigure(report, level, value)}`}
            onActivate={() => select({ kind: 'node', key: node })}
          >
            <circle
              r={selection.value?.key === node ? 7 : 4.5}
              fill={colour(builtNodes.value.get(node) ?? stop)}
              stroke="var(--ink)"
            />
            {isNamed && (
              <text x={isSink ? -8 : 5} y={isSink ? 14 : -9} text-anchor={isSink ? 'end' : 'start'}>
                {caption(node)}
              </text>
            )}
          </Mark>
        );
      })}
    </g>
  );
}

export function ProfileView(): JSX.Element {
  const report = answer.value?.report;
  if (report === undefined || report.profile.length === 0) return <NoDesign />;
  const { profile, units, outlet } = report;
  const level = levelFigure(report);
  const levels = profile.map((point) => point[level] ?? 0);
  const [low = 0, high = 0] = extent([...levels, outlet ?? levels[0]]);
  const length = profile[profile.length - 1].distance;
  const along = units.length ? `Distance from the source (${units.length})` : 'Edges from the source';
  return (
    <div class="figure">
      <Chart
        label={`${FIGURE_TITLES[level]} along the way`}
        x={{ label: along, domain: [0, length], wholeNumbers: !units.length, tight: true }}
        y={{
          label: figureHeading(report, level),
          domain: [low - (high - low) / 8, high + (high - low) / 8],
          tight: true,
        }}
      >
        {(x, y) => (
          <>
            {outlet !== undefined && (
              <>
                <Polyline kind="guide" points={[0, length].map((distance) => [x(distance), y(outlet)])} />
                <text class="guide-label" x={x(0) + 4} y={y(outlet) - 5}>
                  least allowed at the sink
                </text>
              </>
            )}
            <Polyline kind="" points={profile.map(({ distance }, index) => [x(distance), y(levels[index])])} />
            <Stops report={report} x={x} y={y} />
          </>
        )}
      </Chart>
      <aside class="stack">
        <p>
          The {FIGURE_TITLES[level].toLowerCase()} along the route that carries most of the flow. A cheap design uses up
          most of the drop that it is allowed.
        </p>
        <Facts
          facts={[
            ['At the source', formatFigure(report, level, levels[0])],
            ['At the sink', formatFigure(report, level, levels.at(-1))],
          ]}
        />
      </aside>
    </div>
  );
}
