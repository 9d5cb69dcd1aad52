import { solveDesign } from '@pbnd/design-solvers';
import { createGraph } from '@pbnd/graph';
import { reportDesign } from '@pbnd/planning';
import { reportFormatOf, writeReport } from '@pbnd/reports';
import Papa from 'papaparse';
import { expect, test } from 'vitest';
import { exampleReport, GEOJSON, layer, line, networkOf, reportOf } from '../../planning/test/planning.js';
import { readCsv, readSvg } from './read-back.js';

const hydrogen = exampleReport('hydrogen');

test('the map draws every pipe and names the ends, on the land that is given', () => {
  const square = (x, y) => [
    [x, y],
    [x + 12, y],
    [x + 12, y + 9],
    [x, y + 9],
    [x, y],
  ];
  const regions = [
    { name: 'Near', rings: [square(4, 46)] },
    { name: 'Antipodes', rings: [square(-176, -55)] },
  ];
  const { texts, newPipes, reusedPipes } = readSvg(
    writeReport(hydrogen, 'svg', { basemap: { credit: 'By us', regions } }),
  );
  expect([newPipes, reusedPipes]).toEqual(
    ['new', 'reused'].map((kind) => hydrogen.pipes.filter((pipe) => pipe.kind === kind).length),
  );
  expect(texts).toEqual(expect.arrayContaining(['Wilhelmshaven', 'Munich', '80 bar', '100 km', 'NEAR', 'By us']));
  expect(texts).not.toContain('ANTIPODES');
});

test.each(['hydrogen', 'water', 'dc'])(
  'the %s page has a map, a profile and every pipe, and needs no other file',
  (name) => {
    const report = name === 'hydrogen' ? hydrogen : exampleReport(name);
    const html = writeReport(report, 'html');
    expect(report.gap).toBeLessThanOrEqual(0.01);
    expect(html.match(/<svg[^]*?<\/svg>/g).map(readSvg)).toHaveLength(2);
    expect(html.match(/<tr><td/g)).toHaveLength(report.bill.length + 1 + report.pipes.length + report.nodes.length);
    expect(html).toContain('Steady state');
    expect(html).not.toMatch(/<script|src=|href=/);
    expect([report.profile[0].node, report.profile.at(-1).node]).toEqual([report.source, report.sink]);
  },
);

test('the CSV has the full numbers, and the GeoJSON reads back as corridors', () => {
  expect(readCsv(writeReport(hydrogen, 'csv')).map((row) => Number(row['Cost (MEUR)']))).toEqual(
    hydrogen.pipes.map(({ cost }) => cost),
  );
  const settings = { ...GEOJSON, columns: { length: 'length:km', existing: 'diameter:mm' } };
  const { corridors } = networkOf({ 'c.geojson': writeReport(hydrogen, 'geojson') }, settings);
  expect(corridors.map(({ from, to, length }) => [from, to, length])).toEqual(
    hydrogen.pipes.map(({ from, to, length }) => [from, to, 1000 * length]),
  );
});

test('a route is written along the flow, whichever way it was drawn', () => {
  const { pipes } = reportOf(
    layer(
      line([
        [7, 50],
        [7.5, 51],
        [7, 52],
      ]),
    ),
    { ...GEOJSON, source: '52N 7E', sink: '50N 7E' },
  );
  expect(pipes[0].route).toEqual([
    [7, 52],
    [7.5, 51],
    [7, 50],
  ]);
});

test('names stay text', () => {
  const [source, sink] = ['=1+1', '</title><script>x</script>&\u0007'];
  const report = reportOf(`from,to,name,length_km\n${source},${sink},@SUM(A1),400`, {
    source,
    sink,
    title: '<b>"T"</b>',
  });
  const { elements, texts } = readSvg(writeReport(report, 'svg'));
  expect(elements.map(({ name }) => name)).not.toContain('script');
  expect(texts).toContain('<b>"T"</b>');
  expect(writeReport(report, 'html')).not.toMatch(/<script|<b>/);
  expect(readCsv(writeReport(report, 'csv'))).toMatchObject([{ From: "'=1+1", Name: "'@SUM(A1)" }]);
});

function abstractReport(potentialBound, placed) {
  const graph = createGraph('directed');
  graph.replaceAttributes({ source: 's', sink: 't', exponent: 1, potentialBound });
  ['s', 'v', 't'].forEach((key, at) => graph.addNode(key, placed ? { x: at, y: at % 2 } : {}));
  graph.addEdgeWithKey('a', 's', 'v', { fixedCost: 1 });
  graph.addEdgeWithKey('b', 't', 'v', { sizes: [{ conductance: 1, cost: 4, label: 'small' }] });
  graph.addEdgeWithKey('c', 's', 't', { fixedCost: 2, maxConductance: 1 });
  return reportDesign(graph, solveDesign(graph));
}

test.each([true, false])('an instance without units is written too (coordinates: %s)', (placed) => {
  const report = abstractReport(0.5, placed);
  expect(readCsv(writeReport(report, 'csv'))).toMatchObject([
    { Key: 'a', Conductance: 'Infinity' },
    { Key: 'c', Flow: '0.5', 'Potential in': '0.5' },
    { Key: 'b', From: 'v', To: 't', Size: 'small', Flow: '0.5' },
  ]);
  expect(readSvg(writeReport(report, 'svg')).newPipes).toBe(3);
  expect(JSON.parse(writeReport(report, 'geojson')).features[0].geometry).toEqual(
    placed
      ? {
          type: 'LineString',
          coordinates: [
            [0, 0],
            [1, 1],
          ],
        }
      : null,
  );
  expect(() => writeReport(report, 'inp')).toThrow('only a water network');
});

test('a result without a design says why, in every format that can', () => {
  for (const report of [abstractReport(0.1, false), reportOf('from,to,length_km\nA,B,9000')]) {
    expect(readSvg(writeReport(report, 'svg')).texts).toContain('NO DESIGN');
    expect(writeReport(report, 'html')).toContain(report.reason.slice(0, 20));
    expect(JSON.parse(writeReport(report, 'json'))).toMatchObject({ version: 1, status: 'infeasible', pipes: [] });
    expect(readCsv(writeReport(report, 'csv'))).toEqual([]);
  }
});

test('the ending chooses the format', () => {
  expect(['a.b/Map.SVG', 'r.htm'].map(reportFormatOf)).toEqual(['svg', 'html']);
  expect(() => reportFormatOf('r.pdf')).toThrow('r.pdf: the name must end in one of .json');
});

test.each(['a;=1+1;', 'a; +1', 'a\t@SUM(1)', 'a\n=1+1', 'a;"=1+1"', 'a|-1', '＝1', ' =1'])(
  'the name %j is no formula, whichever delimiter a spreadsheet splits at',
  (name) => {
    const report = reportOf('from,to,length_km\nA,B,400');
    const csv = writeReport({ ...report, pipes: report.pipes.map((pipe) => ({ ...pipe, name })) }, 'csv');
    for (const delimiter of [',', ';', '\t', '|']) {
      const split = csv.split(/\r?\n/).flatMap((line) => line.split(delimiter));
      const cells = [...split, ...Papa.parse(csv, { delimiter }).data.flat()];
      expect(cells.filter((cell) => /^[\s"]*[=+\-@＝]/.test(cell))).toEqual([]);
    }
    expect(Papa.parse(csv, { delimiter: ',' }).data[1][1].replaceAll("'", '')).toBe(name);
  },
);

test('GeoJSON never passes other coordinates off as longitude and latitude', () => {
  const named = (name) => ({ type: 'name', properties: { name } });
  function crsOut(crs, ...coordinates) {
    const files = layer(line(coordinates, { from: 'A', to: 'B', length_km: 10 }));
    Object.assign(files['c.geojson'], { crs });
    return JSON.parse(writeReport(reportOf(files, GEOJSON), 'geojson')).crs;
  }
  expect(crsOut(named('EPSG:25832'), [5e5, 55e5], [51e4, 55e5])).toEqual(named('EPSG:25832'));
  expect(crsOut(named('EPSG:4230'), [9, 50], [9.14, 50])).toEqual(named('EPSG:4230'));
  expect(crsOut(undefined, [5e5, 55e5], [51e4, 55e5])).toBeNull();
  expect(crsOut(undefined, [9, 50], [9.14, 50])).toBeUndefined();
  const table = 'from,to,length_km,wkt\nA,B,10,"SRID=25832;LINESTRING (500000 5500000, 510000 5500000)"';
  expect(JSON.parse(writeReport(reportOf(table), 'geojson')).crs).toEqual(named('urn:ogc:def:crs:EPSG::25832'));
});
