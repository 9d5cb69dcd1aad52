import type { ReportTable } from '../tables.js';
import { COLOURS, element, moved, shorten, svgText, textWidth, wrapText, type Drawing } from './markup.js';

const ROW = 19;
const COLUMN_GAP = 18;
/** The letters that a row's columns of text share, and the mean width of one. */
const [ROW_LETTERS, LETTER] = [150, 6];
const HEADING = { height: 26, above: 28 };

export function drawLines(lines: readonly string[], size: number, weight?: number): Drawing {
  const step = Math.round(1.3 * size);
  return {
    markup: lines.map((line, at) =>
      svgText([0, size - 2 + step * at], line, { 'font-size': size, 'font-weight': weight }),
    ),
    width: 0,
    height: step * lines.length,
  };
}

export function stacked(drawings: readonly Drawing[], gap = HEADING.above): Drawing {
  let y = 0;
  const markup = drawings.map((drawing) => moved(drawing, 0, (y += drawing.height + gap) - drawing.height - gap));
  return { markup, width: Math.max(0, ...drawings.map(({ width }) => width)), height: Math.max(0, y - gap) };
}

export function titled(title: string, drawing: Drawing): Drawing {
  return stacked([{ ...drawLines([shorten(title, 100)], 15, 700), height: HEADING.height }, drawing], 0);
}

export function drawList(title: string, sentences: readonly string[], width: number): Drawing[] {
  let y = 0;
  const markup = sentences.flatMap((sentence) => {
    const bullet = element('circle', { cx: 3, cy: (y += 3) + 7, r: 1.6 });
    return [
      bullet,
      ...wrapText(sentence, Math.floor(width / LETTER)).map((line) => svgText([12, (y += 16) - 5], line)),
    ];
  });
  return sentences.length > 0 ? [titled(title, { markup, width, height: y })] : [];
}

/** Its first `most` rows. */
export function drawTable({ title, columns }: ReportTable, most: number): Drawing {
  const count = columns[0].cells.length;
  const hasTotals = columns.some(({ total }) => total);
  const more = count > most ? [`… ${count - most} more`] : [];
  const rows = 1 + Math.min(count, most) + more.length + Number(hasTotals);
  let left = 0;
  const markup = columns.flatMap(({ title: name, unit, cells, total = '', numeric }, index) => {
    const body = [...cells.slice(0, most), ...more.map((text) => (index === 0 ? text : ''))];
    const texts = [unit ? `${name} (${unit})` : name, ...body, ...(hasTotals ? [total] : [])].map((text) =>
      shorten(text, Math.floor(ROW_LETTERS / Math.max(2, columns.length - 2))),
    );
    const width = Math.max(...texts.map((text) => textWidth(text, 12)));
    const x = numeric ? left + width : left;
    left += width + COLUMN_GAP;
    return texts.map((text, row) => {
      const weight = row === 0 || (hasTotals && row === rows - 1) ? 700 : undefined;
      return (
        text &&
        svgText([x, ROW * row + 13], text, { 'text-anchor': numeric ? 'end' : undefined, 'font-weight': weight })
      );
    });
  });
  const width = left - COLUMN_GAP;
  const rules = Array.from({ length: rows }, (_, row) => {
    const isStrong = row === 0 || (hasTotals && row === rows - 2);
    return element('rect', { y: ROW * (row + 1) - 1, width, height: 1, fill: isStrong ? COLOURS.ink : COLOURS.rule });
  });
  return titled(title, { markup: [...rules, ...markup], width, height: ROW * rows });
}
