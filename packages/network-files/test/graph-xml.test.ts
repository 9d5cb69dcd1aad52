import { readGexf, readGraphMl, readInstanceFile } from '@pbnd/network-files';
import fc from 'fast-check';
import { MultiDirectedGraph } from 'graphology';
import { write } from 'graphology-gexf';
import { describe, expect, test } from 'vitest';

const graphMl = (body, keys = '') => `<?xml version="1.0"?>
<graphml xmlns="http://graphml.graphdrawing.org/xmlns">${keys}
<graph edgedefault="directed">${body}</graph></graphml>`;
const gexf = (nodes, edges, model = '') => `<gexf xmlns:viz="http://gexf.net/1.3/viz">
<graph defaultedgetype="directed">${model}<nodes>${nodes}</nodes>\n<edges>${edges}</edges></graph></gexf>`;
const key = (id, domain, name, type, inner = '') =>
  `<key id="${id}" for="${domain}" attr.name="${name}" attr.type="${type}">${inner}</key>`;
const twoNodes = '<node id="s"/><node id="t"/>';
const attributesOfEdges = (graph) => graph.mapEdges((_, attributes) => attributes);

describe('GraphML', () => {
  test('types, defaults, infinity and catalogues', () => {
    const keys = [
      key('b', 'graph', 'potentialBound', 'double'),
      key('f', 'edge', 'fixedCost', 'double', '<default>2.5</default>'),
      key('m', 'all', 'maxConductance', 'float'),
      key('v', 'edge', 'variableCost', 'string'),
      key('z', 'edge', 'sizes', 'string'),
      '<key id="r" for="graphml" yfiles.type="resources"/><key id="g" for="node" yfiles.type="nodegraphics"/>',
    ];
    const body = `<node id="s"><data key="g"><shape/></data></node><node id="t"/>
      <edge source="s" target="t"><data key="m">INF</data><data key="f"> </data><data key="v">3</data></edge>
      <edge source="s" target="t"><data key="f">0</data><data key="z"><![CDATA[[{"cost":1}]]]></data></edge>
      <data key="b">4</data>`;
    const graph = readGraphMl(graphMl(body, keys.join('')));
    expect(graph.getAttributes()).toEqual({ potentialBound: 4 });
    expect(attributesOfEdges(graph)).toEqual([
      { fixedCost: 2.5, variableCost: 3, maxConductance: Infinity },
      { fixedCost: 0, sizes: [{ cost: 1 }] },
    ]);
  });

  test('groups, mixed directions and the repeated edge IDs of NetworkX', () => {
    const graph = readGraphMl(
      graphMl(`<node id="group"><graph>${twoNodes}<edge id="0" source="s" target="t"/></graph></node>
        <edge id="0" source="t" target="group" directed="false"/>`),
    );
    expect(graph.export().edges).toEqual([
      { key: 'e0', source: 's', target: 't' },
      { key: 'e1', source: 't', target: 'group', undirected: true },
    ]);
  });

  test.each([
    [`${twoNodes}<edge source="s" target="u"/>`, 'line 3, target: there is no node "u"'],
    [`${twoNodes}<node id="s"/>`, 'line 3: there is already a node "s"'],
    ['<node id="s"><data key="x">1,5</data></node>', 'line 3, "x": "1,5" is not a number'],
    ['<node id="s"><data key="y">1</data></node>', 'line 3: the attribute "y" is not declared'],
    ['<hyperedge/>', 'line 3: a hyperedge'],
    ['<node id="s">', 'line 3: not well-formed XML'],
    ['<node id="&secret;"/>', 'undefined entity'],
    ['<a>'.repeat(999), 'nested more than'],
  ])('%j is refused', (body, message) => {
    expect(() => readGraphMl(graphMl(body, key('x', 'node', 'x', 'double')))).toThrow(message);
  });
});

describe('GEXF', () => {
  const model = `<attributes class="edge"><attribute id="c" title="conductance" type="double">
    <default>2</default></attribute></attributes>`;
  const edge = (...values) =>
    `<edge source="s" target="t"><attvalues>${values.map((value) => `<attvalue for="c" value="${value}"/>`).join('')}</attvalues></edge>`;

  test('titles, defaults and positions', () => {
    const nodes = '<node id="s" label="Spring"><viz:position x="1.5" y="-2"/></node><node id="t"/>';
    const graph = readGexf(gexf(nodes, edge() + edge('INF'), model));
    expect(graph.getNodeAttributes('s')).toEqual({ label: 'Spring', x: 1.5, y: -2 });
    expect(attributesOfEdges(graph)).toEqual([{ conductance: 2 }, { conductance: Infinity }]);
  });

  test('a value that changes over time is refused', () => {
    expect(() => readGexf(gexf(twoNodes, edge(1, 2), model))).toThrow('"conductance" has several values');
  });

  test('an instance written by graphology comes back', () => {
    const graph = new MultiDirectedGraph();
    graph.replaceAttributes({ source: '1', sink: '2', exponent: 1.852, potentialBound: 4 });
    graph.mergeEdgeWithKey('a', '1', '2', { fixedCost: 3, variableCost: 0.5 });
    const read = readInstanceFile({ name: 'standard input', bytes: Buffer.from(write(graph)) });
    expect(read.export()).toEqual(graph.export());
  });
});

test('any keys and text survive', () => {
  const text = fc.oneof(
    fc.string({ unit: 'grapheme' }),
    fc.constantFrom('constructor', '__proto__', '1', '<&>"', 'a\nb'),
  );
  const escape = (plain) => Array.from(plain, (letter) => `&#${letter.codePointAt(0)};`).join('');
  const links = fc.uniqueArray(fc.tuple(text, fc.nat(), fc.nat(), text), { selector: ([id]) => id });
  fc.assert(
    fc.property(fc.uniqueArray(text, { minLength: 1 }), links, (keys, drawn) => {
      const edges = drawn.map(([id, from, to, note]) => [id, keys[from % keys.length], keys[to % keys.length], note]);
      const nodeTags = keys.map((id) => `<node id="${escape(id)}"/>`).join('');
      const edgeTags = (inner) =>
        edges
          .map((edge) => edge.map(escape))
          .map(
            ([id, source, target, note]) =>
              `<edge id="${id}" source="${source}" target="${target}">${inner(note)}</edge>`,
          )
          .join('');
      const graphs = [
        readGraphMl(
          graphMl(nodeTags + edgeTags((note) => `<data key="n">${note}</data>`), key('n', 'edge', 'note', 'string')),
        ),
        readGexf(
          gexf(
            nodeTags,
            edgeTags((note) => `<attvalues><attvalue for="n" value="${note}"/></attvalues>`),
            '<attributes class="edge"><attribute id="n" title="note"/></attributes>',
          ),
        ),
      ];
      for (const graph of graphs) {
        expect(graph.nodes()).toEqual(keys);
        expect(graph.mapEdges((id, { note }, source, target) => [id, source, target, note])).toEqual(edges);
      }
    }),
  );
});
