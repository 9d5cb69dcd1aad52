import type { ReportTable } from '@pbnd/reports';
import { formatTable, safeText, type Cell } from './terminal-text.js';

/** After an empty line: the title, and the first `most` rows. */
export function tableLines({ title, columns }: ReportTable, most: number): string[] {
  const count = columns[0].cells.length;
  const [withUnits, withTotals] = [columns.some(({ unit }) => unit), columns.some(({ total }) => total)];
  const texts = columns.map(({ unit = '', cells, total = '', numeric }) => {
    const all = [...(withUnits ? [unit] : []), ...cells.slice(0, most), ...(withTotals ? [total] : [])];
    return all.map((text): Cell => (numeric ? { figure: text } : text));
  });
  const headings = columns.map(({ title: heading }) => heading);
  const rows = texts[0].map((_, row) => texts.map((column) => column[row]));
  const more = count > most ? [`… and ${count - most} more; --json or --out gives all.`] : [];
  return ['', safeText(title), ...[...formatTable(headings, rows), ...more].map((line) => `  ${line}`)];
}
