import { flatten, requireNumber } from '@pbnd/graph';
import type { AbstractGraph } from 'graphology-types';
import { Doubts, Fields } from './fields.js';
import type { Question } from './question.js';
import { readEdges } from './read-edges.js';
import { readScenarios } from './read-scenarios.js';

const GRAPH_NAMES = ['exponent', 'scenarios'];
const OF_THE_PAPER = ['source', 'sink', 'potentialBound', 'demand'];

/** Validates a network question. Bad input is an `InputError` that names the node, edge or scenario and the field. */
export function readQuestion(source: AbstractGraph, overrides: { readonly exponent?: number } = {}): Question {
  const graph = flatten(source);
  const doubts = new Doubts();
  const attributes = {
    graph: new Fields(source.getAttributes(), {}),
    nodes: source.mapNodes((_key, values) => values),
  };
  doubts.checkNames(attributes.graph, GRAPH_NAMES, OF_THE_PAPER);
  const exponent = requireNumber(overrides.exponent ?? attributes.graph.values.exponent, 'atLeastOne', {
    field: 'exponent',
  });
  const scenarios = readScenarios(graph, attributes, doubts);
  const largest = (most: number, limit: number): number =>
    Number.isFinite(limit) ? Math.max(most, Math.abs(limit)) : most;
  const level = scenarios[0].minPotential.reduce(largest, scenarios[0].maxPotential.reduce(largest, 0)) || 1;
  const edges = readEdges(graph, { exponent, level, doubts });
  return { graph, exponent, edges, scenarios, warnings: doubts.list };
}
