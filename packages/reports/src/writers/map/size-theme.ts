import { formatQuantity, type DesignReport, type ReportPipe } from '@pbnd/planning';
import { builtNoun, formatFigure, sizeFigure } from '../../figures.js';
import { mapScales, type MapScales } from '../../map-scales.js';
import { COLOURS, rangeOf } from '../markup.js';
import { NetworkMarks } from './network-marks.js';
import { lineSample, nodeSymbol, SAMPLE_SPOT } from './symbols.js';
import { pipeLine, sizeLines, type LegendEntry, type MapTheme } from './theme.js';

function pipeLegend(report: DesignReport, { sizes, weight }: MapScales, marks: NetworkMarks): LegendEntry[] {
  const [noun, figure] = [builtNoun(report), sizeFigure(report)];
  const sample = (colour: string, share: number): string => lineSample(colour, Math.max(1.5, marks.width(share)));
  const ofKind = (kind: ReportPipe['kind']): ReportPipe[] =>
    report.pipes.filter((pipe) => pipe.kind === kind && !pipe.element);
  const laid = sizes.toReversed().map((it): LegendEntry => [sample(it.colour, it.weight), `New, ${it.label}`]);
  if (laid.length === 0 && ofKind('new').length > 0) laid.push([sample(COLOURS.new, 0.4), `New ${noun}`]);
  // Existing pipes have one colour, so their widths need a key: the largest, a middle one and the smallest.
  const kept = [...new Map(ofKind('reused').map((pipe) => [weight(pipe), pipe]))].sort(([a], [b]) => b - a);
  const keys = kept.filter((_, at) => at === 0 || at === kept.length >> 1 || at === kept.length - 1);
  return laid.concat(
    keys.map(([share, pipe]): LegendEntry => {
      const size = pipe.size ?? (pipe[figure] === undefined ? undefined : formatFigure(report, figure, pipe[figure]));
      return [sample(COLOURS.reused, share), size === undefined ? `Existing ${noun}` : `Existing, ${size}`];
    }),
  );
}

/** What is built, and for which supplies and demands. */
export function sizeTheme(report: DesignReport): MapTheme {
  const [scales, marks] = [mapScales(report), new NetworkMarks(report)];
  const greatest = rangeOf(report.nodes.map(({ demand = 0 }) => demand))[1] || 1;
  const stationColour = (station: ReportPipe): string | undefined =>
    marks.showsStation(station) ? COLOURS[station.kind] : undefined;
  const demandSample = nodeSymbol(SAMPLE_SPOT, { radius: 4.5, fill: '#fff', outline: 1.1 });
  return {
    name: 'size',
    edging: marks.isCrowded ? undefined : 'gap',
    hasArrows: false,
    pipe: (pipe) => marks.line(pipe, scales.sizeColour(pipe), scales.weight(pipe)),
    node(node) {
      const { role, demand = 0, supply = 0 } = node;
      const flow = role === 'supply' ? supply : demand;
      return marks.node(node, {
        radius: marks.isCrowded ? 0 : demand > 0 ? marks.scale * (2.5 + 3.5 * Math.sqrt(demand / greatest)) : 1.2,
        fill: role === 'supply' ? COLOURS.supply : demand > 0 ? '#fff' : COLOURS.ink,
        value: flow === 0 ? '' : formatQuantity(flow, report.units.flow),
      });
    },
    pipeLabel: (pipes) => (marks.isCrowded ? [] : sizeLines(pipes, ({ size = '', element }) => (element ? '' : size))),
    stationLabel(station) {
      if (!marks.showsStation(station)) return undefined;
      const { kind, element = '', lift, size } = station;
      const duty = lift === undefined ? size : `${formatFigure(report, 'head', lift)}, ${size ?? ''}`;
      return kind === 'new' ? pipeLine(duty ?? element, COLOURS.new) : [];
    },
    legend: [
      ...pipeLegend(report, scales, marks),
      ...marks.legend(COLOURS.supply, stationColour),
      ...(marks.isCrowded ? [] : [[demandSample, 'Demand'] as const]),
    ],
    note: marks.isCrowded ? '' : 'Nodes show what they supply or take.',
  };
}
