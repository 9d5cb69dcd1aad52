import type { ReportNode, ReportPipe } from '@pbnd/planning';
import { computed, effect, signal } from '@preact/signals';
import { group } from 'd3-array';
import type { NetworkEdge, NetworkNode } from '../work/work.js';
import { sheet, work } from './history.js';
import { answer } from './solving.js';

export interface Item {
  readonly kind: 'node' | 'edge';
  readonly key: string;
}

export type Tool = 'select' | 'node' | 'edge';

const nodes = computed(() => work.value.nodes);
const edges = computed(() => work.value.edges);
export const nodesByKey = computed(() => new Map<string, NetworkNode>(nodes.value.map((node) => [node.key, node])));
export const edgesByKey = computed(() => new Map<string, NetworkEdge>(edges.value.map((edge) => [edge.key, edge])));

export const pipesByEdge = computed<ReadonlyMap<string, readonly ReportPipe[]>>(() =>
  group(answer.value?.report.pipes ?? [], ({ corridor }) => corridor),
);
export const builtNodes = computed<ReadonlyMap<string, ReportNode>>(
  () => new Map(answer.value?.result.edges && answer.value.report.nodes.map((node) => [node.key, node])),
);

export const nodeName = (key: string): string => nodesByKey.value.get(key)?.label ?? key;
export const edgeName = ({ source, target }: NetworkEdge): string => `${nodeName(source)} – ${nodeName(target)}`;

const chosen = signal<Item | undefined>(undefined);
const exists = (item: Item): boolean => (item.kind === 'node' ? nodesByKey : edgesByKey).value.has(item.key);

/** Nothing, while the chosen item is deleted or its creation undone. */
export const selection = computed(() => (chosen.value && exists(chosen.value) ? chosen.value : undefined));
/** Edges that a chart or table points at. */
export const spotlight = signal<readonly string[]>([]);
export const tool = signal<Tool>('select');

export function select(item: Item | undefined): void {
  chosen.value = item;
}

export function chooseTool(next: Tool): void {
  tool.value = next;
  if (next === 'edge') select(undefined);
}

export function resetSelectionOnOpen(): void {
  effect(() => {
    if (sheet.value === 0) return;
    select(undefined);
    spotlight.value = [];
    tool.value = 'select';
  });
}
