import { formatNumber, type DesignReport } from '@pbnd/planning';
import { axisFor, COLOURS, element, svgText, wrapText, type Drawing } from '../markup.js';
import type { MapTheme, Ramp } from './theme.js';

export const PANEL_WIDTH = 215;
const LINE_LETTERS = 33;
const LEGEND_LETTERS = 28;
const LINE = 16;
const RAMP = { width: 190, height: 12, steps: 38 };

/** In steps, since office programs draw gradients badly. */
function drawRamp({ range: [low, high], colour }: Ramp, y: number): string[] {
  const { width, height, steps } = RAMP;
  const axis = axisFor(low, high, 0, width, 3);
  const step = width / steps;
  const bars = Array.from({ length: steps }, (_, at) =>
    element('rect', {
      x: at * step,
      y,
      width: step + 0.5,
      height,
      fill: colour(low + ((at + 0.5) / steps) * (high - low)),
    }),
  );
  const ticks = (high > low ? axis.ticks : [low]).flatMap((value) => [
    element('rect', { x: axis.place(value), y: y + height, width: 1, height: 4 }),
    svgText([axis.place(value), y + height + 16], formatNumber(value), { 'font-size': 11, 'text-anchor': 'middle' }),
  ]);
  return [...bars, ...ticks];
}

/** The key figures, if wanted, and the legend. */
export function drawSidePanel(report: DesignReport, theme: MapTheme, withFigures: boolean): Drawing {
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
  if (theme.ramp) {
    write(theme.ramp.title, {}, 21);
    markup.push(...drawRamp(theme.ramp, y + 7));
    y += 40;
  }
  for (const [symbol, text] of theme.legend) {
    y += theme.legend.length > 8 ? 18 : 21;
    const lines = wrapText(text, LEGEND_LETTERS).map((line, at) => svgText([38, 14 * at], line));
    markup.push(element('g', { transform: `translate(0 ${y})` }, symbol + lines.join('')));
    y += 14 * (lines.length - 1);
  }
  y += 8;
  if (theme.note) write(theme.note, { 'font-size': 11, fill: COLOURS.muted }, 15);
  return { markup, width: PANEL_WIDTH, height: y + 4 };
}
