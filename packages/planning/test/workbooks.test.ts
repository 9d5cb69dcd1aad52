import { expect, test } from 'vitest';
import { networkOf, reportOf, WATER } from './planning.js';
import { workbook } from './workbook.js';

const cells = (text) =>
  text.split('\n').map((row) => row.split(',').map((cell) => (/^[\d.]+$/.test(cell) ? Number(cell) : cell)));
const BOOK = { corridors: 'b.xlsx' };
const read = (sheet) => networkOf({ 'b.xlsx': workbook({ Routes: sheet }) }, BOOK);
const SHEETS = {
  Rates: cells('DN,Price (EUR/m)\n250,70\n400,110'),
  Routes: cells('From,To,Length (km)\nA,B,3'),
  Survey: cells('Site,Ground level (m)\nA,10\nB,45'),
};
const plan = (sheets, settings = {}) => reportOf({ 'b.xlsx': workbook(sheets) }, { ...WATER, ...BOOK, ...settings });

test('the nodes and prices beside the corridors are read, whatever the sheets are called', () => {
  // DN 250 loses 66 m and DN 400 loses 6.7 m; the rise of 35 m leaves 15.
  expect(plan(SHEETS, { inlet: '100 m', outlet: '50 m' })).toMatchObject({ cost: 3000 * 110, warnings: [] });
  expect(plan({ ...SHEETS, Survey: [] }, { inlet: '100 m', outlet: '30 m' }).cost).toBe(3000 * 70);
});

test('sheets that are not read are named, and one that is named is read', () => {
  const sheets = {
    ...SHEETS,
    Tanks: cells('a,b\n1,2'),
    Notes: [['hello']],
    Old: { hidden: true, rows: cells('DN,Price (EUR/m)\n900,5') },
  };
  const settings = { inlet: '100 m' };
  expect(plan(sheets, settings).warnings).toEqual([expect.stringContaining('the sheets "Tanks", "Old" are not used')]);
  expect(plan(sheets, { ...settings, catalogue: 'b.xlsx#old' })).toMatchObject({
    cost: 15_000,
    warnings: [expect.stringContaining('"Rates", "Tanks" are')],
  });
  expect(() => plan({ ...SHEETS, Rates: cells('DN,Price (EUR/m)\n250,dear') })).toThrow('b.xlsx#Rates, line 2');
});

test('a merged cell counts in all its rows, also in a header over a row of units', () => {
  const rows = cells('Main routes,,,\nFrom,To,Length,Cost factor\n,,[mi],\nA,B,1,2\n,C,2,\nC,B,3,');
  expect(read({ rows, merged: ['A1:D1', 'A2:A3', 'B2:B3', 'D2:D3', 'A4:A5', 'D4:D5'] }).corridors).toMatchObject([
    { from: 'A', length: expect.closeTo(1609.344), costFactor: 2 },
    { from: 'A', to: 'C', costFactor: 2 },
    { from: 'C', costFactor: undefined },
  ]);
});

test.each([
  ['Cost factor (%)', [1.25, 'percent']],
  ['Cost factor %', [1.25, 'percent']],
  ['Cost factor', [1.25, 'percent']],
  ['Cost factor in %', 125],
  ['Cost factor [%]', [125, 'percent sign']],
  ['Cost factor (%)', '125 %'],
])('under %j the cell %j is a factor of 1.25', (header, cell) => {
  expect(
    read([
      ['From', 'To', 'Length (km)', header],
      ['A', 'B', 1, cell],
    ]).corridors[0].costFactor,
  ).toBe(1.25);
});

test.each([
  ['Length (m)', [5, 'km']],
  ['Length', [5, 'km']],
  ['Length (m)', [5000, 'thousands as km']],
])('under %j the cell %j is the 5 km that it shows', (header, cell) => {
  expect(
    read([
      ['From', 'To', header],
      ['A', 'B', cell],
    ]).corridors[0].length,
  ).toBe(5000);
});

test('a length that became a date is refused', () => {
  expect(() =>
    read([
      ['From', 'To', 'Length (km)'],
      ['A', 'B', [46_143, 'date']],
    ]),
  ).toThrow('"2026-05-01"');
});

test('rows that are set apart, and cells without a header, are named', () => {
  const rows = [...cells('From,To,Length (km)\nA,B,1\nA,B,2,7'), [['A', 'struck'], 'B', 3]];
  expect(read({ rows, hiddenRow: 2 }).warnings).toEqual(
    ['number 4, without a header', 'line 2: hidden', 'line 4: struck out'].map((text) => expect.stringContaining(text)),
  );
});
