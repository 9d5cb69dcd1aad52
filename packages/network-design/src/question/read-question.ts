import { flatten, requireNumber, type Attributes, type FlatGraph } from '@pbnd/graph';
import type { AbstractGraph } from 'graphology-types';
import { Doubts, Fields } from './fields.js';
import type { Question } from './question.js';
import { EDGE_NAMES, readEdges } from './read-edges.js';
import { NODE_NAMES, readScenarios } from './read-scenarios.js';

const GRAPH_NAMES = ['exponent', 'scenarios'];
const OF_THE_PAPER = ['source', 'sink', 'potentialBound', 'demand'];

/** A question as its user gave it, in plain data. */
export interface GivenQuestion {
  readonly graph: FlatGraph;
  readonly attributes: Attributes;
  readonly nodes: readonly Attributes[];
}

interface Overrides {
  readonly exponent?: number;
}

export function takeQuestion(source: AbstractGraph, overrides: Overrides): GivenQuestion {
  const graph = flatten(source);
  const own: Attributes = source.getAttributes();
  const attributes = { ...own, exponent: overrides.exponent ?? own.exponent };
  return { graph, attributes, nodes: source.mapNodes((_key, values) => values) };
}

/** Without the user's own attributes, which may be large, or of a kind that cannot be sent to a thread. */
export function withKnownNames({ graph, attributes, nodes }: GivenQuestion): GivenQuestion {
  const only = (names: readonly string[], values: Attributes): Attributes =>
    Object.fromEntries(names.filter((name) => name in values).map((name) => [name, values[name]]));
  return {
    graph: { ...graph, edgeAttributes: graph.edgeAttributes.map((values) => only(EDGE_NAMES, values)) },
    attributes: only(GRAPH_NAMES, attributes),
    nodes: nodes.map((values) => only(NODE_NAMES, values)),
  };
}

/** Validates a network question. Bad input is an `InputError` that names the node, edge or scenario and the field. */
export function readQuestion(source: AbstractGraph, overrides: Overrides = {}): Question {
  return readGiven(takeQuestion(source, overrides));
}

export function readGiven(given: GivenQuestion): Question {
  const { graph, nodes } = given;
  const doubts = new Doubts();
  const attributes = { graph: new Fields(given.attributes, {}), nodes };
  doubts.checkNames(attributes.graph, GRAPH_NAMES, OF_THE_PAPER);
  const exponent = requireNumber(given.attributes.exponent, 'atLeastOne', { field: 'exponent' });
  const scenarios = readScenarios(graph, attributes, doubts);
  const largest = (most: number, limit: number): number =>
    Number.isFinite(limit) ? Math.max(most, Math.abs(limit)) : most;
  const level = scenarios[0].minPotential.reduce(largest, scenarios[0].maxPotential.reduce(largest, 0)) || 1;
  const edges = readEdges(graph, { exponent, level, doubts });
  return { graph, exponent, edges, scenarios, warnings: doubts.list };
}
