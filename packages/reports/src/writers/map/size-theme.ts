import { formatQuantity, type DesignReport, type ReportPipe } from '@pbnd/planning';
import { interpolateBlues } from 'd3-scale-chromatic';
import { builtNoun, formatFigure, isGrid, sizeFigure } from '../../figures.js';
import { mapScales, type MapScales } from '../../map-scales.js';
import { COLOURS, rangeOf } from '../markup.js';
import { FEW_NODES, NetworkMarks } from './network-marks.js';
import { lineSample, nodeSymbol, SAMPLE_SPOT } from './symbols.js';
import { hasRealName, pipeLine, sizeLines, type LegendEntry, type MapTheme } from './theme.js';

const [KEPT, RELINED, GLOW] = ['#93abc4', '#12a19a', '#ffdcb0'];
/** The sizes of new pipes have many colours, so their labels have none of those. */
const NEW_TEXT = '#6b2a12';

/** What stays as it is for nothing is only the setting of what is built. */
function existingColour({ work, cost }: ReportPipe, weight: number): string {
  return work === 'reline' ? RELINED : cost > 0 ? interpolateBlues(0.55 + 0.45 * weight) : KEPT;
}

function pipeLegend(report: DesignReport, { sizes, weight }: MapScales, marks: NetworkMarks): LegendEntry[] {
  const [noun, figure] = [builtNoun(report), sizeFigure(report)];
  const sample = (colour: string, share: number): string => lineSample(colour, marks.width(share));
  const ofKind = (kind: ReportPipe['kind']): ReportPipe[] =>
    report.pipes.filter((pipe) => pipe.kind === kind && !pipe.element);
  const laid = sizes.toReversed().map((it): LegendEntry => [sample(it.colour, it.weight), `New, ${it.label}`]);
  if (laid.length === 0 && ofKind('new').length > 0) laid.push([sample(COLOURS.new, 0.4), `New ${noun}`]);
  const existing = ofKind('reused');
  const keysOf = (name: string, pipes: readonly ReportPipe[]): LegendEntry[] => {
    const distinct = [...new Map(pipes.map((pipe) => [weight(pipe), pipe]))].sort(([a], [b]) => b - a);
    return distinct
      .filter((_, at) => at === 0 || at === distinct.length >> 1 || at === distinct.length - 1)
      .map(([share, pipe]) => {
        const measure = (figure === 'conductance' ? 'conductance ' : '') + formatFigure(report, figure, pipe[figure]);
        const size = pipe.size ?? (pipe[figure] === undefined ? undefined : measure);
        return [
          sample(existingColour(pipe, share), share),
          size === undefined ? `${name} ${noun}` : `${name}, ${size}`,
        ];
      });
  };
  // The largest, a middle one and the smallest of each are key enough.
  return [
    ...laid,
    ...keysOf(
      'Relined',
      existing.filter(({ work }) => work === 'reline'),
    ),
    ...keysOf(
      'Kept',
      existing.filter(({ work, cost }) => work !== 'reline' && cost > 0),
    ),
    ...keysOf(
      'Existing',
      existing.filter(({ work, cost }) => work !== 'reline' && cost === 0),
    ),
  ];
}

/** What is built, and for which supplies and demands. */
export function sizeTheme(report: DesignReport): MapTheme {
  const [scales, marks] = [mapScales(report), new NetworkMarks(report)];
  const greatest = rangeOf(report.nodes.map(({ demand = 0 }) => demand))[1] || 1;
  const stationColour = (station: ReportPipe): string | undefined =>
    marks.showsStation(station) ? COLOURS[station.kind] : undefined;
  // A circuit has no size, so a new one shows its price.
  const nameOf = ({ size = '', element, kind, cost }: ReportPipe): string =>
    element ? '' : isGrid(report) && kind === 'new' ? formatFigure(report, 'cost', cost) : size;
  // A few new pipes, perhaps short ones, would be lost among many that exist.
  const isSparse = 8 * report.pipes.filter(({ kind }) => kind === 'new').length < report.pipes.length;
  const demandSample = nodeSymbol(SAMPLE_SPOT, { radius: 4.5, fill: '#fff', outline: 1.1 });
  return {
    name: 'size',
    edging: marks.isCrowded ? undefined : 'halo',
    hasArrows: false,
    pipe(pipe) {
      const weight = scales.weight(pipe);
      const colour = pipe.kind === 'reused' ? existingColour(pipe, weight) : scales.sizeColour(pipe);
      return { ...marks.line(pipe, colour, weight), band: isSparse && pipe.kind === 'new' ? GLOW : undefined };
    },
    node(node) {
      const { role, demand = 0, supply = 0 } = node;
      const flow = role === 'supply' ? supply : demand;
      const isShown = flow !== 0 && (role === 'supply' || hasRealName(node) || report.nodes.length <= FEW_NODES);
      const text = formatQuantity(Math.abs(flow), report.units.flow);
      return marks.node(node, {
        radius: marks.isCrowded ? 0 : marks.scale * (demand > 0 ? 2.8 + 3.5 * Math.sqrt(demand / greatest) : 1.4),
        fill: role === 'supply' ? COLOURS.supply : demand > 0 ? '#fff' : COLOURS.ink,
        value: isShown ? (flow < 0 ? `takes ${text}` : text) : '',
      });
    },
    pipeLabel: (pipes) => (marks.isCrowded ? [] : sizeLines(pipes, nameOf, NEW_TEXT)),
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
    note: marks.isCrowded
      ? ''
      : `Nodes show what they supply or take${isGrid(report) ? ', new circuits their price' : ''}.`,
  };
}
