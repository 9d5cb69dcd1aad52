import { MultiGraph } from 'graphology';
import { parse } from 'graphology-graphml';
import type { AbstractGraph } from 'graphology-types';
import { childrenNamed, parseXml, requireAttribute, type XmlElement } from '../xml/parse-xml.js';
import { escapeXml, tag } from '../xml/write-xml.js';
import { createValueReader, isNumberType, type Declaration } from './declared-values.js';
import { onlyGraph, readSkeleton, restoreGraph } from './skeleton.js';

function readKeys(root: XmlElement, domain: string): Map<string, Declaration> {
  const keys = childrenNamed(root, 'key').filter((key) => [domain, 'all'].includes(key.attributes.get('for') ?? 'all'));
  return new Map(
    keys.map((element, number) => {
      const id = requireAttribute(element, 'id');
      const stated = element.attributes.get('attr.type') ?? 'string';
      const type = isNumberType(stated) ? 'double' : stated === 'boolean' ? stated : 'string';
      return [id, { number, name: element.attributes.get('attr.name') ?? id, type, element }];
    }),
  );
}

/** The `<key>` elements for graphs, nodes or edges, and a writer of their `<data>`. */
function prepareDomain(root: XmlElement, domain: string): { keys: string; data: (owner: XmlElement) => string } {
  const declarations = readKeys(root, domain);
  const readValues = createValueReader(declarations);
  const keys = Array.from(declarations.values(), ({ number, name, type }) =>
    tag('key', Object.entries({ id: number, for: domain, 'attr.name': name, 'attr.type': type })),
  );
  const data = (owner: XmlElement): string => {
    // Data with elements inside is an editor's drawing.
    const plain = childrenNamed(owner, 'data').filter(({ children }) => children.length === 0);
    const values = readValues(plain.map((item) => ({ ...item, id: requireAttribute(item, 'key') })));
    return values.map(([number, text]) => tag('data', [['key', number]], escapeXml(text))).join('');
  };
  return { keys: keys.join(''), data };
}

/** Reads GraphML as a multigraph with its graph, node and edge attributes. Lists, such as `sizes`, are JSON text. */
export function readGraphMl(text: string): AbstractGraph {
  const root = parseXml(text, 'graphml');
  const graph = onlyGraph(root);
  const skeleton = readSkeleton(graph);
  const domains = ['graph', 'node', 'edge'].map((domain) => prepareDomain(root, domain));
  const [forGraph, forNode, forEdge] = domains;
  const content = [forGraph.data(graph)].concat(
    skeleton.nodes.map(([, element], node) => tag('node', [['id', node]], forNode.data(element))),
    skeleton.edges.map(({ element }, edge) => tag('edge', skeleton.standIn(edge), forEdge.data(element))),
  );
  const document = tag('graphml', [], domains.map(({ keys }) => keys).join('') + tag('graph', [], content.join('')));
  const byDefault = String(graph.attributes.get('edgedefault') === 'directed');
  return restoreGraph(skeleton, parse(MultiGraph, document), ({ attributes }) =>
    ['true', '1'].includes(attributes.get('directed') ?? byDefault),
  );
}
