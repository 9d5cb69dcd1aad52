import { createGraph, InputError, quote, withPlace, type Attributes, type Place } from '@pbnd/graph';
import type { AbstractGraph } from 'graphology-types';
import { parseJson, stringifyJson } from '../text/json.js';

function requireObject(value: unknown, place: Place): Attributes {
  if (typeof value === 'object' && value !== null && !Array.isArray(value)) return value as Attributes;
  throw new InputError(`must be an object, not ${quote(value)}`, place);
}

function requireList(data: Attributes, field: string): readonly unknown[] {
  const value = data[field];
  if (Array.isArray(value)) return value;
  const found = Object.keys(data).slice(0, 10).map(quote).join(', ') || 'none';
  const reason = value === undefined ? `missing; keys found: ${found}` : `must be a list, not ${quote(value)}`;
  throw new InputError(reason, { field });
}

function requireKey(value: unknown, field: string): string {
  if (typeof value === 'string' || typeof value === 'number') return String(value);
  throw new InputError(value === undefined ? 'missing' : `must be a text or a number, not ${quote(value)}`, { field });
}

/** Anything else beside these would be lost, and is most likely an attribute one level too high. */
function requireOnly(item: Attributes, allowed: readonly string[], field: string): void {
  for (const name in item) {
    if (!allowed.includes(name)) throw new InputError(`${quote(name)} belongs inside "attributes"`, { field });
  }
}

function attributesOf(item: Attributes, field: string): Attributes {
  return item.attributes === undefined ? {} : requireObject(item.attributes, { field: `${field}attributes` });
}

const NODE_FIELDS = ['key', 'attributes'];
const EDGE_FIELDS = ['key', 'source', 'target', 'attributes', 'undirected'];
const TOP_LEVEL_SLIPS = ['source', 'sink', 'exponent', 'potentialBound', 'demand'];

function addNodes(graph: AbstractGraph, nodes: readonly unknown[]): void {
  nodes.forEach((item, index) => {
    const field = `nodes[${index}]`;
    const node = requireObject(item, { field });
    const key = requireKey(node.key, `${field}.key`);
    requireOnly(node, NODE_FIELDS, field);
    if (graph.hasNode(key)) throw new InputError('is listed twice', { node: key });
    graph.addNode(key, attributesOf(node, `${field}.`));
  });
}

function addEdges(graph: AbstractGraph, items: readonly unknown[]): void {
  const edges = items.map((item, index) => requireObject(item, { field: `edges[${index}]` }));
  let takenKeys: Set<unknown> | undefined;
  edges.forEach((edge, index) => {
    const field = `edges[${index}]`;
    let key = edge.key === undefined ? `e${index}` : requireKey(edge.key, `${field}.key`);
    if (edge.key === undefined) {
      takenKeys ??= new Set(edges.map((other) => other.key));
      while (takenKeys.has(key)) key += "'";
    }
    if (graph.hasEdge(key)) throw new InputError('is listed twice', { edge: key });
    requireOnly(edge, EDGE_FIELDS, field);
    const [source, target] = ['source', 'target'].map((end) => {
      const node = requireKey(edge[end], `${field}.${end}`);
      if (!graph.hasNode(node)) throw new InputError(`there is no node ${quote(node)}`, { edge: key, field: end });
      return node;
    });
    const attributes = attributesOf(edge, `${field}.`);
    if (edge.undirected === true && graph.type === 'directed') {
      throw new InputError('is undirected, but the graph is directed', { edge: key });
    }
    if (edge.undirected === true) graph.addUndirectedEdgeWithKey(key, source, target, attributes);
    else graph.addEdgeWithKey(key, source, target, attributes);
  });
}

/** A multigraph from the value that `graph.export()` gives. An edge without a key gets `e` and its position. */
export function importGraph(value: unknown): AbstractGraph {
  const data = requireObject(value, { field: 'the graph' });
  const { type = 'mixed' } = data.options === undefined ? {} : requireObject(data.options, { field: 'options' });
  if (type !== 'mixed' && type !== 'directed' && type !== 'undirected') {
    throw new InputError(`must be "directed", "undirected" or "mixed", not ${quote(type)}`, { field: 'options.type' });
  }
  const nodes = requireList(data, 'nodes');
  const edges = requireList(data, 'edges');
  const slip = TOP_LEVEL_SLIPS.find((name) => name in data);
  if (slip !== undefined) throw new InputError('belongs inside "attributes"', { field: slip });
  const graph = createGraph(type);
  graph.replaceAttributes({ ...attributesOf(data, '') });
  addNodes(graph, nodes);
  addEdges(graph, edges);
  return graph;
}

/** Reads graphology's JSON. For one line of a JSON Lines file, `line` says which. */
export function readGraphJson(text: string, line?: number): AbstractGraph {
  return withPlace(line === undefined ? {} : { line }, () => importGraph(parseJson(text, line)));
}

/** graphology's JSON, on one line. */
export function writeGraphJson(graph: AbstractGraph): string {
  return stringifyJson(graph.export());
}
