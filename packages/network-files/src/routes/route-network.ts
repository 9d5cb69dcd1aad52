import { InputError, quote, withPlace } from '@pbnd/graph';
import type { AbstractGraph } from 'graphology-types';
import { readOpenedInstance } from '../instance-files/instance-file.js';
import { openFile, type OpenedFile } from '../opening/open-file.js';
import { decodeText } from '../text/decode.js';
import type { InputFile } from '../text/input-file.js';
import { addDimacsResources, readDimacs } from './dimacs.js';
import { readEdgeList } from './edge-list.js';
import { severalResources } from './numbered-graph.js';
import { readOrLibraryRoute } from './or-library.js';
import { readTntp } from './tntp.js';

/** A graph with the names of the edge attributes to minimise and to limit. */
export interface RouteNetwork {
  readonly graph: AbstractGraph;
  readonly cost: string;
  readonly resource: string;
}

export interface RouteOptions {
  /** Default: `cost` and `resource`; in a TNTP file, `length` and `free_flow_time`. */
  readonly cost?: string;
  readonly resource?: string;
  /** The second file of a DIMACS pair. */
  readonly resourceFile?: InputFile;
}

function readGraph(file: OpenedFile, options: RouteOptions): AbstractGraph {
  const { kind, text } = file;
  const { cost = 'cost', resource = 'resource', resourceFile } = options;
  if (resourceFile) {
    if (kind !== 'dimacs') throw new InputError('is no DIMACS .gr file, and only those come in pairs');
    const graph = readDimacs(text(), ['cost']);
    withPlace({ file: resourceFile.name }, () => addDimacsResources(graph, decodeText(resourceFile.bytes)));
    return graph;
  }
  if (kind === 'dimacs') return readDimacs(text(), ['cost', 'resource']);
  if (kind === 'tntp') return readTntp(text());
  // An edge list whose first edge lacks its weights looks like a knapsack; its reader names the line.
  if (kind === 'edge-list' || kind === 'knapsack') return readEdgeList(text());
  if (kind === 'or-library') return readOrLibraryRoute(text());
  const numberColumns = { [cost]: 'nonNegativeOrInfinite', [resource]: 'nonNegativeOrInfinite' } as const;
  return readOpenedInstance(file, { numberColumns });
}

/** Explains a weight that no edge has, or a choice of resource that would be made in silence. */
function requireWeights({ graph, cost, resource }: RouteNetwork, isResourceChosen: boolean): void {
  const found = new Set<string>();
  graph.forEachEdge((_edge, attributes) => {
    for (const name in attributes) found.add(name);
    const value: unknown = attributes[resource];
    if (Array.isArray(value) && value.length > 1) throw severalResources(value.length);
  });
  const resources = [...found].filter((name) => /^resource[ _]?\d*$/i.test(name));
  if (resources.length > 1 && !isResourceChosen) throw severalResources(resources.length);
  for (const [field, name] of Object.entries({ cost, resource })) {
    if (found.has(name) || graph.size === 0) continue;
    const choices = [...found].slice(0, 20).map(quote).join(', ') || 'none';
    throw new InputError(`no edge has ${quote(name)}; the attributes found are: ${choices}`, { field });
  }
}

/**
 * A network for restricted shortest paths, from a TNTP, DIMACS or OR-Library file, a plain edge list, or anything
 * that `readInstanceFile` reads. A file with several resources is refused.
 */
export function readRouteNetwork(file: InputFile, options: RouteOptions = {}): RouteNetwork {
  return withPlace({ file: file.name }, () => {
    const opened = openFile(file);
    const network = {
      graph: readGraph(opened, options),
      cost: options.cost ?? (opened.kind === 'tntp' ? 'length' : 'cost'),
      resource: options.resource ?? (opened.kind === 'tntp' ? 'free_flow_time' : 'resource'),
    };
    requireWeights(network, options.resource !== undefined);
    return network;
  });
}
