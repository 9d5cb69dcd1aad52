import { InputError } from '@pbnd/graph';
import { SaxesParser } from 'saxes';
import { decodeText } from '../../text/decode.js';
import { MOST_DEPTH } from '../../text/limits.js';

type XmlAttributes = Readonly<Partial<Record<string, string>>>;

const STEP = 1 << 16;

/** Calls `onOpen` and `onClose` for each element, by its name without a prefix; `onClose` also gets its text. */
export function walk(
  part: Uint8Array | undefined,
  onOpen: (name: string, attributes: XmlAttributes) => void,
  onClose?: (name: string, text: string) => void,
  isDone?: () => boolean,
): void {
  if (part === undefined) return;
  const parser = new SaxesParser();
  const localName = (name: string): string => name.slice(name.indexOf(':') + 1);
  let text = '';
  let depth = 0;
  parser.on('error', () => {
    throw new InputError('the workbook is damaged: its XML is broken');
  });
  parser.on('text', (more) => (text += more));
  parser.on('cdata', (more) => (text += more));
  parser.on('opentag', ({ name, attributes }) => {
    if (++depth > MOST_DEPTH)
      throw new InputError(`the workbook is nested deeper than the limit of ${MOST_DEPTH} levels`);
    text = '';
    onOpen(localName(name), attributes);
  });
  parser.on('closetag', ({ name }) => {
    depth--;
    onClose?.(localName(name), text);
  });
  const xml = decodeText(part);
  for (let at = 0; at < xml.length; at += STEP) {
    if (isDone?.()) return;
    parser.write(xml.slice(at, at + STEP));
  }
  parser.close();
}
