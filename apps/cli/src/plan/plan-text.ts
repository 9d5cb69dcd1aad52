import type { DesignReport, ReportLimit } from '@pbnd/planning';
import { presentReport, type ReportTable } from '@pbnd/reports';
import { formatFacts, formatSeconds, formatTable, safeText, type Cell } from '../io/terminal-text.js';
import { wrapText } from '../io/text-width.js';

const MOST_ROWS = 100;
const MOST_LIMITS = 10;
const WIDTH = 100;

function tableLines({ title, columns }: ReportTable): string[] {
  const count = columns[0].cells.length;
  const withTotals = columns.some(({ total }) => total);
  const texts = columns.map(({ unit = '', cells, total = '', numeric }) => {
    const all = [unit, ...cells.slice(0, MOST_ROWS), ...(withTotals ? [total] : [])];
    return all.map((text): Cell => (numeric ? { figure: text } : text));
  });
  const headings = columns.map(({ title: heading }) => heading);
  const rows = texts[0].map((_, row) => texts.map((column) => column[row]));
  const more = count > MOST_ROWS ? [`… and ${count - MOST_ROWS} more; --json or --out gives all.`] : [];
  return ['', title, ...[...formatTable(headings, rows), ...more].map((line) => `  ${line}`)];
}

function bullet(sentence: string): string[] {
  const lines = wrapText(safeText(sentence), WIDTH - 4);
  return lines.map((line, index) => `  ${index === 0 ? '-' : ' '} ${line}`);
}

function section(title: string, sentences: readonly string[], most = Infinity): string[] {
  const more = sentences.length > most ? [`  … and ${sentences.length - most} more; --json or --out gives all.`] : [];
  return sentences.length === 0 ? [] : ['', title, ...sentences.slice(0, most).flatMap(bullet), ...more];
}

/** A plan for a person to read. */
export function planText(report: DesignReport): string[] {
  const { title, reason, status, summary, method, seconds, assumptions } = report;
  const { limits = [], shortfalls = [], remedies = [], loadings = [] } = report;
  const describe = ({ text, loading }: ReportLimit): string => (loadings.length > 1 ? `${text} (${loading})` : text);
  const facts = summary.map(({ label, value }) => [label, value] as const);
  const { bill, pipes, nodes } = presentReport(report).tables();
  const tables = [bill, pipes, nodes].filter(({ columns }) => report.pipes.length > 0 && columns[0].cells.length > 0);
  return [
    safeText(title),
    '',
    ...(reason ? [`${status === 'infeasible' ? 'Infeasible. ' : ''}${safeText(reason)}`, ''] : []),
    ...formatFacts([...facts, ['Method', `${method}, ${formatSeconds(seconds)}`]]),
    ...section('Shortfalls of the closest design', shortfalls.map(describe), MOST_LIMITS),
    ...section('What would help', remedies),
    ...section('Limits that bind, or come closest', limits.map(describe), MOST_LIMITS),
    ...tables.flatMap(tableLines),
    ...section('Assumptions', assumptions),
  ];
}
