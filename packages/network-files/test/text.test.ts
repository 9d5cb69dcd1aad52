import { InputError } from '@pbnd/graph';
import { decodeText, parseJson, readGraphJson, stringifyJson, writeGraphJson } from '@pbnd/network-files';
import fc from 'fast-check';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';

const text = 'from,to\nKöln,München\n';
const savings = {
  plain: (value) => Buffer.from(value),
  'byte-order mark': (value) => Buffer.from(`\ufeff${value}`),
  'UTF-16': (value) => Buffer.from(`\ufeff${value}`, 'utf16le'),
  'UTF-16 without a mark': (value) => Buffer.from(value, 'utf16le'),
  'UTF-16 big-endian': (value) => Buffer.from(`\ufeff${value}`, 'utf16le').swap16(),
  'code page': (value) => Buffer.from(value, 'latin1'),
  CRLF: (value) => Buffer.from(value.replaceAll('\n', '\r\n')),
  CR: (value) => Buffer.from(value.replaceAll('\n', '\r')),
  padded: (value) => Buffer.from(`${value}\x1a\0\0`),
  gzip: (value) => gzipSync(value),
  'gzip in two members': (value) => Buffer.concat([gzipSync(value.slice(0, 5)), gzipSync(value.slice(5))]),
};

test.each(Object.entries(savings))('text saved as %s', (_, save) => expect(decodeText(save(text))).toBe(text));

test('a guessed code page is a warning, and a named one is used', () => {
  const warnings = [];
  expect(decodeText(Uint8Array.of(0x80, 0xa3), { onWarning: (message) => warnings.push(message) })).toBe('€£');
  expect(warnings).toEqual([expect.stringContaining('Windows-1252')]);
  expect(decodeText(Uint8Array.of(0xa3, 0xf3), { encoding: 'windows-1250' })).toBe('Łó');
});

test('a stray byte does not turn UTF-8 into a code page', () => {
  expect(() => decodeText(Buffer.concat([Buffer.from(text), Buffer.of(0xe9, 10)]))).toThrow(
    'line 3: this line is not UTF-8',
  );
});

test('damaged gzip data is never read as other text', () => {
  const packed = gzipSync(text.repeat(3));
  for (let at = 10; at < packed.length - 4; at++) {
    const flipped = Buffer.from(packed);
    flipped[at] ^= 1;
    expect(() => decodeText(flipped)).toThrow(InputError);
    expect(() => decodeText(packed.subarray(0, at))).toThrow(InputError);
  }
});

test('a small file that unpacks past the limit is refused', () => {
  const member = gzipSync(Buffer.alloc(10_000_000, 32));
  expect(() => decodeText(Buffer.concat(Array(60).fill(member)))).toThrow('limit of 500 MB');
});

test.each([
  ['{\n "a": 1,\n}', 'line 3: broken JSON at column 1: expected a name in double quotes'],
  ['{\n "a": NaN }', 'line 2: broken JSON at column 7: expected a value, found "NaN }"'],
  ['{"a": "C:\\data"}', 'a backslash in a string must be doubled'],
  ['[1,\n2', 'line 2: broken JSON at column 2: the text ends too early'],
  ['{}\n{}', 'line 2: broken JSON at column 1: more follows'],
  ['['.repeat(100_000), 'nested deeper than the limit'],
])('broken JSON %#', (json, message) => expect(() => parseJson(json)).toThrow(message));

test('a fault put into valid JSON is found on its line', () => {
  fc.assert(
    fc.property(fc.jsonValue(), fc.nat(), (value, pick) => {
      const lines = JSON.stringify(value, null, 1).split('\n');
      lines[pick % lines.length] = `@${lines[pick % lines.length]}`;
      expect(() => parseJson(lines.join('\n'))).toThrow(`line ${(pick % lines.length) + 1}:`);
    }),
  );
});

test('infinity survives as text', () => expect(stringifyJson([Infinity, 1])).toBe('["Infinity",1]'));

const nodes = [{ key: 'constructor' }, { key: '__proto__' }];
const edge = { source: 'constructor', target: '__proto__' };

test('a graph comes back as it was written, and edges without keys get stable ones', () => {
  const graph = readGraphJson(
    JSON.stringify({
      attributes: { demand: 2 },
      nodes,
      edges: [
        { ...edge, undirected: true },
        { ...edge, key: 'e0' },
      ],
    }),
  );
  expect(graph.edges()).toEqual(["e0'", 'e0']);
  expect(readGraphJson(writeGraphJson(graph)).export()).toEqual(graph.export());
});

test.each([
  [[], 'must be an object, not a list'],
  [{ nodes, links: [] }, 'edges: missing; keys found: "nodes", "links"'],
  [{ nodes: [...nodes, ...nodes], edges: [] }, 'node "constructor": is listed twice'],
  [{ nodes, edges: [{ ...edge, target: 'x' }] }, 'edge "e0", target: there is no node "x"'],
  [{ nodes, edges: [{ ...edge, fixedCost: 1 }] }, 'edges[0]: "fixedCost" belongs inside "attributes"'],
  [{ nodes, edges: [], demand: 2 }, 'demand: belongs inside "attributes"'],
])('a bad graph %#', (value, message) => expect(() => readGraphJson(JSON.stringify(value))).toThrow(message));
