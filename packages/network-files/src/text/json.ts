import { InputError } from '@pbnd/graph';
import { locateJsonFault } from './json-fault.js';
import { MOST_DEPTH } from './limits.js';

function requireShallow(text: string): void {
  let depth = 0;
  for (let at = 0; at < text.length; at++) {
    const letter = text[at];
    if (letter === '"') {
      for (at++; at < text.length && text[at] !== '"'; at++) if (text[at] === '\\') at++;
    } else if (letter === '}' || letter === ']') depth--;
    else if ((letter === '{' || letter === '[') && ++depth > MOST_DEPTH) {
      throw new InputError(`the JSON is nested deeper than the limit of ${MOST_DEPTH} levels`);
    }
  }
}

/** `JSON.parse` with a nesting limit and an error that gives the line. `firstLine` is the text's line in its file. */
export function parseJson(text: string, firstLine = 1): unknown {
  requireShallow(text);
  try {
    return JSON.parse(text);
  } catch {
    const { offset, cause } = locateJsonFault(text);
    let line = firstLine;
    let lineStart = 0;
    for (let at = text.indexOf('\n'); at >= 0 && at < offset; at = text.indexOf('\n', at + 1)) {
      line++;
      lineStart = at + 1;
    }
    throw new InputError(`broken JSON at column ${offset - lineStart + 1}: ${cause}`, { line });
  }
}

/** `JSON.stringify` that writes an infinite number as the text "Infinity" rather than as null. */
export function stringifyJson(value: unknown, indent?: number): string {
  return JSON.stringify(
    value,
    (_key, item: unknown) => (item === Infinity || item === -Infinity ? String(item) : item),
    indent,
  );
}
