import type { DesignReport } from '@pbnd/planning';
import { presentReport, type MapScales } from '@pbnd/reports';
import { range } from 'd3-array';
import type { JSX } from 'preact';
import { report } from '../state/shown.js';
import { formatNumber } from '../ui/format.js';
import { coloursBy, palette, pipeWidth, scales, scene } from './scene.js';
import { raisesPressure } from './symbols.js';

function Stroke(props: { readonly colour: string; readonly width: number; readonly cased?: boolean }): JSX.Element {
  const outline = props.cased ? `1px solid ${palette.value.casing}` : undefined;
  return <span class="stroke" style={{ background: props.colour, height: `${props.width}px`, outline }} />;
}

function DesignKeys({ shown, scale }: { readonly shown: DesignReport; readonly scale: MapScales }): JSX.Element {
  const { sizes, levels, levelColour, levelFigure } = scale;
  const bySize = coloursBy.value === 'size';
  const ramp = range(9).map((stop) => levelColour(levels[0] + (stop / 8) * (levels[1] - levels[0])));
  const samples = bySize ? sizes : sizes.filter((_, at) => at === 0 || at === sizes.length - 1);
  const fresh = shown.pipes.find(({ kind, element }) => kind === 'new' && !element);
  const { muted, reused } = palette.value;
  return (
    <>
      {!bySize && (
        <li>
          <b>{presentReport(shown).heading(levelFigure)}</b>
          {formatNumber(Number(levels[0].toPrecision(3)))}
          <span class="ramp" style={{ background: `linear-gradient(to right, ${ramp.join()})` }} />
          {formatNumber(Number(levels[1].toPrecision(3)))}
        </li>
      )}
      {samples.map(({ label, colour, weight }) => (
        <li key={label} class={bySize ? '' : 'minor'}>
          <Stroke cased colour={bySize ? colour : palette.value.unused} width={pipeWidth(weight)} />
          {shown.medium ? `New ${label}` : label}
        </li>
      ))}
      {sizes.length === 0 && fresh && (
        <li>
          <Stroke cased colour={bySize ? scale.sizeColour(fresh) : palette.value.unused} width={4} /> New
        </li>
      )}
      {shown.pipes.some(({ kind, element }) => kind === 'reused' && !element) && (
        <li>
          <Stroke colour={bySize ? reused : muted} width={4} /> Existing
        </li>
      )}
    </>
  );
}

export function Legend(): JSX.Element | null {
  const { nodes, edges } = scene.value;
  const { binding, shortfall, unused } = palette.value;
  const items = [...nodes, ...edges];
  const alarms = new Set(items.map(({ alarm }) => alarm));
  const stations = new Map(items.flatMap(({ station }) => (station ? [[station.element, station]] : [])));
  if (edges.length === 0) return null;
  const key = (look: string, text: string, colour?: string): JSX.Element => (
    <li key={text} class={colour ? '' : 'minor'}>
      <span class={`symbol ${look}`} style={{ color: colour }} /> {text}
    </li>
  );
  return (
    <ul class="legend card" aria-label="Legend">
      {report.value && scales.value && <DesignKeys shown={report.value} scale={scales.value} />}
      {edges.some(({ pipe }) => !pipe) && (
        <li class="minor">
          <Stroke colour={unused} width={1.5} /> {scales.value ? 'Not built' : 'Candidate'}
        </li>
      )}
      {nodes.some(({ shape }) => shape === 'square') && key('square', 'Supply')}
      {nodes.some(({ shape }) => shape === 'diamond') && key('diamond', 'Sink')}
      {[...stations].map(([element, station]) =>
        key(raisesPressure(station) ? 'pump' : 'valve', element[0].toUpperCase() + element.slice(1)),
      )}
      {alarms.has(binding) && key('ring', 'At or nearest a limit', binding)}
      {alarms.has(shortfall) && key('ring', 'Falls short, or at fault', shortfall)}
    </ul>
  );
}
