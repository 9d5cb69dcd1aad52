import type { DesignReport, ProfilePoint } from '@pbnd/planning';
import { presentReport } from '@pbnd/reports';
import { computed } from '@preact/signals';
import type { JSX } from 'preact';
import { scales } from '../map/scene.js';
import { select, selection } from '../state/selection.js';
import { builtNodes, pipesByEdge, report } from '../state/shown.js';
import { nodeName } from '../state/surveying.js';
import { Facts } from '../ui/facts.js';
import { Chart, Polyline, type Scale } from './chart.js';
import { NoDesign } from './empty.js';
import { Mark } from './mark.js';
import { profileTo } from './profile-to.js';

const PIXELS_PER_LETTER = 6.2;
const LONGEST_NAME = 18;
/** A long route shows only some of its nodes. */
const MOST_STOPS = 60;

/** To the selected node, or the far end of the selected edge; otherwise to the critical node or the sink. */
export const shownProfile = computed(() => {
  const item = selection.value;
  const pipe = item?.kind === 'edge' ? pipesByEdge.value.get(item.key)?.[0] : undefined;
  const end = item?.kind === 'node' ? item.key : pipe && (pipe.flow < 0 ? pipe.from : pipe.to);
  const own = report.value && end !== undefined && builtNodes.value.has(end) ? profileTo(report.value, end) : undefined;
  const route = own?.profile.length ? own : report.value;
  const chart = route && presentReport(route).profile();
  return route && chart && { route, chart, isToSelection: route === own };
});

function Stops({ route, x, y }: { readonly route: DesignReport; readonly x: Scale; readonly y: Scale }): JSX.Element {
  const { levelFigure: level, potentialFigure, format } = presentReport(route);
  const all = route.profile.filter((point): point is ProfilePoint & { node: string } => point.node !== undefined);
  const stops = all.filter((_, at) => at === all.length - 1 || at % Math.ceil(all.length / MOST_STOPS) === 0);
  const caption = (node: string): string => nodeName(node).slice(0, LONGEST_NAME);
  // The last name ends at its mark; the others begin at theirs, where there is room.
  const lastFree = x.range()[1] - PIXELS_PER_LETTER * caption(route.sink).length;
  let firstFree = 0;
  return (
    <g>
      {stops.map((stop) => {
        const { node, distance, [potentialFigure]: value = 0 } = stop;
        const end = x(distance) + PIXELS_PER_LETTER * caption(node).length + 8;
        const isLast = node === route.sink;
        const isNamed = isLast || (x(distance) >= firstFree && end <= lastFree);
        if (isNamed) firstFree = end;
        return (
          <Mark
            key={node}
            x={x(distance)}
            y={y(value)}
            label={`${nodeName(node)}: ${format(level, stop[level])}`}
            onActivate={() => select({ kind: 'node', key: node })}
          >
            <circle r={stops.length > 20 ? 2.5 : 4} fill={scales.value?.levelColour(stop[level])} stroke="var(--ink)" />
            {isNamed && (
              <text x={isLast ? 4 : 5} y={-9} text-anchor={isLast ? 'end' : 'start'}>
                {caption(node)}
              </text>
            )}
          </Mark>
        );
      })}
    </g>
  );
}

export function ProfileChart({ compact = false }: { readonly compact?: boolean }): JSX.Element | null {
  if (shownProfile.value === undefined) return null;
  const { route, chart } = shownProfile.value;
  const { across, up, line, ground, needed, limit } = chart;
  return (
    <Chart
      label={chart.title}
      x={{ label: across.title, domain: across.range, wholeNumbers: !route.units.length, tight: true }}
      y={{ label: up.title, domain: up.range, tight: true }}
    >
      {(x, y) => {
        const pixels = (points: typeof line): [number, number][] => points.map(([far, value]) => [x(far), y(value)]);
        const floor = [ground.at(-1), ground.at(0)].flatMap((end) => (end ? [[end[0], up.range[0]] as const] : []));
        return (
          <>
            <polygon class="land" points={pixels([...ground, ...floor]).join(' ')} />
            <Polyline kind="ground" points={pixels(ground)} />
            <Polyline kind="guide" points={pixels(limit ? across.range.map((far) => [far, limit.value]) : needed)} />
            {limit && !compact && (
              <text class="guide-label" x={x(0) + 4} y={y(limit.value) - 5}>
                Least allowed
              </text>
            )}
            <Polyline kind="" points={pixels(line)} />
            <Stops route={route} x={x} y={y} />
          </>
        );
      }}
    </Chart>
  );
}

export function ProfileView(): JSX.Element {
  if (shownProfile.value === undefined) return <NoDesign />;
  const { route, chart, isToSelection } = shownProfile.value;
  const { levelFigure, format } = presentReport(route);
  const ends = [route.profile[0], route.profile[route.profile.length - 1]];
  return (
    <div class="figure">
      <ProfileChart />
      <aside class="stack">
        <p>
          {isToSelection ? 'To the selection from its supply, along the largest inflow of each junction.' : chart.note}
          {chart.needed.length > 0 && ' The dashed line is the head that the least pressure needs.'}
        </p>
        <Facts facts={ends.map((end) => [`At ${nodeName(end.node ?? '')}`, format(levelFigure, end[levelFigure])])} />
      </aside>
    </div>
  );
}
