import { MultiGraph } from 'graphology';
import { parse } from 'graphology-gexf';
import type { AbstractGraph } from 'graphology-types';
import { childNamed, childrenNamed, parseXml, requireAttribute, type XmlElement } from '../xml/parse-xml.js';
import { attributesOf, tag } from '../xml/write-xml.js';
import { createValueReader, type Declaration } from './declared-values.js';
import { onlyGraph, readSkeleton, restoreGraph } from './skeleton.js';

const DRAWING = ['position', 'color', 'size', 'shape', 'thickness'];
const STRUCTURE = ['id', 'source', 'target', 'type'];

function readDeclarations(graph: XmlElement, domain: string): Map<string, Declaration> {
  const blocks = childrenNamed(graph, 'attributes').filter(({ attributes }) => attributes.get('class') === domain);
  return new Map(
    blocks
      .flatMap((block) => childrenNamed(block, 'attribute'))
      .map((element, number) => {
        const id = requireAttribute(element, 'id');
        const { attributes } = element;
        return [id, { number, name: attributes.get('title') ?? id, type: attributes.get('type') ?? 'string', element }];
      }),
  );
}

type Writer = (owner: XmlElement, standIn: [string, number][]) => string;

/** The `<attributes>` of nodes or edges, and a writer of such an element. */
function prepareDomain(graph: XmlElement, domain: string): { model: string; write: Writer } {
  const declarations = readDeclarations(graph, domain);
  const readValues = createValueReader(declarations);
  const model = Array.from(declarations.values(), ({ number, name, type }) =>
    tag('attribute', Object.entries({ id: number, title: name, type })),
  );
  const write: Writer = (owner, standIn) => {
    const stated = childrenNamed(owner, 'attvalues').flatMap(({ children }) => children);
    const values = readValues(
      stated.map((item) => ({
        id: item.attributes.get('id') ?? requireAttribute(item, 'for'),
        text: requireAttribute(item, 'value'),
        line: item.line,
      })),
    );
    const content = values
      .map(([number, value]) => tag('attvalue', Object.entries({ for: number, value })))
      .concat(
        owner.children.flatMap((part) => (DRAWING.includes(part.name) ? tag(part.name, attributesOf(part)) : [])),
      );
    return tag(domain, [...standIn, ...attributesOf(owner, STRUCTURE)], content.join(''));
  };
  return { model: tag('attributes', [['class', domain]], model.join('')), write };
}

/**
 * Reads GEXF as a multigraph with its attributes and positions. The elements of `<meta>` become graph attributes, as
 * graphology writes them. Lists, such as `sizes`, are JSON text.
 */
export function readGexf(text: string): AbstractGraph {
  const root = parseXml(text, 'gexf');
  const graph = onlyGraph(root);
  const skeleton = readSkeleton(graph);
  const [forNode, forEdge] = ['node', 'edge'].map((domain) => prepareDomain(graph, domain));
  const content = [forNode.model, forEdge.model].concat(
    skeleton.nodes.map(([, element], node) => forNode.write(element, [['id', node]])),
    skeleton.edges.map(({ element }, edge) => forEdge.write(element, skeleton.standIn(edge))),
  );
  const parsed = parse(MultiGraph, tag('gexf', [], tag('graph', [], content.join(''))));
  // The parser would put these names in lower case.
  const meta = childNamed(root, 'meta')?.children ?? [];
  parsed.replaceAttributes(Object.fromEntries(meta.map((item) => [item.name, item.text.trim()])));
  const byDefault = graph.attributes.get('defaultedgetype');
  return restoreGraph(skeleton, parsed, ({ attributes }) => (attributes.get('type') ?? byDefault) === 'directed');
}
