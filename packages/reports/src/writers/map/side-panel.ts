import type { DesignReport } from '@pbnd/planning';
import { builtNoun, FIGURE_TITLES, levelFigure } from '../../figures.js';
import { COLOURS, element, svgText, wrapText } from '../markup.js';
import { approachOf, APPROACH_STYLE } from './strands.js';
import type { View } from './view.js';

export const PANEL_WIDTH = 215;
const LINE_LETTERS = 33;
const LINE = 16;
const SAMPLE = 'M2 -4H26';

function legendEntries(report: DesignReport, view: View): [symbol: string, text: string][] {
  const noun = builtNoun(report);
  const stroke = (colour: string, width: number): string =>
    element('path', { d: SAMPLE, stroke: colour, 'stroke-width': width });
  const disc = (fill: string): string =>
    element('circle', { cx: 14, cy: -4, r: 6, fill, stroke: COLOURS.ink, 'stroke-width': 2.2 });
  const names = {
    new: report.medium ? `New ${noun}` : 'Built edge',
    reused: `Reused ${noun}`,
    connection: 'Open connection',
  };
  const entries = (['new', 'reused', 'connection'] as const)
    .filter((kind) => report.pipes.some((pipe) => pipe.kind === kind))
    .map((kind): [string, string] => [stroke(COLOURS[kind], kind === 'connection' ? 1.5 : 5), names[kind]]);
  if (report.backdrop.routes.length > 0) entries.push([stroke(COLOURS.unused, 1), 'Candidate, not used']);
  if (report.nodes.some((node) => approachOf(node, view))) {
    entries.push([element('path', { d: SAMPLE, ...APPROACH_STYLE }), 'Last link, not planned']);
  }
  return [...entries, [disc('#fff'), 'Source'], [disc(COLOURS.ink), 'Sink']];
}

/** The key figures, if wanted, and the legend. Returns the markup and its height. */
export function drawSidePanel(
  report: DesignReport,
  view: View,
  withFigures: boolean,
): { markup: string[]; height: number } {
  const markup: string[] = [];
  let y = -4;
  function write(text: string, style: Readonly<Record<string, string | number>> = {}, step = LINE): void {
    for (const line of wrapText(text, LINE_LETTERS)) markup.push(svgText([0, (y += step)], line, style));
  }
  const heading = (text: string): void =>
    write(text.toUpperCase(), { 'font-size': 10, fill: COLOURS.muted, 'letter-spacing': 0.8 });

  const facts = [...(report.reason ? [{ label: 'No design', value: report.reason }] : []), ...report.summary];
  for (const { label, value } of withFigures ? facts : []) {
    heading(label);
    if (label === 'Cost') write(value, { 'font-size': 20, 'font-weight': 700 }, 23);
    else write(value, { 'font-size': 12.5 });
    y += 10;
  }
  heading('Legend');
  for (const [symbol, text] of legendEntries(report, view)) {
    y += 21;
    markup.push(element('g', { transform: `translate(0 ${y})` }, symbol + svgText([38, 0], text)));
  }
  y += 8;
  const level = FIGURE_TITLES[levelFigure(report)].toLowerCase();
  const note = `Line width follows ${report.medium ? 'size' : 'flow'}. Nodes show their ${level}.`;
  if (report.pipes.length > 0) write(note, { 'font-size': 11, fill: COLOURS.muted }, 15);
  return { markup, height: y + 4 };
}
