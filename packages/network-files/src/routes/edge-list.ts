import type { AbstractGraph } from 'graphology-types';
import { amountAt, readStatements, requireForm } from '../problems/statements.js';
import { addArc, createNumberedGraph, requireArcCount, severalResources } from './numbered-graph.js';

/** Reads a line `n m` and then m directed arcs `from to cost resource`, on nodes that count from 1. */
export function readEdgeList(text: string): AbstractGraph {
  const [header, ...arcs] = readStatements(text);
  requireForm(header, 'nodes arcs');
  const graph = createNumberedGraph(header, 0);
  if (arcs.length > 0 && arcs.every(({ words }) => words.length > 4)) {
    throw severalResources(arcs[0].words.length - 3, arcs[0].line);
  }
  for (const arc of arcs) {
    requireForm(arc, 'from to cost resource');
    addArc(graph, arc, 0, { cost: amountAt(arc, 2, 'cost'), resource: amountAt(arc, 3, 'resource') });
  }
  requireArcCount(header, 1, arcs.length);
  return graph;
}
