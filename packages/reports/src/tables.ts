import { decimalsFor, formatNumber, type DesignReport, type BillLine, type ReportNode } from '@pbnd/planning';
import {
  builtNoun,
  FIGURE_TITLES,
  kindOf,
  nodeFigures,
  nodeNames,
  pipeExtras,
  pipeFigures,
  levelFigure,
} from './figures.js';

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

/** The report's tables with their numbers formatted for people. */
export function reportTables(report: DesignReport): ReportTables {
  const { bill, pipes, nodes, units, medium } = report;
  const nameOf = nodeNames(report);
  const noun = builtNoun(report);
  const plural = `${noun[0].toUpperCase()}${noun.slice(1)}s`;
  const kinds = (lines: readonly Pick<BillLine, 'kind' | 'work' | 'element'>[]): string[] =>
    medium || report.loadings ? lines.map(kindOf) : [];
  const atNodes = (figure: keyof ReportNode & ('demand' | 'supply' | 'least')): (number | undefined)[] =>
    nodes.map((node) => node[figure]);
  const billColumns = [
    ...textColumn('Kind', bill.map(kindOf), 'Total'),
    ...textColumn(
      'Size',
      bill.map(({ size }) => size),
    ),
    numberColumn(
      bill.some(({ element }) => element) ? 'Count' : plural,
      undefined,
      bill.map(({ count }) => count),
      true,
    ),
    ...(['length', 'cost'] as const)
      .filter((figure) => figure in units)
      .map((figure) =>
        numberColumn(
          figure === 'cost' && report.energyCost ? 'Capital' : FIGURE_TITLES[figure],
          units[figure],
          bill.map((line) => line[figure]),
          true,
        ),
      ),
  ];
  const pipeColumns = [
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
      pipes.map(({ name, corridor }) => name ?? (medium && /^\d+$/u.test(corridor) ? undefined : corridor)),
    ),
    ...textColumn('Kind', kinds(pipes)),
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
          FIGURE_TITLES[figure],
          units[figure],
          pipes.map((pipe) => pipe[figure]),
        ),
      ),
    ...pipeExtras(report).map(({ title, unit, of }) => numberColumn(title, unit, pipes.map(of))),
  ];
  const nodeColumns = [
    ...textColumn(
      'Node',
      nodes.map(({ key }) => nameOf(key)),
    ),
    ...nodeFigures(report).map((figure) =>
      numberColumn(
        FIGURE_TITLES[figure],
        units[figure],
        nodes.map((node) => node[figure]),
      ),
    ),
    ...columnIfKnown('Least allowed', units[levelFigure(report)], atNodes('least')),
    ...columnIfKnown('Demand', units.flow, atNodes('demand')),
    ...columnIfKnown('Supply', units.flow, atNodes('supply')),
  ];
  return {
    bill: { title: 'Bill of materials', columns: billColumns },
    pipes: { title: plural, columns: pipeColumns },
    nodes: { title: 'Nodes', columns: nodeColumns },
  };
}
