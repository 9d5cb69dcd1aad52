import { InputError, readDesignInstance, type Attributes } from '@pbnd/graph';
import { parseDecimal } from '@pbnd/network-files';
import type { AbstractGraph } from 'graphology-types';
import { merge } from '../../work/settings.js';
import { fromGraph } from '../instance.js';
import type { Opened } from './opened.js';

const hasAny = (graph: AbstractGraph, ...names: string[]): boolean =>
  graph.someEdge((_, attributes) => names.some((name) => attributes[name] !== undefined));

/** A table's columns are text unless a design reads them. What is no number stays, to be named in an error. */
const numeric = (value: unknown): unknown => (typeof value === 'string' ? (parseDecimal(value) ?? value) : value);

/** Files for `pbnd flow` and `pbnd rsp` have no prices of a design; this gives them the nearest in meaning. */
function supplyCosts(graph: AbstractGraph): string | undefined {
  const price = (costs: (edge: Attributes) => Attributes): void =>
    graph.updateEachEdgeAttributes((_, edge) => merge(edge, costs(edge)));
  if (hasAny(graph, 'fixedCost', 'variableCost', 'sizes')) return undefined;
  if (hasAny(graph, 'conductance')) {
    price(({ conductance }) => ({ fixedCost: 1, maxConductance: numeric(conductance), conductance: undefined }));
    return 'This network has no prices, so each edge costs 1 at its conductance: the design is the fewest edges that do.';
  }
  if (!hasAny(graph, 'cost') || !hasAny(graph, 'resource')) return undefined;
  price(({ cost, resource }) => ({ fixedCost: numeric(cost), variableCost: numeric(resource) }));
  return 'This is a routing problem. Its cost is taken as fixed cost and its resource as variable cost; its limit and its one-way rules are not used.';
}

/** Refuses all that the solver would refuse, but for what the page can still ask for. */
function requireInstance(graph: AbstractGraph): void {
  const { source, sink, exponent, potentialBound } = graph.getAttributes();
  const anyNode = graph.findNode(() => true);
  readDesignInstance(graph, {
    source: source === undefined ? anyNode : undefined,
    sink: sink === undefined ? anyNode : undefined,
    exponent: exponent === undefined ? 1 : undefined,
    potentialBound: potentialBound === undefined ? 1 : undefined,
  });
}

export function openGraph(graph: AbstractGraph, title: string): Opened {
  if (!graph.hasAttribute('source') && graph.someNode((_, node) => 'balance' in node || 'fixedPotential' in node))
    throw new InputError('this is a network question without units, which only pbnd solve takes');
  const pricing = supplyCosts(graph);
  requireInstance(graph);
  const missing = ['source', 'sink', 'exponent', 'potentialBound'].filter((name) => !graph.hasAttribute(name));
  const request =
    missing.length > 0
      ? `The file gives no ${new Intl.ListFormat('en', { type: 'disjunction' }).format(missing)}: enter what is missing under Question.`
      : undefined;
  const remark = [pricing, request].filter((sentence) => sentence !== undefined).join(' ');
  return { work: fromGraph(graph, title), remark: remark || undefined };
}
