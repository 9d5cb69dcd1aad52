import type { AbstractGraph } from 'graphology-types';
import { readCandidates, type Candidates } from './candidates.js';
import { closestName } from './closest-name.js';
import type { DesignAttributes } from './design-attributes.js';
import { InputError, quote } from './errors.js';
import { flatten, requireNode, type Attributes, type FlatGraph } from './flat-graph.js';
import { unusedNetworkAttributes } from './network-attributes.js';
import { requireNumber } from './numbers.js';

/** A validated design instance as flat arrays. */
export interface DesignInstance extends Candidates {
  readonly graph: FlatGraph;
  readonly source: number;
  readonly sink: number;
  readonly exponent: number;
  readonly potentialBound: number;
  readonly demand: number;
  readonly trimFreeEdges?: boolean;
}

const GRAPH_ATTRIBUTES = ['source', 'sink', 'exponent', 'potentialBound', 'demand', 'trimFreeEdges'];

/** Reads and validates a design instance; `overrides` take the place of the graph's own attributes. */
export function readDesignInstance(graph: AbstractGraph, overrides: Partial<DesignAttributes> = {}): DesignInstance {
  const flat = flatten(graph);
  const attributes: Attributes = graph.getAttributes();
  const strangers = Object.keys(attributes).filter((name) => !GRAPH_ATTRIBUTES.includes(name));
  const warnings: string[] = [];

  function read(field: keyof DesignAttributes, fallback?: number | boolean): unknown {
    const value = overrides[field] ?? attributes[field];
    if (value !== undefined) return value;
    const near = strangers.find((name) => closestName(name, [field]) !== undefined);
    if (near === undefined) return fallback;
    if (fallback === undefined)
      throw new InputError(`missing; is ${quote(near)} a misspelling of it?`, { field }, { fault: 'missing-value' });
    warnings.push(`the graph attribute ${quote(near)} is ignored; did you mean ${quote(field)}?`);
    return fallback;
  }

  const source = requireNode(flat, read('source'), 'source');
  const sink = requireNode(flat, read('sink'), 'sink');
  const exponent = requireNumber(read('exponent'), 'atLeastOne', { field: 'exponent' });
  const potentialBound = requireNumber(read('potentialBound'), 'positive', { field: 'potentialBound' });
  const demand = requireNumber(read('demand', 1), 'positive', { field: 'demand' });
  const trimFreeEdges = read('trimFreeEdges', false);
  if (typeof trimFreeEdges !== 'boolean')
    throw new InputError(`must be true or false, not ${quote(trimFreeEdges)}`, { field: 'trimFreeEdges' });
  const candidates = readCandidates(flat);
  warnings.push(...candidates.warnings, ...unusedNetworkAttributes(flat, graph));
  return { ...candidates, graph: flat, source, sink, exponent, potentialBound, demand, trimFreeEdges, warnings };
}
