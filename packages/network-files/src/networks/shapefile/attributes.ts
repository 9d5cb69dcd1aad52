import { InputError, quote } from '@pbnd/graph';
import { parseDecimal } from '../../text/decimal.js';
import { decodeAs } from '../../text/decode.js';

export type Attributes = Readonly<Record<string, string | number | boolean | null>>;

interface Field {
  readonly name: string;
  readonly type: string;
  readonly start: number;
  readonly end: number;
}

const [DESCRIPTOR, END_OF_FIELDS, DELETED, LANGUAGE_AT] = [32, 0x0d, 0x2a, 29];
/** The code pages that the header's language byte names. */
const LANGUAGES = new Map(
  Object.entries({
    3: 1252,
    19: 932,
    38: 866,
    77: 936,
    78: 949,
    79: 950,
    80: 874,
    88: 1252,
    89: 1252,
    101: 866,
    120: 950,
    121: 949,
    122: 936,
    123: 932,
    124: 874,
    125: 1255,
    126: 1256,
    200: 1250,
    201: 1251,
    202: 1254,
    203: 1253,
    204: 1257,
  }),
);
const NAMED_PAGES = new Map(
  Object.entries({ 866: 'ibm866', 932: 'shift_jis', 936: 'gbk', 949: 'euc-kr', 950: 'big5', 65001: 'utf-8' }),
);

/** A `.cpg` holds a name, or a number as ArcGIS writes it: 1250, ANSI 1250, 88591. */
function encodingOf(page: string): string {
  const number = /^(?:ansi|oem|cp|windows)?[\s_-]*(\d+)$/i.exec(page)?.[1];
  const part = /^(?:iso)?[\s_-]*8859[\s_-]*(\d+)$/i.exec(page)?.[1];
  if (part !== undefined) return `iso-8859-${part}`;
  return number === undefined ? page : (NAMED_PAGES.get(number) ?? `windows-${number}`);
}

function isKnown(encoding: string): boolean {
  try {
    return new TextDecoder(encoding).encoding !== '';
  } catch {
    return false;
  }
}

/** Decodes as the file says, or else as UTF-8. A text that is neither is read as Windows-1252, and reported. */
function decoderFor(page: string | undefined, onGuess: (sample: string) => void): (bytes: Uint8Array) => string {
  const stated = page === undefined ? 'utf-8' : encodingOf(page);
  const encoding = isKnown(stated) ? stated : 'utf-8';
  const lenient = new TextDecoder(encoding);
  return (padded) => {
    const end = padded.indexOf(0);
    const bytes = end < 0 ? padded : padded.subarray(0, end);
    if (bytes.every((byte) => byte < 0x80)) return String.fromCharCode(...bytes).trim();
    const text = decodeAs(bytes, encoding);
    if (text !== undefined) return text.trim();
    // A field's width counts bytes, so it may cut its last letter in two.
    const cut = lenient.decode(bytes).trim();
    if (page !== undefined && cut.indexOf('\ufffd') === cut.length - 1) return cut.slice(0, -1);
    const guess = (decodeAs(bytes, 'windows-1252') ?? '').trim();
    onGuess(guess);
    return guess;
  };
}

function valueOf(text: string, type: string): Attributes[string] {
  if (type === 'L') return /^[ty]/i.test(text) ? true : /^[fn]/i.test(text) ? false : null;
  if (type === 'D') return /^0*$/.test(text) ? null : text.replace(/^(\d{4})(\d\d)(\d\d)$/, '$1-$2-$3');
  if (type !== 'N' && type !== 'F') return text === '' ? null : text;
  // Stars stand for no value. What is no number stays text, and is refused where a number is needed.
  return /^\**$/.test(text) ? null : (parseDecimal(text.replace(',', '.')) ?? text);
}

/**
 * The records of a `.dbf`; undefined for one that is deleted. The reader that comes with shpjs is not used, as it
 * brings deleted records back, reads 1,5 as 1, and takes an unknown code page for UTF-8.
 */
export function readAttributes(
  dbf: Uint8Array,
  cpg: Uint8Array | undefined,
  onWarning: (message: string) => void,
): (Attributes | undefined)[] {
  const damaged = new InputError('the .dbf is damaged or cut short');
  if (dbf.length <= DESCRIPTOR) throw damaged;
  const view = new DataView(dbf.buffer, dbf.byteOffset, dbf.length);
  const [count, first, width] = [view.getUint32(4, true), view.getUint16(8, true), view.getUint16(10, true)];
  if (width === 0 || first + count * width > dbf.length) throw damaged;
  const page = new TextDecoder().decode(cpg).trim() || LANGUAGES.get(String(dbf[LANGUAGE_AT]))?.toString();
  let guessed: string | undefined;
  const decode = decoderFor(page, (sample) => (guessed ??= sample));

  const fields: Field[] = [];
  for (let [at, start] = [DESCRIPTOR, 1]; at + DESCRIPTOR <= first && dbf[at] !== END_OF_FIELDS; at += DESCRIPTOR) {
    const [name, type] = [decode(dbf.subarray(at, at + 11)), String.fromCharCode(dbf[at + 11])];
    if (fields.some((field) => field.name === name)) throw new InputError(`two fields are named ${quote(name)}`);
    if ('CNFLD'.includes(type)) fields.push({ name, type, start, end: start + dbf[at + 16] });
    else onWarning(`the field ${quote(name)} is a memo or binary, and is not used`);
    if ((start += dbf[at + 16]) > width) throw damaged;
  }
  const records = Array.from({ length: count }, (_, index) => {
    const record = dbf.subarray(first + index * width);
    if (record[0] === DELETED) return undefined;
    return Object.fromEntries(
      fields.map(({ name, type, start, end }) => [name, valueOf(decode(record.subarray(start, end)), type)]),
    );
  });
  if (guessed !== undefined) {
    onWarning(
      `its text is read as Windows-1252, as in ${quote(guessed)}; if that is wrong, name the code page in a .cpg`,
    );
  }
  return records;
}
