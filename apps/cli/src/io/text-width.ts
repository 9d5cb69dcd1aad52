import type stringWidth from 'string-width';

/** Latin letters, punctuation, and the signs of units and money: one column each. */
const NARROW = /^[ -~\xa0-\xa8\xaa-\xac\xaf-\u02ff\u2010-\u2027€−≤≥]*$/;

/** The columns that a terminal gives a text: two for 東, none for a combining accent. */
export function textWidth(text: string): number {
  if (NARROW.test(text)) return text.length;
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- loading it takes longer than most commands do
  return (require('string-width') as { default: typeof stringWidth }).default(text);
}

/** Breaks a text at its spaces into lines of at most `width` columns. A longer word gets a line of its own. */
export function wrapText(text: string, width: number): string[] {
  const lines: string[] = [];
  for (const word of text.split(' ')) {
    const last = lines.length - 1;
    if (last >= 0 && textWidth(`${lines[last]} ${word}`) <= width) lines[last] += ` ${word}`;
    else lines.push(word);
  }
  return lines;
}
