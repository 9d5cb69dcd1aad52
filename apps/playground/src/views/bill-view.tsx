import { presentReport, type ReportTable } from '@pbnd/reports';
import { range } from 'd3-array';
import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import { report as shownReport } from '../state/shown.js';
import type { Item } from '../work/work.js';
import { Empty, NoDesign } from './empty.js';
import { Table } from './table.js';

function ReportTableView({
  table,
  item,
}: {
  readonly table: ReportTable;
  readonly item?: (row: number) => Item;
}): JSX.Element {
  const hasTotals = table.columns.some(({ total }) => total);
  const columns = table.columns.map(({ title, unit, numeric, cells, total = '' }) => ({
    heading: unit ? `${title}\n${unit}` : title,
    numeric,
    text: (row: number) => cells.at(row) ?? total,
  }));
  const rows = range(table.columns[0].cells.length + Number(hasTotals));
  return <Table label={table.title} rows={rows} columns={columns} item={item} />;
}

/** A pipe's two ends as one column, whose link then names the pipe. */
function withEndsJoined(table: ReportTable): ReportTable {
  const [from, to, ...others] = table.columns;
  const cells = from.cells.map((name, row) => `${name} → ${to.cells[row]}`);
  return { ...table, columns: [{ ...from, title: 'From → to', cells }, ...others] };
}

export function BillView(): JSX.Element {
  const report = shownReport.value;
  const tables = useMemo(() => report && presentReport(report).tables(), [report]);
  if (report?.cost === undefined || tables === undefined) return <NoDesign />;
  return (
    <div class="tables">
      {report.pipes.length > 0 && (
        <ReportTableView
          table={withEndsJoined(tables.pipes)}
          item={(row) => ({ kind: 'edge', key: report.pipes[row].corridor })}
        />
      )}
      <ReportTableView table={tables.bill} />
    </div>
  );
}

export function LimitsView(): JSX.Element {
  const report = shownReport.value;
  const tables = useMemo(() => report && presentReport(report).limitTables(), [report]);
  if (report === undefined || tables === undefined) return <NoDesign />;
  if (!report.loadings) return <Empty>Between one source and one sink, the one limit is that at the sink.</Empty>;
  const limits = report.shortfalls ?? report.limits ?? [];
  const itemOf = (row: number): Item => {
    const { node, corridor = '' } = limits[row];
    return node === undefined ? { kind: 'edge', key: corridor } : { kind: 'node', key: node };
  };
  if (tables.length === 0) return <Empty>No limit binds.</Empty>;
  return (
    <div class={tables.length > 1 ? 'tables even' : 'tables single'}>
      {tables.map((table, at) => (
        <ReportTableView key={table.title} table={table} item={at === 0 && limits.length > 0 ? itemOf : undefined} />
      ))}
    </div>
  );
}
