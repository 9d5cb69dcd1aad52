import { InputError, quote, withPlace } from '@pbnd/graph';
import type { AbstractGraph } from 'graphology-types';
import { readInstanceFile } from '../instance-files/instance-file.js';
import { decodeText } from '../text/decode.js';
import { gunzipIfPacked } from '../text/gunzip.js';
import { fileExtension, isZip, type InputFile } from '../text/input-file.js';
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

type Format = 'tntp' | 'dimacs' | 'edge-list' | 'or-library' | 'other';

const TABLE_EXTENSIONS = ['csv', 'tsv', 'xlsx'];

/** By content, since these formats go by many extensions and may come from a pipe. */
function detectFormat(extension: string, text: string): Format {
  if (TABLE_EXTENSIONS.includes(extension)) return 'other';
  const start = text.slice(0, 1 << 16);
  if (extension === 'tntp' || /^[ \t]*<NUMBER OF /im.test(start)) return 'tntp';
  if (extension === 'gr' || /^[ \t]*p[ \t]+sp\s/m.test(start)) return 'dimacs';
  const firstLine = /^[ \t]*([^#\s].*)/m.exec(start)?.[1].trim() ?? '';
  if (!/^\d[\d.\s]*$/.test(firstLine)) return 'other';
  return firstLine.split(/\s+/).length === 2 ? 'edge-list' : 'or-library';
}

function readGraph(file: InputFile, format: Format, text: string, options: RouteOptions): AbstractGraph {
  const { cost = 'cost', resource = 'resource', resourceFile } = options;
  if (resourceFile) {
    if (format !== 'dimacs') throw new InputError('is no DIMACS .gr file, and only those come in pairs');
    const graph = readDimacs(text, ['cost']);
    withPlace({ file: resourceFile.name }, () => addDimacsResources(graph, decodeText(resourceFile.bytes)));
    return graph;
  }
  if (format === 'dimacs') return readDimacs(text, ['cost', 'resource']);
  if (format === 'tntp') return readTntp(text);
  if (format === 'edge-list') return readEdgeList(text);
  if (format === 'or-library') return readOrLibraryRoute(text);
  const numberColumns = { [cost]: 'nonNegativeOrInfinite', [resource]: 'nonNegativeOrInfinite' } as const;
  return readInstanceFile(file, { numberColumns });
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
    const bytes = gunzipIfPacked(file.bytes);
    const text = isZip(bytes) ? '' : decodeText(bytes);
    const format = detectFormat(fileExtension(file.name), text);
    const network = {
      graph: readGraph({ name: file.name, bytes }, format, text, options),
      cost: options.cost ?? (format === 'tntp' ? 'length' : 'cost'),
      resource: options.resource ?? (format === 'tntp' ? 'free_flow_time' : 'resource'),
    };
    requireWeights(network, options.resource !== undefined);
    return network;
  });
}
