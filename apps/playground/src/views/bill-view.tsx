import type { BillLine, DesignReport, PipeFigure, ReportPipe } from '@pbnd/planning';
import { sum } from 'd3-array';
import type { JSX } from 'preact';
import { pipeKind } from '../panels/describe-item.js';
import { nodeName } from '../state/selection.js';
import { answer } from '../state/solving.js';
import { figureHeading, pipeFigures, sizeFigure } from '../ui/figures.js';
import { formatNumber } from '../ui/format.js';
import { NoDesign } from './empty.js';
import { Table, type Column } from './table.js';

type Total = Omit<BillLine, 'kind' | 'size'> & { readonly name: string };

function figureColumn(report: DesignReport, figure: PipeFigure): Column<Partial<Record<PipeFigure, number>>> {
  return {
    heading: figureHeading(report, figure),
    numeric: true,
    text: ({ [figure]: value }) => (value === undefined ? '–' : formatNumber(value)),
  };
}

function pipeColumns(report: DesignReport): Column<ReportPipe>[] {
  const isPlan = report.medium !== undefined;
  const figures = pipeFigures(report).filter((figure) => !isPlan || figure !== sizeFigure(report));
  return [
    { heading: 'From → to', text: ({ from, to }) => `${nodeName(from)} → ${nodeName(to)}` },
    isPlan
      ? { heading: 'Size', text: pipeKind }
      : { heading: 'Edge', text: ({ corridor, size }) => (size === undefined ? corridor : `${corridor}, ${size}`) },
    ...figures.map((figure) => figureColumn(report, figure)),
  ];
}

function totals({ bill }: DesignReport): Total[] {
  const add = (field: 'count' | 'length' | 'cost'): number => sum(bill, (line) => line[field]);
  const total = { name: 'Total', count: add('count'), length: add('length'), cost: add('cost') };
  return bill.length > 1 || bill[0]?.size
    ? [...bill.map((line) => ({ ...line, name: pipeKind(line) })), total]
    : [total];
}

export function BillView(): JSX.Element {
  const report = answer.value?.report;
  if (report?.cost === undefined) return <NoDesign />;
  const totalColumns: Column<Total>[] = [
    { heading: 'Item', text: ({ name }) => name },
    report.units.length === undefined
      ? { heading: 'Edges', numeric: true, text: ({ count }) => formatNumber(count) }
      : figureColumn(report, 'length'),
    figureColumn(report, 'cost'),
  ];
  return (
    <div class="tables">
      <Table
        label="What to build"
        rows={report.pipes}
        columns={pipeColumns(report)}
        item={({ corridor }) => ({ kind: 'edge', key: corridor })}
      />
      <Table label="Bill of materials" rows={totals(report)} columns={totalColumns} />
    </div>
  );
}
