import { decimalsFor, formatNumber, type DesignReport, type ReportNode } from '@pbnd/planning';
import { builtNoun, titleOf, kindOf, nodeFigures, nodeNames, pipeExtras, pipeFigures, levelFigure } from './figures.js';
import { hasSeveralLoadings, titleInLoading } from './loadings.js';
import { profileTitle } from './profile.js';
import { rangeOf } from './writers/markup.js';

export interface ReportColumn {
  readonly title: string;
  readonly unit?: string;
  /** Whether it holds numbers, which line up on the right. */
  readonly numeric: boolean;
  readonly cells: readonly string[];
  readonly total?: string;
}

export interface ReportTable {
  readonly title: string;
  readonly columns: readonly ReportColumn[];
}

export type ReportTables = Readonly<Record<'bill' | 'pipes' | 'nodes', ReportTable>>;

export function textColumn(title: string, cells: readonly (string | undefined)[], total?: string): ReportColumn[] {
  return cells.some(Boolean) ? [{ title, numeric: false, cells: cells.map((cell) => cell ?? ''), total }] : [];
}

export function numberColumn(
  title: string,
  unit: string | undefined,
  values: readonly (number | undefined)[],
  summed = false,
): ReportColumn {
  const known = values.filter((value) => value !== undefined);
  const sum = known.reduce((total, value) => total + value, 0);
  const largest = known.reduce((most, value) => (Number.isFinite(value) ? Math.max(most, Math.abs(value)) : most), 0);
  const decimals = known.every(Number.isInteger) ? 0 : decimalsFor(largest);
  // Numbers without a unit may span many powers of ten.
  const show = (value: number | undefined): string =>
    value === undefined ? '' : formatNumber(value, unit ? decimals : undefined);
  return {
    title,
    unit: unit === '' ? undefined : unit,
    numeric: true,
    cells: values.map(show),
    total: summed ? show(sum) : undefined,
  };
}

function columnIfKnown(
  title: string,
  unit: string | undefined,
  values: readonly (number | undefined)[],
): ReportColumn[] {
  return values.some((value) => value !== undefined) ? [numberColumn(title, unit, values)] : [];
}

function pluralOf(report: DesignReport): string {
  const noun = builtNoun(report);
  return `${noun[0].toUpperCase()}${noun.slice(1)}s`;
}

export function billTable(report: DesignReport): ReportTable {
  const { bill, units } = report;
  const sums = (['length', 'cost'] as const).filter((figure) => figure in units);
  const columns = [
    ...textColumn('Kind', bill.map(kindOf), 'Total'),
    ...textColumn(
      'Size',
      bill.map(({ size }) => size),
    ),
    numberColumn(
      bill.some(({ element }) => element) ? 'Count' : pluralOf(report),
      undefined,
      bill.map(({ count }) => count),
      true,
    ),
    ...sums.map((figure) =>
      numberColumn(
        figure === 'cost' && report.energyCost ? 'Capital' : titleOf(report, figure),
        units[figure],
        bill.map((line) => (figure === 'length' && line.element ? undefined : line[figure])),
        true,
      ),
    ),
  ];
  return { title: 'Bill of materials', columns };
}

function pipeTable(report: DesignReport): ReportTable {
  const { pipes, units, medium } = report;
  const nameOf = nodeNames(report);
  const columns = [
    ...textColumn(
      'From',
      pipes.map(({ from }) => nameOf(from)),
    ),
    ...textColumn(
      'To',
      pipes.map(({ to }) => nameOf(to)),
    ),
    ...textColumn(
      medium ? 'Corridor' : 'Key',
      pipes.map(
        ({ name, corridor }) => name ?? (medium && !report.loadings && /^\d+$/u.test(corridor) ? undefined : corridor),
      ),
    ),
    ...textColumn('Kind', medium || report.loadings ? pipes.map(kindOf) : []),
    ...textColumn(
      'Size',
      pipes.map(({ size }) => size),
    ),
    ...pipeFigures(report)
      .filter(
        (figure) =>
          !(figure === 'diameter' || figure === 'crossSection') ||
          pipes.some(({ size = '0' }) => !/^(DN|NPS)?\s*\d/iu.test(size)),
      )
      .map((figure) =>
        numberColumn(
          titleOf(report, figure),
          units[figure],
          pipes.map((pipe) => pipe[figure]),
        ),
      ),
    ...pipeExtras(report).map(({ title, unit, of }) => numberColumn(title, unit, pipes.map(of))),
  ];
  return { title: titleInLoading(pluralOf(report), report), columns };
}

/** Each node's lowest level over the loadings, and in which; nothing unless the report holds the states of all. */
export function lowestLevels(report: DesignReport): { level: number | undefined; loading: string | undefined }[] {
  const { nodes, loadings = [] } = report;
  if (!hasSeveralLoadings(report) || loadings.some(({ state }) => !state)) return [];
  const figure = levelFigure(report);
  return nodes.map((_, at) => {
    const levels = loadings.map(({ state }) => state?.nodes[at][figure] ?? Infinity);
    const [level] = rangeOf(levels);
    return level < Infinity
      ? { level, loading: loadings[levels.indexOf(level)].name }
      : { level: undefined, loading: undefined };
  });
}

function nodeTable(report: DesignReport): ReportTable {
  const { nodes, units } = report;
  const [unit, lowest] = [units[levelFigure(report)], lowestLevels(report)];
  const atNodes = (figure: keyof ReportNode & ('demand' | 'supply' | 'least')): (number | undefined)[] =>
    nodes.map((node) => node[figure]);
  const columns = [
    ...textColumn(
      'Node',
      nodes.map(({ key, name = key }) => name),
    ),
    ...nodeFigures(report).map((figure) =>
      numberColumn(
        titleOf(report, figure),
        units[figure],
        nodes.map((node) => node[figure]),
      ),
    ),
    ...columnIfKnown('Least allowed', unit, atNodes('least')),
    ...columnIfKnown('Demand', units.flow, atNodes('demand')),
    ...columnIfKnown('Supply', units.flow, atNodes('supply')),
    ...columnIfKnown(
      'Lowest of all',
      unit,
      lowest.map(({ level }) => level),
    ),
    ...textColumn(
      'In the loading',
      lowest.map(({ loading }) => loading),
    ),
  ];
  return { title: titleInLoading('Nodes', report), columns };
}

const MOST_STOPS = 30;

/** A row for each node on the way or, on a long one, for its ends and some evenly between. */
export function profileTable(report: DesignReport): ReportTable | undefined {
  const { units, nodes } = report;
  const [nameOf, leasts] = [nodeNames(report), new Map(nodes.map(({ key, least }) => [key, least]))];
  const all = report.profile.filter(({ node }) => node !== undefined);
  const stride = Math.ceil(all.length / MOST_STOPS);
  const stops = all.filter((_, at) => at % stride === 0 || at === all.length - 1);
  const columns = [
    ...textColumn(
      'Node',
      stops.map(({ node = '' }) => nameOf(node)),
    ),
    numberColumn(
      units.length ? 'Distance' : 'Edges',
      units.length,
      stops.map(({ distance }) => distance),
    ),
    ...nodeFigures(report).map((figure) =>
      numberColumn(
        titleOf(report, figure),
        units[figure],
        stops.map((stop) => stop[figure]),
      ),
    ),
    ...columnIfKnown(
      'Least allowed',
      units[levelFigure(report)],
      stops.map(({ node = '' }) => leasts.get(node)),
    ),
  ];
  return stops.length > 0 ? { title: profileTitle(report), columns } : undefined;
}

/** The report's tables with their numbers formatted for people. */
export function reportTables(report: DesignReport): ReportTables {
  return { bill: billTable(report), pipes: pipeTable(report), nodes: nodeTable(report) };
}
