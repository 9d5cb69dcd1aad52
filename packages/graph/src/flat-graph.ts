import type { AbstractGraph } from 'graphology-types';
import { closestName } from './closest-name.js';
import { InputError, quote } from './errors.js';

export type Attributes = Readonly<Record<string, unknown>>;

/** A graph on the integers: edge `e` joins `tail[e]` to `head[e]`. */
export interface Topology {
  readonly nodeCount: number;
  readonly edgeCount: number;
  readonly tail: Int32Array;
  readonly head: Int32Array;
  /** 1 where an edge may be followed both ways. Absent: every edge is directed. */
  readonly undirected?: Uint8Array;
}

/** A graphology graph read once into arrays, with nodes and edges numbered in insertion order. */
export interface FlatGraph extends Topology {
  readonly undirected: Uint8Array;
  readonly nodeKeys: readonly string[];
  readonly edgeKeys: readonly string[];
  readonly nodeIndex: ReadonlyMap<string, number>;
  readonly edgeAttributes: readonly Attributes[];
}

function requireGraph(graph: unknown): void {
  if (typeof (graph as Partial<AbstractGraph> | null | undefined)?.forEachEdge !== 'function') {
    throw new InputError(`must be a graphology graph, not ${quote(graph)}`, { field: 'graph' });
  }
}

function indexOf(keys: readonly string[]): Map<string, number> {
  const index = new Map<string, number>();
  for (let node = 0; node < keys.length; node++) index.set(keys[node], node);
  return index;
}

/** Hashing keys is most of the work of reading a large graph. Where they are small, distinct numbers, a table does. */
function tableOf(keys: readonly string[]): Int32Array | undefined {
  const table = new Int32Array(4 * keys.length).fill(-1);
  for (let node = 0; node < keys.length; node++) {
    const number = +keys[node];
    if (table[number] !== -1) return undefined;
    table[number] = node;
  }
  return table;
}

/** The flat view of any graphology graph, in O(n + m). */
export function flatten(graph: AbstractGraph): FlatGraph {
  requireGraph(graph);
  const nodeKeys = graph.nodes();
  const table = tableOf(nodeKeys);
  let nodeIndex = table ? undefined : indexOf(nodeKeys);

  const edgeCount = graph.size;
  // On small graphs, allocating a buffer costs as much as filling it.
  const buffer = new ArrayBuffer(9 * edgeCount);
  const tail = new Int32Array(buffer, 0, edgeCount);
  const head = new Int32Array(buffer, 4 * edgeCount, edgeCount);
  const undirected = new Uint8Array(buffer, 8 * edgeCount, edgeCount);
  const edgeKeys = new Array<string>(edgeCount);
  const edgeAttributes = new Array<Attributes>(edgeCount);
  let edge = 0;
  graph.forEachEdge((key, attributes, source, target, _sourceAttributes, _targetAttributes, isUndirected) => {
    tail[edge] = table ? table[+source] : (nodeIndex?.get(source) as number);
    head[edge] = table ? table[+target] : (nodeIndex?.get(target) as number);
    undirected[edge] = isUndirected ? 1 : 0;
    edgeKeys[edge] = key;
    edgeAttributes[edge++] = attributes;
  });
  return {
    nodeCount: nodeKeys.length,
    edgeCount,
    tail,
    head,
    undirected,
    nodeKeys,
    edgeKeys,
    get nodeIndex() {
      return (nodeIndex ??= indexOf(nodeKeys));
    },
    edgeAttributes,
  };
}

/** The number of the node `key`, or an InputError that names `field` and suggests a near miss. */
export function requireNode(graph: FlatGraph, key: unknown, field: string): number {
  if (key === undefined)
    throw new InputError('missing; it must be the key of a node', { field }, { fault: 'missing-value' });
  if (typeof key !== 'string' && typeof key !== 'number') {
    throw new InputError(`must be the key of a node, not ${quote(key)}`, { field });
  }
  const node = graph.nodeIndex.get(String(key));
  if (node !== undefined) return node;
  const near = closestName(String(key), graph.nodeKeys);
  const hint = near === undefined ? '' : `; did you mean ${quote(near)}?`;
  throw new InputError(`there is no node ${quote(key)}${hint}`, { field });
}
