import { unpackFile } from '@pbnd/network-files';
import { expect, test } from 'vitest';

function warningsOf(text, encoding = 'utf8') {
  const warnings = [];
  unpackFile(
    { name: 'a.json', bytes: Buffer.from(text, encoding) },
    { onWarning: (message) => warnings.push(message) },
  );
  return warnings;
}

test.each([
  ['{"inlet": 1,\n"nodes": {"inlet": 2},\r\n"inlet" : 3}', 'line 3: "inlet"'],
  ['\ufeff {"features": [{"a": 1}, {"länge": "}", "b": "\\\\", "länge": 2}]}', 'line 1: "länge"'],
  ['{"a": 1}\n{"a": 1, "a": 2, "a": 3}', 'line 2: "a"'],
])('a key that stands twice in an object is named: %j', (text, place) => {
  const warning = `a.json, ${place} stands twice in one object, and only the last counts`;
  expect([warningsOf(text), warningsOf(`\ufeff${text}`, 'utf16le')]).toEqual([[warning], [warning]]);
});

test.each([
  '{"a": {"a": {"a": 1}}, "b": [{"a": 1}, {"a": 1}]}',
  '{"a": "a", "b": "\\"a\\": 1", "c": ["a", "a"]}',
  'from,to,param\nA,B,{"a": 1 "a": 2}',
])('and no other: %j', (text) => {
  expect(warningsOf(text)).toEqual([]);
});
