import { formatQuantity, type DesignReport, type ReportNode, type ReportPipe } from '@pbnd/planning';
import { titleOf, builtNoun, formatFigure, headingOf, isGrid, levelFigure } from '../../figures.js';
import { loadColour, mapScales } from '../../map-scales.js';
import { COLOURS } from '../markup.js';
import { NetworkMarks } from './network-marks.js';
import { lineSample, nodeSymbol, SAMPLE_SPOT } from './symbols.js';
import { levelText, pipeLine, type LegendEntry, type MapTheme } from './theme.js';

const BAND = '#f3b3cd';
const LOST = { colour: COLOURS.shortfall, width: 2.2, dotted: true };
/** Of the limits that bind; more marks would hide the tightest. */
const MOST_MARKED = 12;

export function levelMapTitle(report: DesignReport): string {
  return `Map by ${isGrid(report) ? 'load' : titleOf(report, levelFigure(report)).toLowerCase()}`;
}

/** The state in one loading, and the limits that bind there. What limits a grid is the load of its lines. */
export function levelTheme(report: DesignReport): MapTheme {
  const [scales, marks, grid] = [mapScales(report), new NetworkMarks(report), isGrid(report)];
  const figure = scales.levelFigure;
  const binding = (report.limits ?? []).filter(({ loading }) => loading === report.loading).slice(0, MOST_MARKED);
  const [nodes, corridors] = [new Set(binding.map(({ node }) => node)), new Set(binding.map((it) => it.corridor))];
  // The surface of a reservoir has no pressure.
  const isOpen = ({ held, pressure }: ReportNode): boolean => report.medium === 'water' && held === true && !pressure;
  const levels = new Map(report.nodes.map((node) => [node.key, isOpen(node) ? undefined : node[figure]]));
  const percent = ({ utilisation }: ReportPipe): number | undefined => utilisation && 100 * utilisation;
  function colourOf(pipe: ReportPipe): string {
    if (grid) return loadColour(percent(pipe));
    const [start, end] = [levels.get(pipe.from), levels.get(pipe.to)];
    return scales.levelColour(((start ?? end ?? NaN) + (end ?? start ?? NaN)) / 2);
  }
  const valueAt = (node: ReportNode): string =>
    isOpen(node) ? `level ${formatFigure(report, 'head', node.head)}` : levelText(report, node);
  const stationColour = (it: ReportPipe): string | undefined => (marks.showsStation(it) ? COLOURS[it.kind] : undefined);
  const ring = nodeSymbol(SAMPLE_SPOT, { radius: 3, fill: '#fff', outline: 1.1, ring: COLOURS.binding });
  const limitLegend: LegendEntry[] = [
    ...(report.pipes.some((pipe) => pipe.outOfService)
      ? [[lineSample(LOST.colour, LOST.width, true), 'Out of service'] as const]
      : []),
    ...(!grid || binding.some(({ node }) => node !== undefined) ? [[ring, 'Tightest limits, at a node'] as const] : []),
    ...(binding.some(({ corridor }) => corridor !== undefined)
      ? [
          [
            lineSample(BAND, 10) + lineSample(COLOURS.connection, 2),
            `Tightest limits, in a ${report.medium ? builtNoun(report) : 'link'}`,
          ] as const,
        ]
      : []),
  ];
  return {
    name: 'level',
    edging: marks.isCrowded ? undefined : 'outline',
    hasArrows: !marks.isCrowded,
    pipe: (pipe) =>
      pipe.outOfService
        ? LOST
        : {
            ...marks.line(pipe, colourOf(pipe), 0.1 + 0.6 * scales.weight(pipe)),
            band: corridors.has(pipe.corridor) ? BAND : undefined,
          },
    node(node) {
      const isCritical = node.key === report.sink && !grid;
      const radius = marks.isCrowded ? 0 : marks.scale * (node.role === 'demand' ? 5 : 2.5);
      const look = {
        radius,
        fill: grid || isOpen(node) ? '#fff' : scales.levelColour(node[figure]),
        ring: nodes.has(node.key) || isCritical ? COLOURS.binding : undefined,
        value: grid ? '' : valueAt(node),
      };
      return marks.node(node, look, isCritical);
    },
    pipeLabel(pipes) {
      if (marks.isCrowded || pipes[0].kind === 'connection') return [];
      const flow = Math.abs(pipes.reduce((sum, pipe) => sum + pipe.flow, 0));
      const text = formatQuantity(Number(flow.toPrecision(3)), report.units.flow);
      return flow > 1e-6 * report.demand ? pipeLine(text, COLOURS.reused) : [];
    },
    stationLabel: (station) => (marks.showsStation(station) ? [] : undefined),
    ramp: grid
      ? { title: 'Load (% of the limit)', range: [0, 100], colour: loadColour }
      : { title: headingOf(report, figure), range: scales.levels, colour: scales.levelColour },
    legend: [...limitLegend, ...marks.legend('#fff', stationColour)],
    note: [
      marks.isCrowded ? '' : 'Arrows and blue figures give the flow.',
      grid ? '' : `The critical node is “${report.nodes.find(({ key }) => key === report.sink)?.name ?? report.sink}”.`,
    ]
      .join(' ')
      .trim(),
  };
}
