import type { DesignReport } from '@pbnd/planning';
import { presentReport } from '@pbnd/reports';
import { greatest, least, range } from 'd3-array';
import { interpolateViridis } from 'd3-scale-chromatic';
import type { JSX } from 'preact';
import { answer } from '../state/solving.js';
import { theme } from '../state/theme.js';
import { formatNumber } from '../ui/format.js';
import { createScales, PALETTES } from './palette.js';

const RAMP = `linear-gradient(to right, ${range(9)
  .map((stop) => interpolateViridis(stop / 8))
  .join()})`;

function Stroke({ colour, width }: { readonly colour: string; readonly width: number }): JSX.Element {
  return <span class="stroke" style={{ background: colour, height: `${width}px` }} />;
}

function DesignKeys({ report }: { readonly report: DesignReport }): JSX.Element {
  const palette = PALETTES[theme.value];
  const { levels, width } = createScales(report);
  const { sizeFigure: size, potentialFigure, heading } = presentReport(report);
  const sized = report.pipes.filter((pipe) => (pipe[size] ?? Infinity) < Infinity);
  const [smallest, largest] = [least(sized, (pipe) => pipe[size]), greatest(sized, (pipe) => pipe[size])];
  const samples = smallest?.[size] === largest?.[size] ? [largest] : [smallest, largest];
  return (
    <>
      <li>
        <b>{heading(potentialFigure)}</b>
        {formatNumber(levels[0])} <span class="ramp" style={{ background: RAMP }} /> {formatNumber(levels[1])}
      </li>
      {sized.length > 0 && (
        <li>
          <b>{heading(size)}</b>
          {samples.map(
            (pipe) =>
              pipe && (
                <>
                  <Stroke colour={palette.ink} width={width(pipe)} /> {formatNumber(pipe[size] ?? 0)}
                </>
              ),
          )}
        </li>
      )}
      {(['new', 'reused', 'connection'] as const)
        .filter((kind) => report.pipes.some((pipe) => pipe.kind === kind))
        .map((kind) => (
          <li key={kind}>
            <Stroke colour={palette[kind]} width={4} /> {report.medium ? kind : 'built'}
          </li>
        ))}
    </>
  );
}

export function Legend(): JSX.Element {
  const report = answer.value?.report;
  return (
    <ul class="legend" aria-label="Legend">
      {report !== undefined && report.pipes.length > 0 && <DesignKeys report={report} />}
      <li>
        <Stroke colour={PALETTES[theme.value].unused} width={2} /> not built
      </li>
    </ul>
  );
}
