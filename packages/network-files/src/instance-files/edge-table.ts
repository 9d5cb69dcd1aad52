import { closestName, createGraph, InputError, quote, requireNumber, type NumberRule } from '@pbnd/graph';
import type { AbstractGraph } from 'graphology-types';
import { readTable } from '../tables/read-table.js';
import { lookalikeWarnings } from '../tables/lookalikes.js';
import type { TableRow } from '../tables/rows.js';
import type { Table } from '../tables/table.js';
import { parseJson } from '../text/json.js';

const FROM = ['from', 'source', 'tail', 'from node', 'node1'];
const TO = ['to', 'target', 'head', 'to node', 'node2'];
const KEY = ['key', 'id', 'edge'];

const DESIGN_COLUMNS: Readonly<Record<string, NumberRule>> = {
  fixedCost: 'nonNegative',
  variableCost: 'nonNegative',
  maxConductance: 'nonNegativeOrInfinite',
};

export interface EdgeTableOptions {
  /** The attributes that must be numbers, with the rule for each. Default: those of a design instance. */
  readonly numberColumns?: Readonly<Record<string, NumberRule>>;
  /** Told of node names that look like two spellings of one. */
  readonly onWarning?: (message: string) => void;
}

interface ColumnReader {
  readonly column: number;
  readonly name: string;
  readonly read: (row: TableRow) => unknown;
}

function requireColumn(table: Table, names: readonly string[]): number {
  const column = table.findColumn(names);
  if (column !== undefined) return column;
  const found = table.headers.slice(0, 20).map(quote).join(', ');
  throw new InputError(`there is no column ${quote(names[0])}; the header has ${found}`, { line: table.headerLine });
}

function columnReaders(table: Table, rules: Readonly<Record<string, NumberRule>>, taken: unknown[]): ColumnReader[] {
  const names = Object.keys(rules);
  const known = new Map(names.map((name) => [table.findColumn([name]), name]));
  const sizes = table.findColumn(['sizes']);
  return table.headers.flatMap((header, column): ColumnReader[] => {
    if (header === '' || taken.includes(column)) return [];
    const name = known.get(column);
    if (name !== undefined) {
      return [
        {
          column,
          name,
          read: (row) => requireNumber(table.number(row, column), rules[name], table.place(row, column)),
        },
      ];
    }
    if (column === sizes)
      return [{ column, name: 'sizes', read: (row) => parseJson(table.text(row, column), row.line) }];
    // Kept as text, a column such as "fixedCost (EUR)" would leave its cost at 0.
    const near = closestName(header.replace(/\s*[([].*$/, ''), names);
    if (near !== undefined && table.findColumn([near]) === undefined) {
      throw new InputError(`the column ${quote(header)} is unknown; did you mean ${quote(near)}?`, {
        line: table.headerLine,
      });
    }
    return [{ column, name: header, read: (row) => table.text(row, column) }];
  });
}

/**
 * A directed multigraph from a CSV or .xlsx table with the columns `from`, `to`, perhaps `key`, and edge attributes.
 * An empty cell is an absent attribute. Without a `key` column, edges are numbered from 1.
 */
export function readEdgeTable(
  content: string | Uint8Array,
  { numberColumns = DESIGN_COLUMNS, onWarning }: EdgeTableOptions = {},
): AbstractGraph {
  const table = readTable(content, { knownHeaders: [...FROM, ...TO, ...Object.keys(numberColumns)] });
  const from = requireColumn(table, FROM);
  const to = requireColumn(table, TO);
  const keyColumn = table.findColumn(KEY);
  const readers = columnReaders(table, numberColumns, [from, to, keyColumn]);
  if (table.rows.length === 0)
    throw new InputError('the table has no rows under its header', { line: table.headerLine });

  const graph = createGraph('directed');
  table.rows.forEach((row, index) => {
    const name = (column: number): string => {
      const text = table.text(row, column);
      if (text === '') throw new InputError('is empty', table.place(row, column));
      return text;
    };
    const [source, target] = [name(from), name(to)];
    const key = keyColumn === undefined ? String(index + 1) : name(keyColumn);
    if (graph.hasEdge(key)) throw new InputError('is listed twice', { line: row.line, edge: key });
    const filled = readers.filter(({ column }) => table.text(row, column) !== '');
    graph.mergeNode(source);
    graph.mergeNode(target);
    graph.addEdgeWithKey(key, source, target, Object.fromEntries(filled.map(({ name, read }) => [name, read(row)])));
  });
  const isLooseEnd = (node: string): boolean => graph.degree(node) === 1;
  if (onWarning) lookalikeWarnings(graph.nodes(), isLooseEnd).forEach((message) => onWarning(message));
  return graph;
}
