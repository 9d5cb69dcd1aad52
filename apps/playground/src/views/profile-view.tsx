import type { DesignReport, ProfilePoint } from '@pbnd/planning';
import { presentReport } from '@pbnd/reports';
import type { JSX } from 'preact';
import { createScales } from '../map/palette.js';
import { builtNodes, nodeName, select, selection } from '../state/selection.js';
import { answer } from '../state/solving.js';
import { Facts } from '../ui/facts.js';
import { Chart, Polyline, type Scale } from './chart.js';
import { NoDesign } from './empty.js';
import { Mark } from './mark.js';

const PIXELS_PER_LETTER = 6.2;
const LONGEST_NAME = 18;

function Stops({ report, x, y }: { readonly report: DesignReport; readonly x: Scale; readonly y: Scale }): JSX.Element {
  const { levelFigure: level, potentialFigure, format } = presentReport(report);
  const { colour } = createScales(report);
  const stops = report.profile.filter((point): point is ProfilePoint & { node: string } => point.node !== undefined);
  const caption = (node: string): string => nodeName(node).slice(0, LONGEST_NAME);
  // The sink's name ends at its mark; the others begin at theirs, where there is room.
  const lastFree = x.range()[1] - PIXELS_PER_LETTER * caption(report.sink).length;
  let firstFree = 0;
  return (
    <g>
      {stops.map((stop) => {
        const { node, distance, [potentialFigure]: value = 0 } = stop;
        const end = x(distance) + PIXELS_PER_LETTER * caption(node).length + 8;
        const isSink = node === report.sink;
        const isNamed = isSink || (x(distance) >= firstFree && end <= lastFree);
        if (isNamed) firstFree = end;
        return (
          <Mark
            key={node}
            x={x(distance)}
            y={y(value)}
            label={`${nodeName(node)}: ${format(level, stop[level])}`}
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
  const chart = report && presentReport(report).profile();
  if (report === undefined || chart === undefined) return <NoDesign />;
  const { levelFigure, format } = presentReport(report);
  const { across, up, line, ground, limit } = chart;
  const levels = report.profile.map((point) => point[levelFigure]);
  return (
    <div class="figure">
      <Chart
        label={chart.title}
        x={{ label: across.title, domain: across.range, wholeNumbers: !report.units.length, tight: true }}
        y={{ label: up.title, domain: up.range, tight: true }}
      >
        {(x, y) => (
          <>
            <Polyline kind="ground" points={ground.map(([distance, value]) => [x(distance), y(value)])} />
            {limit && (
              <>
                <Polyline kind="guide" points={across.range.map((distance) => [x(distance), y(limit.value)])} />
                <text class="guide-label" x={x(0) + 4} y={y(limit.value) - 5}>
                  {limit.label}
                </text>
              </>
            )}
            <Polyline kind="" points={line.map(([distance, value]) => [x(distance), y(value)])} />
            <Stops report={report} x={x} y={y} />
          </>
        )}
      </Chart>
      <aside class="stack">
        <p>{chart.note} A cheap design uses up most of the drop that it is allowed.</p>
        <Facts
          facts={[
            ['At the source', format(levelFigure, levels[0])],
            ['At the sink', format(levelFigure, levels.at(-1))],
          ]}
        />
      </aside>
    </div>
  );
}
