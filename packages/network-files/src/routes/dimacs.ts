import { InputError } from '@pbnd/graph';
import type { AbstractGraph } from 'graphology-types';
import { amountAt, countAt, readStatements, requireForm, type Statement } from '../problems/statements.js';
import { addArc, createNumberedGraph, requireArcCount, severalResources } from './numbered-graph.js';

function readArcs(text: string, weightNames: readonly string[]): { header: Statement; arcs: Statement[] } {
  const statements = readStatements(text).filter(({ words }) => words[0] !== 'c');
  const header = statements.shift();
  if (header?.words[0] !== 'p' || header.words[1] !== 'sp') {
    throw new InputError('a DIMACS graph begins with the line "p sp nodes arcs"', { line: header?.line });
  }
  requireForm(header, 'p sp nodes arcs');
  const weightCount = statements.length === 0 ? weightNames.length : statements[0].words.length - 3;
  if (weightCount > 2) throw severalResources(weightCount - 1, statements[0].line);
  if (weightCount === 1 && weightNames.length === 2) {
    throw new InputError('has one weight for each arc; give a second .gr file with the resource');
  }
  const form = `a from to ${weightNames.join(' ')}`;
  for (const arc of statements) {
    if (arc.words[0] !== 'a') throw new InputError(`expected "${form}"`, { line: arc.line });
    requireForm(arc, form);
  }
  requireArcCount(header, 3, statements.length);
  return { header, arcs: statements };
}

/** Reads a `.gr` file of the 9th DIMACS Implementation Challenge whose arcs have the named weights. */
export function readDimacs(text: string, weightNames: readonly string[]): AbstractGraph {
  const { header, arcs } = readArcs(text, weightNames);
  const graph = createNumberedGraph(header, 2);
  for (const arc of arcs) {
    addArc(graph, arc, 1, Object.fromEntries(weightNames.map((name, index) => [name, amountAt(arc, 3 + index, name)])));
  }
  return graph;
}

/** Takes each arc's resource from the second file of a pair, which must list the same arcs in the same order. */
export function addDimacsResources(graph: AbstractGraph, text: string): void {
  const { header, arcs } = readArcs(text, ['resource']);
  if (countAt(header, 2, 'number of nodes') !== graph.order || arcs.length !== graph.size) {
    const reason = `is another graph than the first file, which has ${graph.order} nodes and ${graph.size} arcs`;
    throw new InputError(reason, { line: header.line });
  }
  arcs.forEach((arc, index) => {
    const [from, to] = graph.extremities(index + 1);
    if (countAt(arc, 1, 'from') !== Number(from) || countAt(arc, 2, 'to') !== Number(to)) {
      const reason = `the first file has the arc from ${from} to ${to} here; both must list the same arcs in order`;
      throw new InputError(reason, { line: arc.line });
    }
    graph.setEdgeAttribute(index + 1, 'resource', amountAt(arc, 3, 'resource'));
  });
}
