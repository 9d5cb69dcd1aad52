import { quote } from '@pbnd/graph';

type Expectation = 'a value' | 'a name in double quotes' | 'a colon' | 'a comma or a closing bracket';

const SPACE = /[ \t\n\r]*/y;
const LITERAL = /-?(0|[1-9]\d*)(\.\d+)?([eE][+-]?\d+)?|true|false|null/y;
const ESCAPE = /\\(["\\/bfnrt]|u[0-9a-fA-F]{4})/y;

/** The end of a match at `at`, or `at` itself. */
function skip(pattern: RegExp, text: string, at: number): number {
  pattern.lastIndex = at;
  return pattern.test(text) ? pattern.lastIndex : at;
}

/** Where the string that opens at `at` closes or goes wrong. */
function scanString(text: string, at: number): number {
  let end = at + 1;
  while (text[end] >= ' ' && text[end] !== '"') {
    const next = text[end] === '\\' ? skip(ESCAPE, text, end) : end + 1;
    if (next === end) break;
    end = next;
  }
  return end;
}

/** The first fault of a text that `JSON.parse` has refused; engines do not agree on saying where that is. */
export function locateJsonFault(text: string): { offset: number; cause: string } {
  const closers: string[] = [];
  let expected: Expectation = 'a value';
  let mayClose = false;
  for (let at = skip(SPACE, text, 0); at < text.length; at = skip(SPACE, text, at)) {
    const letter = text[at];
    const afterValue: boolean = expected === 'a comma or a closing bracket';
    const justOpened = mayClose;
    mayClose = false;
    if (afterValue && closers.length === 0) return { offset: at, cause: 'more follows the end of the value' };
    if (letter === closers.at(-1) && (afterValue || justOpened)) {
      closers.pop();
      expected = 'a comma or a closing bracket';
    } else if (letter === ',' && afterValue) expected = closers.at(-1) === '}' ? 'a name in double quotes' : 'a value';
    else if (letter === ':' && expected === 'a colon') expected = 'a value';
    else if (letter === '"' && !afterValue && expected !== 'a colon') {
      at = scanString(text, at);
      if (text[at] === '\\') return { offset: at, cause: 'a backslash in a string must be doubled' };
      if (text[at] !== '"') return { offset: at, cause: 'a string is not closed, or holds a tab' };
      expected = expected === 'a value' ? 'a comma or a closing bracket' : 'a colon';
    } else if (expected === 'a value' && (letter === '{' || letter === '[')) {
      closers.push(letter === '{' ? '}' : ']');
      expected = letter === '{' ? 'a name in double quotes' : 'a value';
      mayClose = true;
    } else if (expected === 'a value' && skip(LITERAL, text, at) > at) {
      at = skip(LITERAL, text, at) - 1;
      expected = 'a comma or a closing bracket';
    } else {
      return { offset: at, cause: `expected ${expected}, found ${quote(text.slice(at, at + 12).split('\n')[0])}` };
    }
    at++;
  }
  return { offset: text.trimEnd().length, cause: 'the text ends too early' };
}
