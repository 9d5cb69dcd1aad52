import { InputError } from '@pbnd/graph';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { networkOf, planOf } from './planning.js';

const name = fc.constantFrom('A', 'Köln', 'constructor', '__proto__', 'St. John, NB', 'a;b', 'say "hi"', '007');
const corridor = fc.record({
  from: name,
  to: name,
  metres: fc.integer({ min: 0, max: 9e6 }),
  existing: fc.constantFrom(0, 300, 914),
});
const dialect = fc.record({
  delimiter: fc.constantFrom(',', ';', '\t'),
  newline: fc.constantFrom('\n', '\r\n', '\r'),
  encoding: fc.constantFrom('utf8', 'utf16le', 'latin1'),
  title: fc.boolean(),
  headers: fc.constantFrom(
    ['from', 'to', 'length_km', 'diameter_mm'],
    [' FROM ', 'To', 'Length [km]', 'Existing diameter (mm)'],
    ['Start node', 'End node', 'Distance in km', 'DN'],
    ['bus0', 'bus1', 'lengthKm', 'Diameter/mm'],
  ),
});

test('a table reads the same however it was saved', () => {
  fc.assert(
    fc.property(
      fc.array(corridor, { minLength: 1, maxLength: 6 }),
      dialect,
      (corridors, { delimiter, newline, encoding, title, headers }) => {
        const decimal = (value) => value.toFixed(4).replace('.', delimiter === ';' ? ',' : '.');
        const rows = corridors.map(({ from, to, metres, existing }) => [
          from,
          to,
          decimal(metres / 1000),
          String(existing || ''),
        ]);
        const lines = [headers, ...rows].map((cells) =>
          cells.map((cell) => `"${cell.replaceAll('"', '""')}"`).join(delimiter),
        );
        const text = [...(title ? ['Corridors 2026', ''] : []), ...lines, ''].join(newline);
        const read = networkOf({
          'c.csv': Buffer.from((encoding === 'latin1' ? '' : '\uFEFF') + text, encoding),
        }).corridors;
        expect(
          read.map(({ from, to, length, existing }) => ({
            from,
            to,
            metres: Math.round(length),
            existing: Math.round(1000 * (existing?.size ?? 0)),
          })),
        ).toEqual(corridors);
      },
    ),
  );
});

test('a damaged table is planned or refused, never a crash', () => {
  const clean = `id,node_id,lat,long,length_km,diameter_mm\na,"['A', 'M']","[50, 51]","[7, 8]",130,900\nb,"['M', 'B']","[51, 52]","[8, 9]",,DN 800\n`;
  const edit = fc.tuple(
    fc.nat(clean.length),
    fc.nat(4),
    fc.constantFrom('', ',', '"', '\n', '-', '[', 'e9', '.', ' ', '0'),
  );
  fc.assert(
    fc.property(fc.array(edit, { maxLength: 3 }), (edits) => {
      const text = edits.reduce(
        (damaged, [at, cut, insert]) => damaged.slice(0, at) + insert + damaged.slice(at + cut),
        clean,
      );
      try {
        expect(
          planOf(text, { reuse: '20%' }).network.corridors.every(({ length }) => length >= 0 && length < Infinity),
        ).toBe(true);
      } catch (error) {
        expect(error).toBeInstanceOf(InputError);
      }
    }),
    { numRuns: 300 },
  );
});

/** One degree of a meridian. */
const DEGREE = 111_195.08;

test.each([
  ['from,to,length\nA,B,2 mi', {}, 3218.688],
  ['von,bis,strecke\nA,B,5', { columns: { to: 'bis', length: 'strecke:km' } }, 5000],
  ['from,to,Trasse (ft)\nA,B,10', { columns: { length: 'Trasse' } }, 3.048],
  ['from,to,length_km,length_m\nA,B,1,7', { columns: { length: 'length_m' } }, 7],
  ['from,to,wkt\nA,B,"LINESTRING (7 50, 7 51, 7 50.5)"', {}, 1.5 * DEGREE],
  ['from,to,from_lat,from_lon,to_lat,to_lon\nA,B,50,7,51,7', { detour: 1.2 }, 1.2 * DEGREE],
  [`node_id,lat,long,lat_mean\n"['A', 'B']","[50, 52]","[7, 7]",51`, {}, 2 * DEGREE],
  [{ 'c.csv': 'from,to\nA,B', 'n.csv': 'city;lat;lon\nA;50,5;7\nB;51,5;7' }, { nodes: 'n.csv' }, DEGREE],
])('the length in %j', (files, settings, metres) => {
  expect(networkOf(files, settings).corridors).toMatchObject([
    { from: 'A', to: 'B', length: expect.closeTo(metres, 1) },
  ]);
});

test.each([
  ['from,to,length\nA,B,5', 'c.csv, line 2, column "length": has no unit'],
  ['from,to,length (bar)\nA,B,5', 'bar is a unit of pressure'],
  ['from,to,length_km\nA,B,-5', 'must be at least 0'],
  ['from,to,length\nA,B,1.200 km', 'could be a fraction or thousands'],
  ['from,to,length_km,length_mi\nA,B,8,5', 'could each be the length'],
  ['from,to,length_km\nA,,5', 'line 2, column "to": is empty'],
  ['a,b,length_km\nA,B,5', 'no column is recognised as to'],
  ['from,to\nA,B', 'line 2: the corridor has no length'],
  ['from,to,from_lat,from_lon,to_lat,to_lon\nA,B,150,7,51,7', 'not on the earth'],
])('%j is refused', (text, message) => expect(() => networkOf(text)).toThrow(message));

test('repeated ids are numbered without taking an id of the file', () => {
  const { corridors } = networkOf('id,from,to,length_km\nx,A,B,1\nx,A,B,1\nx (2),A,B,1\nx,A,B,1');
  expect(corridors.map(({ key }) => key)).toEqual(['x', 'x (3)', 'x (2)', 'x (4)']);
});

test('a node that the table of nodes spells differently is reported', () => {
  const files = { 'c.csv': 'from,to,length_km\nA,Köln,1', 'n.csv': 'name,lat,lon\nA,50,7\nKoeln,51,7' };
  expect(networkOf(files, { nodes: 'n.csv' }).warnings).toEqual([
    expect.stringContaining('no position for 1 node, first "Köln"'),
    expect.stringContaining('"Köln" and "Koeln" are taken as two nodes'),
  ]);
});
