import { computed, effect, signal } from '@preact/signals';
import type { ViewName } from '../gallery/examples.js';
import type { Item } from '../work/work.js';
import { sheet } from './history.js';
import { chosenLoading } from './shown.js';
import { edgesByKey, nodesByKey } from './surveying.js';

export type Tool = 'select' | 'node' | 'edge';

const chosen = signal<Item | undefined>(undefined);
const exists = (item: Item): boolean => (item.kind === 'node' ? nodesByKey : edgesByKey).value.has(item.key);

/** Nothing, while the chosen item is deleted or its creation undone. */
export const selection = computed(() => (chosen.value && exists(chosen.value) ? chosen.value : undefined));
/** Edges that a chart or table points at. */
export const spotlight = signal<readonly string[]>([]);
export const tool = signal<Tool>('select');
/** The open tab under the map. */
export const view = signal<ViewName | undefined>(undefined);
/** Undefined for what suits the design. */
export const colouring = signal<'level' | 'size' | undefined>(undefined);

export function select(item: Item | undefined): void {
  if (item?.kind !== chosen.peek()?.kind || item?.key !== chosen.peek()?.key) chosen.value = item;
}

export function chooseTool(next: Tool): void {
  tool.value = next;
  if (next === 'edge') select(undefined);
}

export function resetSelectionOnOpen(): void {
  effect(() => {
    if (sheet.value === 0) return;
    chosen.value = chosenLoading.value = colouring.value = undefined;
    spotlight.value = [];
    tool.value = 'select';
  });
}
