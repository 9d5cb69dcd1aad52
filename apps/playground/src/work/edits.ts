import { quote, type Attributes } from '@pbnd/graph';
import { parseDecimal } from '@pbnd/network-files';
import type { EditedCell } from '@pbnd/planning';
import { changeSettings, merge } from './settings.js';
import type { InstanceEdge, InstanceNode, InstanceWork, Item, StudyWork, Work } from './work.js';

/** New values for some cells of a row. A key that no row has adds one. */
export interface RowChange {
  readonly key: string;
  readonly cells: Readonly<Record<string, EditedCell>>;
}

type RowEdit = Readonly<Record<string, unknown>> & { readonly key: string; readonly removed?: boolean };

const LISTS = { node: 'sites', edge: 'corridors' } as const;

export function editsOf(work: Work, kind: Item['kind']): readonly RowEdit[] {
  return work.kind === 'study' ? (work.study.edits?.[LISTS[kind]] ?? []) : [];
}

/** Makes keys `prefix1`, `prefix2`, … that are not taken. */
export function keyMaker(prefix: string, keys: Iterable<string>): () => string {
  const taken = new Set(keys);
  let number = 0;
  return () => {
    while (taken.has(`${prefix}${++number}`));
    return `${prefix}${number}`;
  };
}

function changed<Row extends { readonly key: string }>(
  rows: readonly Row[],
  changes: readonly RowChange[],
  change: (row: Row | undefined, change: RowChange) => Row,
): Row[] {
  const byKey = new Map(rows.map((row) => [row.key, row]));
  for (const one of changes) byKey.set(one.key, change(byKey.get(one.key), one));
  return [...byKey.values()];
}

function withEdits(work: StudyWork, kind: Item['kind'], rows: readonly RowEdit[]): StudyWork {
  return changeSettings(work, { edits: { ...work.study.edits, [LISTS[kind]]: rows } });
}

function coordinate(cell: EditedCell | undefined, old: number): number {
  const value = cell === undefined ? old : parseDecimal(String(cell));
  if (value === undefined) throw new Error(`a coordinate must be a number, not ${quote(cell ?? '')}`);
  return value;
}

function changeNodes(work: InstanceWork, changes: readonly RowChange[]): InstanceWork {
  let turn = work.nodes.length;
  const nodes = changed(work.nodes, changes, (old, { key, cells }): InstanceNode => {
    const node = old ?? { key, x: Math.cos(++turn), y: Math.sin(turn), attributes: {} };
    const label = 'name' in cells ? cells.name?.toString() : node.label;
    return { ...node, label, x: coordinate(cells.x, node.x), y: coordinate(cells.y, node.y) };
  });
  // The first two nodes of an empty network become its source and sink.
  const free = nodes.slice(work.nodes.length).map(({ key }) => key);
  return { ...work, nodes, source: work.source ?? free.shift(), sink: work.sink ?? free.shift() };
}

/** What is no number stays as it was typed, so that the solver names it. */
function changeEdges(work: InstanceWork, changes: readonly RowChange[]): InstanceWork {
  const keys = new Set(work.nodes.map(({ key }) => key));
  function end(cell: EditedCell | undefined): string {
    if (keys.has(String(cell))) return String(cell);
    throw new Error(`there is no node ${quote(cell ?? '')}`);
  }
  const edges = changed(work.edges, changes, (old, { key, cells: { from, to, ...costs } }): InstanceEdge => {
    const values = Object.entries(costs).map(([name, cell]) => [
      name,
      cell === null ? undefined : (parseDecimal(String(cell)) ?? cell),
    ]);
    return {
      key,
      source: end(from ?? old?.source ?? work.source),
      target: end(to ?? old?.target ?? work.sink),
      attributes: merge(old?.attributes ?? { fixedCost: 1, variableCost: 1 }, Object.fromEntries(values) as Attributes),
    };
  });
  return { ...work, edges };
}

export function changeRows(work: Work, kind: Item['kind'], changes: readonly RowChange[]): Work {
  if (work.kind === 'instance') return (kind === 'node' ? changeNodes : changeEdges)(work, changes);
  const rows = changed(editsOf(work, kind), changes, (old, { key, cells }) => ({
    ...(old?.removed ? {} : old),
    key,
    ...cells,
  }));
  return withEdits(work, kind, rows);
}

export function changeAttributes(work: Work, key: string, change: Attributes): Work {
  if (work.kind !== 'instance') return work;
  const edges = work.edges.map((edge) =>
    edge.key === key ? { ...edge, attributes: merge(edge.attributes, change) } : edge,
  );
  return { ...work, edges };
}

export function removeRows(work: Work, kind: Item['kind'], keys: readonly string[]): Work {
  const gone = new Set(keys);
  const stays = ({ key }: { readonly key: string }): boolean => !gone.has(key);
  if (work.kind === 'study') {
    // Without a file there is nothing to remove a row from but the edits themselves.
    const marks = work.study.corridors === undefined ? [] : keys.map((key) => ({ key, removed: true }));
    return withEdits(work, kind, [...editsOf(work, kind).filter(stays), ...marks]);
  }
  if (kind === 'edge') return { ...work, edges: work.edges.filter(stays) };
  const [source, sink] = [work.source, work.sink].map((key) => (key !== undefined && gone.has(key) ? undefined : key));
  return { ...work, source, sink, nodes: work.nodes.filter(stays) };
}

/** Choosing the other terminal swaps the two. */
export function setTerminal(work: Work, role: 'source' | 'sink', key: string): Work {
  const ends = work.kind === 'study' ? work.study : work;
  const other = role === 'source' ? 'sink' : 'source';
  const change = { [role]: key, [other]: ends[other] === key ? ends[role] : ends[other] };
  return work.kind === 'study' ? changeSettings(work, change) : { ...work, ...change };
}
