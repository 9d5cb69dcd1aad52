import type { DesignReport, ReportLimit } from '@pbnd/planning';
import { presentReport } from '@pbnd/reports';
import { tableLines } from '../io/report-table.js';
import { formatFacts, formatSeconds, safeText } from '../io/terminal-text.js';
import { wrapText } from '../io/text-width.js';

const MOST_ROWS = 100;
const MOST_LIMITS = 10;
const WIDTH = 100;

function bullet(sentence: string): string[] {
  const lines = wrapText(safeText(sentence), WIDTH - 4);
  return lines.map((line, index) => `  ${index === 0 ? '-' : ' '} ${line}`);
}

function section(title: string, sentences: readonly string[], most = Infinity): string[] {
  const more = sentences.length > most ? [`  … and ${sentences.length - most} more; --json or --out gives all.`] : [];
  return sentences.length === 0 ? [] : ['', title, ...sentences.slice(0, most).flatMap(bullet), ...more];
}

/** The first rows of a large network tell nothing, and would push its key figures off the screen. */
function designLines(report: DesignReport): string[] {
  const { tables, profileTable } = presentReport(report);
  const { bill, pipes, nodes } = tables();
  const isLarge = report.loadings !== undefined && report.pipes.length > MOST_ROWS;
  const shown = [bill, report.loadings && profileTable(), ...(isLarge ? [] : [pipes, nodes])];
  return [
    ...shown.flatMap((table) => (table?.columns[0].cells.length ? tableLines(table, MOST_ROWS) : [])),
    ...(isLarge ? ['', '--out report.html gives the maps, and the tables of all pipes and nodes.'] : []),
  ];
}

/** A plan for a person to read. */
export function planText(report: DesignReport): string[] {
  const { title, reason, status, summary, method, seconds, assumptions } = report;
  const { limits = [], shortfalls = [], remedies = [], loadings = [] } = report;
  const describe = ({ text, loading }: ReportLimit): string => (loadings.length > 1 ? `${text} (${loading})` : text);
  const facts = summary.map(({ label, value }) => [label, value] as const);
  return [
    safeText(title),
    '',
    ...(reason ? [`${status === 'infeasible' ? 'Infeasible. ' : ''}${safeText(reason)}`, ''] : []),
    ...formatFacts([...facts, ['Method', `${method}, ${formatSeconds(seconds)}`]]),
    ...section('Shortfalls of the closest design', shortfalls.map(describe), MOST_LIMITS),
    ...section('What would help', remedies),
    ...section('Limits that bind, or come closest', limits.map(describe), MOST_LIMITS),
    ...(report.pipes.length > 0 ? designLines(report) : []),
    ...section('Assumptions', assumptions),
  ];
}
