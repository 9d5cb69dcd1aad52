import { readEdgeTable } from '@pbnd/network-files';
import fc from 'fast-check';
import { strToU8, zipSync } from 'fflate';
import { expect, test } from 'vitest';

const edgesOf = (content) => readEdgeTable(content).mapEdges((_key, attributes, from, to) => [from, to, attributes]);
const costsOf = (text) => edgesOf(text).map(([, , { fixedCost }]) => fixedCost);

test('every dialect gives the same graph', () => {
  const name = fc.constantFrom('a', 'Köln', 'x, y', 'x; y', 'say "hi"', 'two\nlines', '__proto__', '007', '#1');
  const rows = fc.array(
    fc.tuple(
      name,
      name,
      fc.nat(999_999).map((n) => n / 100),
    ),
    { minLength: 1 },
  );
  const dialect = fc.record({
    delimiter: fc.constantFrom(',', ', ', ';', '\t', '|'),
    mark: fc.constantFrom('.', ','),
    ending: fc.constantFrom('\n', '\r\n', '\r', '\n\n'),
    title: fc.constantFrom('', 'Corridors, May 2026\n\n', 'Corridors;;\n;;\n', '# draft\n'),
    header: fc.constantFrom(
      ['from', 'to', 'fixedCost'],
      ['FROM', 'To', 'Fixed Cost'],
      ['Source', 'target', 'fixed_cost'],
    ),
    quoteAll: fc.boolean(),
  });
  fc.assert(
    fc.property(rows, dialect, (list, { delimiter, mark, ending, title, header, quoteAll }) => {
      const cell = (value) => {
        const text = typeof value === 'number' ? String(value).replace('.', mark) : value;
        return quoteAll || /["\n]/.test(text) || text.includes(delimiter[0]) ? `"${text.replaceAll('"', '""')}"` : text;
      };
      const text = title + [header, ...list].map((row) => row.map(cell).join(delimiter)).join(ending);
      expect(edgesOf(text)).toEqual(list.map(([from, to, fixedCost]) => [from, to, { fixedCost }]));
    }),
    { numRuns: 500 },
  );
});

test.each([
  ['from,to,fixedCost\na,b,1.234', [1.234]],
  ['from;to;fixedCost\na;b;1,234', [1.234]],
  ['from;to;fixedCost\na;b;1.234\na;b;2.5', [1.234, 2.5]],
  ['from;to;fixedCost\na;b;1.234,5\na;b;1 234,5', [1234.5, 1234.5]],
  ['from,to,fixedCost\na,b,"1,234.5"\na,b,1E+3\na,b,', [1234.5, 1000, undefined]],
  ['sep=;\nfrom;to;fixedCost\na;b;2', [2]],
])('numbers %#', (text, costs) => expect(costsOf(text)).toEqual(costs));

test.each([
  ['from,to,fixedCost\na,b,"1,234"', 'line 2, column "fixedCost": "1,234" could mean 1234 or 1.2340'],
  ['from;to;fixedCost\na;b;2,5\n\na;b;1.234', 'line 4, column "fixedCost": "1.234" could mean'],
  ['from,to,fixedCost\na,b,1,5', 'line 2: the row has 4 cells'],
  ['from,to,fixedCost\na,b', 'line 2: the row has 2 cells'],
  ['from,to,fixedCost\na,b,0x10', 'must be a number, not the text "0x10"'],
  ['from,to,fixedCost\na,b,-1', 'line 2, column "fixedCost": must be a finite number of at least 0'],
  ['from,to,fixedCost\n"a,b,1\nc,d,2', 'line 2: a quoted cell is not closed'],
  ['from,to,fixedCost\n,b,1', 'line 2, column "from": is empty'],
  ['from,to,fixedCost,Fixed cost\na,b,1,2', 'two columns are named'],
  ['from,to,variableCost,fixedCost (EUR)\na,b,1,2', 'did you mean "fixedCost"?'],
  ['start,to,fixedCost\na,b,1', 'there is no column "from"; the header has "start"'],
])('refusals %#', (text, message) => expect(() => readEdgeTable(text)).toThrow(message));

test('two spellings of a node are reported', () => {
  const warnings = [];
  readEdgeTable('from,to,fixedCost\na,Köln,1\nKÖLN.,b,1', { onWarning: (message) => warnings.push(message) });
  expect(warnings).toEqual([expect.stringContaining('"Köln" and "KÖLN."')]);
});

function workbook(lastCell) {
  const parts = {
    'xl/workbook.xml':
      '<workbook><sheets><sheet name="Notes" r:id="a"/><sheet name="Edges" r:id="b"/></sheets></workbook>',
    'xl/_rels/workbook.xml.rels':
      '<R><Relationship Id="a" Target="worksheets/a.xml"/><Relationship Id="b" Target="/xl/worksheets/b.xml"/></R>',
    'xl/sharedStrings.xml':
      '<sst><si><t>from</t></si><si><t>to</t></si><si><r><t>fixed</t></r><r><t>Cost</t></r></si></sst>',
    'xl/worksheets/a.xml': '<w><row r="1"><c r="A1"><v>1</v></c></row></w>',
    'xl/worksheets/b.xml': `<w><row r="3"><c r="B3" t="s"><v>0</v></c><c t="s"><v>1</v></c><c r="E3" t="s"><v>2</v></c></row>
      <row r="4"><c r="B4" t="inlineStr"><is><t>A &amp; B</t></is></c><c r="C4"><v>7</v></c>${lastCell}</row></w>`,
  };
  return zipSync(Object.fromEntries(Object.entries(parts).map(([name, xml]) => [name, strToU8(xml)])));
}

test('a workbook is read from the sheet that has the columns', () => {
  expect(edgesOf(workbook('<c r="E4"><f>x</f><v>1.234</v></c>'))).toEqual([['A & B', '7', { fixedCost: 1.234 }]]);
  expect(() => edgesOf(workbook('<c r="E4"><f>x</f><v/></c>'))).toThrow(/line 4.*formula without a saved value/);
  expect(() => edgesOf(workbook('').subarray(0, 200))).toThrow('damaged or cut short');
});
