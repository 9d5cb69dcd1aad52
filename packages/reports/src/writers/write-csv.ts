import type { DesignReport, NodeFigure, ProfilePoint, ReportNode, ReportPipe } from '@pbnd/planning';
import Papa from 'papaparse';
import {
  titleOf,
  headingOf,
  kindOf,
  levelFigure,
  nodeFigures,
  nodeNames,
  pipeExtras,
  pipeFigures,
  titleWithUnit,
} from '../figures.js';
import { limitsByPlace, limitTitle } from '../limit-tables.js';
import { inCriticalLoading } from '../loadings.js';
import { lowestLevels } from '../tables.js';

export const CSV_PARTS = ['pipes', 'nodes', 'bill', 'limits', 'profile', 'summary'] as const;

type Cell = string | number | undefined;
type Column<Row> = readonly [heading: string, cell: (row: Row, index: number) => Cell];

/** Without it, Excel reads UTF-8 as a code page. */
const BYTE_ORDER_MARK = '\uFEFF';
/**
 * Where a spreadsheet could see a formula begin. One that splits at semicolons or tabs does not honour quotation marks
 * that follow a comma, so for it a cell also begins after each of those, and after a line break.
 */
const BEFORE_FORMULA = /(?<=^|[;|\t\r\n])(?=[ "\p{Zs}]*[=+\-@＝＋－＠])|^(?=[\t\r])/gu;
const OTHER_DELIMITER = /[;|\t]/u;

/** An apostrophe in front keeps a formula text. */
function asText(cell: Cell): Cell {
  return typeof cell === 'string' ? cell.replace(BEFORE_FORMULA, "'") : cell;
}

function gridOf<Row>(rows: readonly Row[], columns: readonly Column<Row>[]): Cell[][] {
  return [columns.map(([heading]) => heading), ...rows.map((row, at) => columns.map(([, cell]) => cell(row, at)))];
}

/** With the state at each pipe's two ends. */
function pipeGrid(report: DesignReport): Cell[][] {
  const [level, nameOf, limits] = [levelFigure(report), nodeNames(report), limitsByPlace(report, 'corridor')];
  const levels = new Map(report.nodes.map((node) => [node.key, node[level]]));
  const atEnd = (end: string): string => titleWithUnit(`${titleOf(report, level)} ${end}`, report.units[level]);
  const ofNetwork: Column<ReportPipe>[] = [
    ['Work', kindOf],
    ['Material', ({ material }) => material],
    ...pipeExtras(report).map(({ title, unit, of }): Column<ReportPipe> => [titleWithUnit(title, unit), of]),
    ['Loading', () => report.loading],
    ['Limits that bind', ({ corridor }) => limits.get(corridor)],
  ];
  return gridOf(report.pipes, [
    [report.medium ? 'Corridor' : 'Key', ({ corridor }) => corridor],
    ['Name', ({ name }) => name],
    ['From', ({ from }) => nameOf(from)],
    ['To', ({ to }) => nameOf(to)],
    ['Kind', ({ kind }) => kind],
    ['Size', ({ size }) => size],
    ...pipeFigures(report).map((figure): Column<ReportPipe> => [headingOf(report, figure), (pipe) => pipe[figure]]),
    [atEnd('in'), ({ from }) => levels.get(from)],
    [atEnd('out'), ({ to }) => levels.get(to)],
    ...(report.loadings ? ofNetwork : []),
  ]);
}

function stateColumns<Row extends Partial<Record<NodeFigure, number>>>(report: DesignReport): Column<Row>[] {
  return nodeFigures(report).map((figure) => [headingOf(report, figure), (row) => row[figure]]);
}

function nodeGrid(report: DesignReport): Cell[][] {
  const [unit, limits, lowest] = [
    report.units[levelFigure(report)],
    limitsByPlace(report, 'node'),
    lowestLevels(report),
  ];
  const overLoadings: Column<ReportNode>[] = [
    [titleWithUnit('Lowest of all', unit), (_, at) => lowest[at].level],
    ['Lowest in the loading', (_, at) => lowest[at].loading],
  ];
  return gridOf<ReportNode>(report.nodes, [
    ['Node', ({ key }) => key],
    ['Name', ({ name }) => name],
    ['Role', ({ role }) => role],
    ...stateColumns(report),
    [titleWithUnit('Least allowed', unit), ({ least }) => least],
    [titleWithUnit('Greatest allowed', unit), ({ greatest }) => greatest],
    [titleWithUnit('Demand', report.units.flow), ({ demand }) => demand],
    [titleWithUnit('Supply', report.units.flow), ({ supply }) => supply],
    ['Loading', () => report.loading],
    ...(lowest.length > 0 ? overLoadings : []),
    [report.shortfalls ? 'Shortfalls' : 'Limits that bind', ({ key }) => limits.get(key)],
  ]);
}

function billGrid({ bill, units }: DesignReport): Cell[][] {
  return gridOf(bill, [
    ['Work', kindOf],
    ['Size', ({ size }) => size],
    ['Count', ({ count }) => count],
    [titleWithUnit('Length', units.length), ({ length }) => (units.length ? length : undefined)],
    [titleWithUnit('Capital', units.cost), ({ cost }) => cost],
  ]);
}

/** What is to spare is negative for a shortfall. */
function limitGrid(report: DesignReport): Cell[][] {
  const nameOf = nodeNames(report);
  return gridOf(report.shortfalls ?? report.limits ?? [], [
    ['Limit', (limit) => limitTitle(report, limit)],
    ['Node', ({ node }) => node && nameOf(node)],
    ['Corridor', ({ corridor }) => corridor],
    ['Loading', ({ loading }) => loading],
    ['Reached', ({ value }) => value],
    ['Allowed', ({ bound }) => bound],
    ['To spare', ({ margin }) => margin],
    ['Unit', ({ unit }) => unit],
  ]);
}

function profileGrid(report: DesignReport): Cell[][] {
  const nameOf = nodeNames(report);
  return gridOf<ProfilePoint>(report.profile, [
    ['Node', ({ node }) => node && nameOf(node)],
    [report.units.length ? titleWithUnit('Distance', report.units.length) : 'Edges', ({ distance }) => distance],
    ...stateColumns(report),
    ['Loading', () => report.loading],
  ]);
}

function summaryGrid(report: DesignReport): Cell[][] {
  const { title, status, reason, summary, remedies = [], warnings, assumptions } = report;
  const listed = (label: string, texts: readonly string[]): Cell[][] => texts.map((text) => [label, text]);
  return [
    ['Item', 'Value'],
    ['Title', title],
    ['Status', status],
    ...listed('No design', reason ? [reason] : []),
    ...summary.map(({ label, value }) => [label, value]),
    ...listed('What would help', remedies),
    ...listed('Check', warnings),
    ...listed('Assumption', assumptions),
  ];
}

const GRIDS: Readonly<Record<(typeof CSV_PARTS)[number], (report: DesignReport) => Cell[][]>> = {
  pipes: pipeGrid,
  nodes: nodeGrid,
  bill: billGrid,
  limits: limitGrid,
  profile: (report) => profileGrid(inCriticalLoading(report)),
  summary: summaryGrid,
};

/** One table with its numbers in full: the `part` of a whole network that is asked for, or its shortfalls, or the pipes. */
export function writeCsv(report: DesignReport, part: string | undefined): string {
  const asked = report.loadings && CSV_PARTS.find((name) => name === part);
  const rows = GRIDS[asked ?? (report.shortfalls?.length ? 'limits' : 'pipes')](report).map((row) => row.map(asText));
  const quotes = (cell: unknown): boolean =>
    typeof cell === 'string' && (cell.startsWith("'") || OTHER_DELIMITER.test(cell));
  return `${BYTE_ORDER_MARK}${Papa.unparse(rows, { quotes })}\r\n`;
}
