import { InputError, requireNumber, type Attributes, type NumberRule } from '@pbnd/graph';
import { importGraph } from '@pbnd/network-files';
import type { AbstractGraph } from 'graphology-types';
import { merge } from '../work/settings.js';
import { BLANK_INSTANCE, type InstanceNode, type InstanceTerms, type InstanceWork } from '../work/work.js';
import { hasCoordinates, placeNodes, type LooseNode } from './layout.js';

export function requireTerminals({ source, sink, nodes }: InstanceWork): { source: string; sink: string } {
  if (source !== undefined && sink !== undefined) return { source, sink };
  if (nodes.length < 2) throw new InputError('place a source and a sink on the map, then join them with edges');
  const missing = source !== undefined ? 'a sink' : sink !== undefined ? 'a source' : 'a source and a sink';
  throw new InputError(`choose ${missing}: select a node on the map, or type its name under Question`);
}

/** The instance that `solveDesign` takes. */
export function toGraph({ title, nodes, edges, geographic, source, sink, terms }: InstanceWork): AbstractGraph {
  return importGraph({
    attributes: merge<Attributes>({ name: title }, { source, sink, ...terms }),
    nodes: nodes.map(({ key, label, x, y, attributes }) => ({
      key,
      attributes: merge(attributes, { label, x, y, ...(geographic && { longitude: x, latitude: y }) }),
    })),
    edges,
  });
}

const asText = (value: unknown): string | undefined =>
  typeof value === 'string' || typeof value === 'number' ? String(value) : undefined;
const asNumber = (value: unknown): number | undefined => (typeof value === 'number' ? value : undefined);

function readNodes(
  graph: AbstractGraph,
  geographic: boolean,
): (LooseNode & Pick<InstanceNode, 'label' | 'attributes'>)[] {
  return graph.mapNodes((key, attributes: Attributes) => {
    const { label, name, x, y, longitude, latitude, lon, lat, ...rest } = attributes;
    const place = geographic ? { x: longitude ?? lon, y: latitude ?? lat } : { x, y };
    return { key, label: asText(label ?? name), x: asNumber(place.x), y: asNumber(place.y), attributes: rest };
  });
}

/** The figures that a file leaves out, as a table must, start from those of an empty map. */
function readTerms(attributes: Attributes): InstanceTerms {
  const blank = BLANK_INSTANCE.terms;
  const read = (field: 'exponent' | 'potentialBound' | 'demand', rule: NumberRule): number =>
    requireNumber(attributes[field] ?? blank[field], rule, { field });
  const { reduction } = attributes;
  return {
    exponent: read('exponent', 'atLeastOne'),
    potentialBound: read('potentialBound', 'positive'),
    demand: read('demand', 'positive'),
    reduction: typeof reduction === 'object' && reduction !== null ? { ...reduction } : undefined,
  };
}

export function fromGraph(graph: AbstractGraph, fallbackTitle: string): InstanceWork {
  const attributes: Attributes = graph.getAttributes();
  const onGlobe = readNodes(graph, true);
  const geographic = hasCoordinates(onGlobe);
  const edges = graph.mapEdges((key, edge: Attributes, source, target) => ({ key, source, target, attributes: edge }));
  return {
    ...BLANK_INSTANCE,
    title: asText(attributes.name) ?? fallbackTitle,
    nodes: placeNodes(geographic ? onGlobe : readNodes(graph, false), edges),
    edges,
    geographic,
    source: asText(attributes.source),
    sink: asText(attributes.sink),
    terms: readTerms(attributes),
  };
}
