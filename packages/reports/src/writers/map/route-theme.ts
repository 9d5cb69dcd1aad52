import type { DesignReport, ReportPipe } from '@pbnd/planning';
import { builtNoun, titleOf, levelFigure } from '../../figures.js';
import { COLOURS, rangeOf } from '../markup.js';
import { approachOf } from './strands.js';
import { lineSample, nodeSymbol, SAMPLE_SPOT } from './symbols.js';
import { hasRealName, levelText, sizeLines, type LegendEntry, type MapTheme } from './theme.js';
import type { View } from './view.js';

const [THINNEST, THICKEST] = [1.5, 6];
const TERMINAL_RADIUS = 7;

function legendOf(report: DesignReport, view: View): LegendEntry[] {
  const noun = builtNoun(report);
  const disc = (fill: string): string => nodeSymbol(SAMPLE_SPOT, { radius: 6, fill, outline: 2.2 });
  const names = {
    new: report.medium ? `New ${noun}` : 'Built edge',
    reused: `Reused ${noun}`,
    connection: 'Open connection',
  };
  const entries = (['new', 'reused', 'connection'] as const)
    .filter((kind) => report.pipes.some((pipe) => pipe.kind === kind))
    .map((kind): LegendEntry => [lineSample(COLOURS[kind], kind === 'connection' ? 1.5 : 5), names[kind]]);
  if (report.backdrop.routes.length > 0) entries.push([lineSample(COLOURS.unused, 1), 'Candidate, not used']);
  if (report.nodes.some((node) => approachOf(node, view))) {
    entries.push([lineSample(COLOURS.ink, 1.5, true), 'Last link, not planned']);
  }
  return [...entries, [disc('#fff'), 'Source'], [disc(COLOURS.ink), 'Sink']];
}

/** A design from one source to one sink is small enough to show sizes and pressures on one map. */
export function routeTheme(report: DesignReport, view: View): MapTheme {
  // Sizes set the widths; without them, flows do.
  const bulk = (pipe: ReportPipe): number => (report.medium ? (pipe.diameter ?? pipe.crossSection ?? 0) : pipe.flow);
  const greatest = rangeOf(report.pipes.map(bulk))[1] || 1;
  const level = titleOf(report, levelFigure(report)).toLowerCase();
  const note = `Line width follows ${report.medium ? 'size' : 'flow'}. Nodes show their ${level}.`;
  return {
    name: 'frame',
    edging: 'gap',
    hasArrows: true,
    pipe: (pipe) => ({ colour: COLOURS[pipe.kind], width: Math.max(THINNEST, (THICKEST * bulk(pipe)) / greatest) }),
    node(node) {
      const isTerminal = node.key === report.source || node.key === report.sink;
      const isNamed = isTerminal || hasRealName(node) || !report.geographic;
      return {
        radius: isTerminal ? TERMINAL_RADIUS : report.nodes.length > 40 ? 2 : 3.5,
        fill: node.key === report.sink ? COLOURS.ink : '#fff',
        outline: isTerminal ? 2.5 : 1.2,
        rank: isTerminal ? 'key' : isNamed ? 'named' : 'other',
        name: isNamed ? (node.name ?? node.key) : '',
        value: levelText(report, node),
      };
    },
    pipeLabel: (pipes) => sizeLines(pipes, ({ corridor, size = corridor }) => size),
    legend: legendOf(report, view),
    note: report.pipes.length > 0 ? note : '',
  };
}
