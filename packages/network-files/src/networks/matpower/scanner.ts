import { InputError, quote } from '@pbnd/graph';

export interface Token {
  readonly kind: 'number' | 'name' | 'string' | 'symbol' | 'end';
  readonly text: string;
  readonly line: number;
  /** Inside brackets, `1 -2` is two numbers and `1 - 2` is one. */
  readonly spaceBefore: boolean;
  readonly spaceAfter: boolean;
}

const SPACE = /[^\S\n]+|[%#].*|\.\.\..*\n?/y;
const STRING = /'(?:[^'\n]|'')*'|"(?:[^"\n]|"")*"/y;
const PATTERNS = [
  ['number', /(?:\d+(?:\.(?![*/^]|\.\.)\d*)?|\.\d+)(?:[ed][+-]?\d+)?(?!\w|\.\d)/iy],
  ['name', /[a-z]\w*(?:\.[a-z]\w*)*/iy],
  ['symbol', /\.[*/^]|[=~!<>]=|&&|\|\||\d[\w.]*|[^]/y],
] as const;

/** Empties the lines from a lone `%{` to its `%}`. */
function dropBlockComments(text: string): string {
  let depth = 0;
  const lines = text.split(/\r\n?|\n/).map((line) => {
    const mark = line.trim();
    if (mark === '%{' || mark === '#{') depth++;
    else if (depth > 0 && (mark === '%}' || mark === '#}')) depth--;
    return depth > 0 ? '' : line;
  });
  return lines.join('\n');
}

/** The tokens of MATLAB text, one at a time. A line break is the symbol `\n`. */
export class Scanner {
  private readonly text: string;
  private position = 0;
  private line = 1;
  private current: Token;

  constructor(text: string) {
    this.text = dropBlockComments(text);
    this.current = this.scan(false);
  }

  peek(): Token {
    return this.current;
  }

  take(): Token {
    const token = this.current;
    this.current = this.scan(token.kind !== 'symbol' || ")]}'".includes(token.text));
    return token;
  }

  /** Takes the next token if it is `symbol`. */
  accept(symbol: string): boolean {
    if (this.current.text !== symbol) return false;
    this.take();
    return true;
  }

  expect(symbol: string): void {
    if (!this.accept(symbol)) throw this.unexpected();
  }

  unexpected(): InputError {
    const { kind, text } = this.current;
    if (kind === 'end') return this.error('the file ends in the middle of a statement');
    return this.error(`cannot evaluate ${text === '\n' ? 'a statement that ends here' : quote(text)}`);
  }

  error(reason: string): InputError {
    return new InputError(reason, { line: this.current.line });
  }

  private match(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.position;
    const text = pattern.exec(this.text)?.[0];
    this.position += text?.length ?? 0;
    if (text?.endsWith('\n')) this.line++;
    return text;
  }

  private scan(afterValue: boolean): Token {
    let spaceBefore = false;
    while (this.match(SPACE) !== undefined) spaceBefore = true;
    const { line } = this;
    // Directly after a value, an apostrophe transposes.
    const string = afterValue && !spaceBefore ? undefined : this.match(STRING);
    if (string !== undefined) return { kind: 'string', text: string, line, spaceBefore, spaceAfter: false };
    for (const [kind, pattern] of PATTERNS) {
      const text = this.match(pattern);
      if (text === undefined) continue;
      return { kind, text, line, spaceBefore, spaceAfter: this.text.charAt(this.position).trim() === '' };
    }
    return { kind: 'end', text: '', line, spaceBefore, spaceAfter: false };
  }
}
