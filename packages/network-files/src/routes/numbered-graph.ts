import { createGraph, InputError } from '@pbnd/graph';
import type { AbstractGraph, Attributes } from 'graphology-types';
import { countAt, type Statement } from '../problems/statements.js';

const MOST_NODES = 5_000_000;

/** A directed graph on the nodes 1 to n, n being the word at `index`. */
export function createNumberedGraph(header: Statement, index: number): AbstractGraph {
  const graph = createGraph('directed');
  const nodeCount = countAt(header, index, 'number of nodes', MOST_NODES);
  for (let node = 1; node <= nodeCount; node++) graph.addNode(node);
  return graph;
}

/** Adds an arc between the nodes in the words `index` and `index + 1`. Arcs are numbered from 1. */
export function addArc(graph: AbstractGraph, statement: Statement, index: number, attributes: Attributes): void {
  const [from, to] = [countAt(statement, index, 'from'), countAt(statement, index + 1, 'to')];
  const stranger = [from, to].find((node) => node < 1 || node > graph.order);
  if (stranger !== undefined) {
    throw new InputError(`there is no node ${stranger}; they count from 1 to ${graph.order}`, { line: statement.line });
  }
  graph.addEdgeWithKey(graph.size + 1, from, to, attributes);
}

/** Requires as many arcs as the word at `index` announces. */
export function requireArcCount(header: Statement, index: number, found: number): void {
  const announced = countAt(header, index, 'number of arcs');
  if (found === announced) return;
  const hint = found < announced ? '; is the file cut short?' : '';
  throw new InputError(`${announced} arcs are announced, but ${found} follow${hint}`, { line: header.line });
}

export function severalResources(count: number, line?: number): InputError {
  return new InputError(`the file has ${count} resources, but only one can be limited`, { line });
}
