import { InputError } from '@pbnd/graph';
import type { AbstractGraph } from 'graphology-types';
import { amountAt, countAt, readStatements, type Statement } from '../problems/statements.js';
import { addArc, createNumberedGraph, requireArcCount, severalResources } from './numbered-graph.js';

/** The format gives line breaks no meaning, so its numbers are taken in groups, wherever they stand. */
class Numbers {
  private readonly words: Statement[];
  private position = 0;

  constructor(text: string) {
    this.words = readStatements(text).flatMap(({ line, words }) => words.map((word) => ({ line, words: [word] })));
  }

  get isAtEnd(): boolean {
    return this.position === this.words.length;
  }

  take(count: number, what: string): Statement {
    const group = this.words.slice(this.position, (this.position += count));
    if (group.length === count) return { line: group[0].line, words: group.map(({ words }) => words[0]) };
    throw new InputError(`the file ends before ${what} is complete; is it cut short?`, {
      line: this.words.at(-1)?.line,
    });
  }

  takeAmount(what: string): number {
    return amountAt(this.take(1, `the ${what}`), 0, what);
  }
}

/**
 * Reads a resource-constrained shortest path problem of OR-Library (Beasley and Christofides, 1989). The graph's
 * attributes give its `source`, `target` and `limit`.
 */
export function readOrLibraryRoute(text: string): AbstractGraph {
  const numbers = new Numbers(text);
  const header = numbers.take(3, 'the header');
  const resourceCount = countAt(header, 2, 'number of resources');
  if (resourceCount > 1) throw severalResources(resourceCount, header.line);
  if (resourceCount === 0) throw new InputError('the file has no resource', { line: header.line });
  const graph = createNumberedGraph(header, 0);
  if (numbers.takeAmount('lower limit') > 0) {
    throw new InputError('must be 0: only an upper limit is supported', { field: 'lower limit' });
  }
  graph.replaceAttributes({ source: '1', target: String(graph.order), limit: numbers.takeAmount('upper limit') });
  const uses = new Map(graph.mapNodes((node) => [Number(node), numbers.takeAmount(`resource of node ${node}`)]));

  while (!numbers.isAtEnd) {
    const arc = numbers.take(4, `arc ${graph.size + 1}`);
    // What a node uses is charged on entering it, and the source's on leaving it.
    const charged = [Number(arc.words[0]) === 1 ? 1 : 0, Number(arc.words[1]) === 1 ? 0 : Number(arc.words[1])];
    const resource = charged.reduce((sum, node) => sum + (uses.get(node) ?? 0), amountAt(arc, 3, 'resource'));
    addArc(graph, arc, 0, { cost: amountAt(arc, 2, 'cost'), resource });
  }
  requireArcCount(header, 1, graph.size);
  return graph;
}
