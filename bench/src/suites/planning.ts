// Reading corridors as their number grows tenfold, against merely parsing the same text.
import { parseJson } from '@pbnd/network-files';
import { readCorridors, type Study } from '@pbnd/planning';
import { warmMedian } from '../measure.js';
import { duration, printHeader, printRow } from '../table.js';

const COUNTS = [2_000, 20_000, 200_000];
const ROW_LENGTH = 500;
const QUESTION = {
  version: 1,
  medium: 'hydrogen',
  source: 'A',
  sink: 'B',
  demand: '1 GW',
  inlet: '80 bar',
  outlet: '30 bar',
} as const;

const place = (node: number): number[] => [(node % ROW_LENGTH) / 50, 45 + Math.floor(node / ROW_LENGTH) / 50];

function table(count: number): string {
  const rows = Array.from(
    { length: count },
    (_, at) => `c${at},n${at},n${at + 1},${1.5 + (at % 90)},${at % 3 ? '' : 900}`,
  );
  return `id,from,to,length_km,diameter_mm\n${rows.join('\n')}`;
}

function layer(count: number): string {
  const features = Array.from({ length: count }, (_, at) => ({
    type: 'Feature',
    properties: { id: `c${at}`, param: { length_km: 1.5 + (at % 90), diameter_mm: 900 } },
    geometry: { type: 'LineString', coordinates: [place(at), place(at + 1)] },
  }));
  return JSON.stringify({ type: 'FeatureCollection', features });
}

const FORMATS = [
  { name: 'corridors.csv', write: table, parse: (text: string) => text.split('\n').map((line) => line.split(',')) },
  { name: 'corridors.geojson', write: layer, parse: parseJson },
];

printHeader('Reading corridors', ['File', 'Corridors', 'Time', 'Over the size before', 'Over bare parsing']);
for (const { name, write, parse } of FORMATS.filter((format) =>
  new RegExp(process.argv.at(2) ?? '').test(format.name),
)) {
  const study: Study = { ...QUESTION, corridors: name };
  let before: number | undefined;
  for (const count of COUNTS) {
    const text = write(count);
    const files = [{ name, bytes: Buffer.from(text) }];
    const time = warmMedian(() => {
      const { sites, corridors } = readCorridors(study, files);
      if (corridors.length !== count || sites.length !== count + 1) throw new Error(`${name} is misread`);
    }, 0.5);
    printRow([name, count, duration(time), before ? time / before : '', time / warmMedian(() => parse(text), 0.2)]);
    before = time;
  }
}
