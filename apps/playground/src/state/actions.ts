import { batch } from '@preact/signals';
import type { Point } from '../map/projection.js';
import { addEdge, addNode, deleteEdge, deleteNode, unusedKey } from '../work/edits.js';
import type { Terms } from '../work/work.js';
import { edit, work } from './history.js';
import { select, selection, type Item } from './selection.js';

export function addNodeAt(point: Point): void {
  const key = unusedKey('Node ', work.value.nodes);
  batch(() => {
    edit((current) => addNode(current, key, point));
    select({ kind: 'node', key });
  });
}

export function addEdgeBetween(source: string, target: string): void {
  const key = unusedKey('new-', work.value.edges);
  batch(() => {
    edit((current) => addEdge(current, key, source, target));
    select({ kind: 'edge', key });
  });
}

export function deleteSelection(): void {
  const item = selection.value;
  if (item === undefined) return;
  batch(() => {
    edit((current) => (item.kind === 'node' ? deleteNode : deleteEdge)(current, item.key));
    select(undefined);
  });
}

export function editTerms(change: (terms: Terms) => Terms, gesture?: string): void {
  edit((current) => ({ ...current, terms: change(current.terms) }), gesture);
}

/** Selects an item from a table, and takes the keyboard to where it is edited. */
export function inspect(item: Item): void {
  select(item);
  requestAnimationFrame(() => document.querySelector<HTMLElement>('.inspector')?.focus());
}
