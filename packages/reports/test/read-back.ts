import Papa from 'papaparse';
import { SaxesParser } from 'saxes';
import { expect } from 'vitest';

/** Throws if the text is not well-formed XML. */
export function readSvg(svg) {
  const [parser, elements, texts] = [new SaxesParser(), [], []];
  parser.on('opentag', (tag) => elements.push(tag));
  parser.on('text', (text) => texts.push(text));
  parser.write(svg).close();
  expect(svg).not.toMatch(/NaN|undefined|Infinity/);
  const stroked = (colour) =>
    elements.filter(({ attributes }) => attributes.stroke === colour && attributes.fill === 'none');
  return { elements, texts, newPipes: stroked('#d9531e').length, reusedPipes: stroked('#14639e').length };
}

export const readCsv = (text) => Papa.parse(text.trim(), { header: true }).data;
