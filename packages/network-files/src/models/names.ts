import type { Program } from './program.js';

const LONGEST_KEY_SHOWN = 60;

/** The end of the names that belong to a node or edge: `_key` if the key is safe, or else `.number`, with a remark. */
export function suffixes(program: Program, kind: string, keys: readonly string[]): string[] {
  return keys.map((key, index) => {
    if (/^\w{1,40}$/.test(key)) return `_${key}`;
    const escape = (letter: string): string => `\\u${letter.charCodeAt(0).toString(16).padStart(4, '0')}`;
    const shown = JSON.stringify(key.slice(0, LONGEST_KEY_SHOWN)).replace(/[^ -~]/g, escape);
    program.remarks.push(`${kind} .${index} is ${shown}${key.length > LONGEST_KEY_SHOWN ? '...' : ''}`);
    return `.${index}`;
  });
}
