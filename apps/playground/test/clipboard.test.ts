import { expect, it } from 'vitest';
import { copiedText, readPasted } from '../src/tables/clipboard.js';

const sheet = {
  kind: 'node',
  columns: [
    { id: 'key', title: 'Id' },
    { id: 'name', title: 'Name' },
    { id: 'demand', title: 'Demand', unit: 'L/s' },
    { id: 'level', title: 'Pressure reached', result: () => '20' },
  ],
  rows: [
    { key: 'a', cells: { name: 'Mill', demand: '2' } },
    { key: 'b', cells: { name: 'The "Old"\tFarm', demand: '-3' } },
  ],
  text: ({ key, cells }, { id, result }) => result?.() ?? (id === 'key' ? key : cells[id]),
};
const paste = (text, at = [0, 0]) => readPasted(text, sheet, sheet.rows, at);

it.each([
  [
    'a column at the cursor, past the last row',
    '5\r\n2,5\r\n',
    [1, 2],
    [
      ['b', '5 L/s'],
      [undefined, '2,5 L/s'],
    ],
  ],
  [
    'rows by their ids',
    'b\t\t7\nc\t\t8',
    [0, 0],
    [
      ['b', '7 L/s'],
      ['c', '8 L/s'],
    ],
  ],
  ['a header with its own unit and order', 'Demand (m3/h)\tID\n9\tb\n', [0, 1], [['b', '9 m3/h']]],
  [
    'rows by their names',
    'Name\tDemand\nMill\t4 gpm\nNew\t1',
    [0, 0],
    [
      ['a', '4 gpm'],
      ['New', '1 L/s'],
    ],
  ],
  [
    'an empty cell',
    '\n6',
    [0, 2],
    [
      ['a', ''],
      ['b', '6 L/s'],
    ],
  ],
])('pastes %s', (_, text, at, expected) => {
  expect(paste(text, at).changes.map(({ key, cells }) => [key, cells.demand])).toEqual(expected);
});

it('names a column that it has no place for', () => {
  expect(paste('Id\tDemand\tOwner\na\t1\tme').unused).toEqual(['Owner']);
});

it('changes nothing when a copied table is pasted back', () => {
  expect(paste(copiedText(sheet, sheet.rows)).changes).toEqual([]);
});

it('copies a name that looks like a formula as text', () => {
  expect(copiedText(sheet, [{ key: 'c', cells: { name: '=1+1', demand: '-3' } }])).toContain("c\t'=1+1\t-3");
});
