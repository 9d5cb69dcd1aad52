import { createGraph, InputError, withPlace, type Attributes } from '@pbnd/graph';
import type { AbstractGraph } from 'graphology-types';
import { parseDecimal } from '../../text/decimal.js';
import { parseJson } from '../../text/json.js';
import { childrenNamed, indexById, nodeAttribute, type XmlElement } from '../xml/parse-xml.js';

// graphology's parsers misread some valid files (defaults, INF, keys such as "constructor", repeated edge IDs) and give
// no lines. So a file is checked here, handed to them with numbers for its IDs, and then given its own keys back.

interface Edge {
  readonly element: XmlElement;
  readonly source: string;
  readonly target: string;
}

export interface Skeleton {
  readonly nodes: readonly (readonly [key: string, element: XmlElement])[];
  readonly edges: readonly Edge[];
  /** The `id`, `source` and `target` by which the parser knows an edge. */
  readonly standIn: (edge: number) => [string, number][];
}

/** The parsers hold a whole document in memory, at a few kB for each node and edge. */
const MOST_ITEMS = 400_000;

const NUMBERS = new Set([
  ...['exponent', 'potentialBound', 'demand', 'fixedCost', 'variableCost', 'maxConductance'],
  ...['conductance', 'balance', 'fixedPotential', 'x', 'y'],
  ...['minBalance', 'maxBalance', 'minPotential', 'maxPotential', 'maxSourcePotential', 'maxTargetPotential'],
  ...['capacity', 'minFlow', 'maxFlow', 'potentialOffset', 'quadraticLoss', 'reynoldsPerFlow', 'relativeRoughness'],
]);
const TRUTHS = new Map(Object.entries({ true: true, 1: true, false: false, 0: false }));
const LISTS = new Set(['sizes', 'modes', 'scenarios']);

export function onlyGraph(root: XmlElement): XmlElement {
  const graphs = childrenNamed(root, 'graph');
  if (graphs.length !== 1) throw new InputError(`must hold one <graph>, not ${graphs.length}`);
  return graphs[0];
}

/** The nodes and edges under `graph`, those of nested groups included. */
export function readSkeleton(graph: XmlElement): Skeleton {
  const found = { node: [] as XmlElement[], edge: [] as XmlElement[] };
  for (let element: XmlElement | undefined = graph, pending: XmlElement[] = []; element; element = pending.pop()) {
    const { name, line, children } = element;
    if (name === 'hyperedge') throw new InputError('a hyperedge has no meaning in a flow network', { line });
    if (name === 'node' || name === 'edge') found[name].push(element);
    if (name !== 'data') for (const child of children.toReversed()) pending.push(child);
  }
  if (found.node.length + found.edge.length > MOST_ITEMS) {
    throw new InputError(`more than the limit of ${MOST_ITEMS} nodes and edges; use graphology JSON or a table`);
  }
  const nodes = [...indexById(found.node, 'node')];
  const numbers = new Map(nodes.map(([key], number) => [key, number]));
  const edges = found.edge.map((element) => ({
    element,
    source: nodeAttribute(element, 'source', numbers),
    target: nodeAttribute(element, 'target', numbers),
  }));
  const standIn = (edge: number): [string, number][] => [
    ['id', edge],
    ['source', numbers.get(edges[edge].source) as number],
    ['target', numbers.get(edges[edge].target) as number],
  ];
  return { nodes, edges, standIn };
}

/** Editors save new attributes as text, and neither format has a type for a list, which is JSON text. */
function withKnownTypes(attributes: Attributes, line: number): Attributes {
  const entries = Object.entries(attributes).flatMap(([name, value]): [string, unknown][] => {
    if (typeof value !== 'string' || !(NUMBERS.has(name) || LISTS.has(name) || name === 'required'))
      return [[name, value]];
    if (value.trim() === '') return [];
    if (name === 'required') return [[name, TRUTHS.get(value.trim().toLowerCase()) ?? value]];
    // A drawing may use the words "modes" and "scenarios" for text of its own.
    if (name !== 'sizes' && LISTS.has(name) && !value.trimStart().startsWith('[')) return [[name, value]];
    if (LISTS.has(name)) return [[name, withPlace({ field: name }, () => parseJson(value, line))]];
    return [[name, parseDecimal(value) ?? value]];
  });
  return Object.fromEntries(entries);
}

/** The edges' IDs if they tell them apart (NetworkX repeats them); otherwise `e` and the position. */
function edgeKeys(edges: readonly Edge[]): string[] {
  const ids = edges.map(({ element }) => element.attributes.get('id'));
  const stated = ids.filter((id) => id !== undefined);
  const taken = new Set(stated);
  if (taken.size < stated.length) return ids.map((_, edge) => `e${edge}`);
  return ids.map((id, edge) => {
    let key = `e${edge}`;
    while (taken.has(key)) key += "'";
    return id ?? key;
  });
}

/** The graph with the file's own keys and directions, and the attributes that the parser found. */
export function restoreGraph(
  { nodes, edges }: Skeleton,
  parsed: AbstractGraph,
  isDirected: (edge: XmlElement) => boolean,
): AbstractGraph {
  const directed = edges.map(({ element }) => isDirected(element));
  const graph = createGraph(!directed.includes(true) ? 'undirected' : directed.includes(false) ? 'mixed' : 'directed');
  graph.replaceAttributes(withKnownTypes(parsed.getAttributes(), 1));
  nodes.forEach(([key, { line }], node) => graph.addNode(key, withKnownTypes(parsed.getNodeAttributes(node), line)));
  edgeKeys(edges).forEach((key, edge) => {
    const { source, target, element } = edges[edge];
    const attributes = withKnownTypes(parsed.getEdgeAttributes(edge), element.line);
    if (directed[edge]) graph.addDirectedEdgeWithKey(key, source, target, attributes);
    else graph.addUndirectedEdgeWithKey(key, source, target, attributes);
  });
  return graph;
}
