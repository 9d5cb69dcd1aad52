import { InputError, quote, withPlace } from '@pbnd/graph';
import { gunzipIfPacked } from './gunzip.js';
import { isZip, startsWithBytes, type InputFile } from './input-file.js';
import { repeatedKeyWarnings } from './repeated-keys.js';

export interface DecodeOptions {
  /** The code page of a file that is not Unicode and does not name its own. Default: Windows-1252, with a warning. */
  readonly encoding?: string;
  readonly onWarning?: (message: string, about: 'encoding' | 'repeated-key') => void;
}

const SNIFFED_BYTES = 400;
const WINDOWS_1252_FROM_128 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

/** UTF-16 by its byte-order mark or, without one, by the zero in every other byte of Latin text. */
export function detectUtf16(bytes: Uint8Array): 'utf-16le' | 'utf-16be' | undefined {
  if (startsWithBytes(bytes, 0xff, 0xfe)) return 'utf-16le';
  if (startsWithBytes(bytes, 0xfe, 0xff)) return 'utf-16be';
  const pairs = Math.min(bytes.length, SNIFFED_BYTES) >> 1;
  let lean = 0;
  for (let pair = 0; pair < pairs; pair++) lean += Number(bytes[2 * pair + 1] === 0) - Number(bytes[2 * pair] === 0);
  if (Math.abs(lean) <= pairs / 2) return undefined;
  return lean > 0 ? 'utf-16le' : 'utf-16be';
}

/** Undefined if the bytes are not in that encoding. */
export function decodeAs(bytes: Uint8Array, encoding: string): string | undefined {
  let decoder: TextDecoder;
  try {
    decoder = new TextDecoder(encoding, { fatal: true });
  } catch {
    throw new InputError(`${quote(encoding)} is not a known encoding; try one like windows-1250 or shift_jis`);
  }
  try {
    const text = decoder.decode(bytes);
    if (decoder.encoding !== 'windows-1252') return text;
    // Some versions of Node decode this code page as Latin-1.
    return text.replace(/[\x80-\x9f]/g, (letter) => WINDOWS_1252_FROM_128[letter.charCodeAt(0) - 128]);
  } catch {
    return undefined;
  }
}

/** UTF-8 with a few stray bytes is no code page: read as one, every accent in it would change. */
function refuseDamagedUtf8(bytes: Uint8Array): void {
  const text = new TextDecoder().decode(bytes);
  let lead = 0;
  for (const [letter] of text.matchAll(/[\u0080-\uffff]/g)) lead += letter === '\ufffd' ? -1 : 1;
  if (lead < 0) return;
  const line = text.slice(0, text.indexOf('\ufffd')).split(/\r\n?|\n/).length;
  throw new InputError('this line is not UTF-8, though other text in the file is; retype its accented letters', {
    line,
  });
}

function decodeCodePage(bytes: Uint8Array, { encoding, onWarning }: DecodeOptions): string {
  const opening = String.fromCharCode(...bytes.subarray(0, SNIFFED_BYTES));
  const named = encoding ?? /^\s*<\?xml[^>]*encoding=["']((?!utf)[\w-]+)["']/i.exec(opening)?.[1];
  if (named === undefined) refuseDamagedUtf8(bytes);
  const text = decodeAs(bytes, named ?? 'windows-1252');
  if (text === undefined) throw new InputError(`the text is neither UTF-8 nor ${named ?? 'Windows-1252'}`);
  if (named === undefined) {
    const at = text.search(/[\u0080-\uffff]/);
    const sample = text.slice(Math.max(0, at - 10), at + 10);
    onWarning?.(`the text is not UTF-8 and is read as Windows-1252, as in ${quote(sample)}`, 'encoding');
  }
  return text;
}

function decodeBytes(bytes: Uint8Array, options: DecodeOptions): string {
  if (isZip(bytes)) throw new InputError('this is a zip archive or a workbook, where text is expected');
  if (startsWithBytes(bytes, 0xd0, 0xcf, 0x11, 0xe0)) {
    throw new InputError('this is an old or encrypted Office file; save it as .xlsx or CSV');
  }
  if (startsWithBytes(bytes, 0xff, 0xfe, 0, 0) || startsWithBytes(bytes, 0, 0, 0xfe, 0xff)) {
    throw new InputError('the text is UTF-32; save it as UTF-8');
  }
  const utf16 = detectUtf16(bytes);
  if (utf16 === undefined) return decodeAs(bytes, 'utf-8') ?? decodeCodePage(bytes, options);
  const text = decodeAs(bytes, utf16);
  if (text === undefined) throw new InputError('the UTF-16 text is damaged or cut short');
  return text;
}

/** A file's text with `\n` for every line ending, whether gzipped or not, in UTF-8, UTF-16 or a code page. */
export function decodeText(bytes: Uint8Array, options: DecodeOptions = {}): string {
  const decoded = decodeBytes(gunzipIfPacked(bytes), options);
  // Old programs pad a file with NULs or end it with Ctrl-Z.
  let end = decoded.length;
  while (decoded[end - 1] === '\0' || decoded[end - 1] === '\x1a') end--;
  const text = decoded.slice(0, end).replace(/^\ufeff+/, '');
  if (text.includes('\0')) throw new InputError('the file holds binary data, where text is expected');
  if (!/\S/.test(text)) throw new InputError('the file is empty');
  return text.includes('\r') ? text.replace(/\r\r\n|\r\n?/g, '\n') : text;
}

/**
 * A file unpacked and, if it is text, in UTF-8. Readers take no code page and give no warning, so settle both here.
 * A key that stands twice in an object of JSON gets a warning too.
 */
export function unpackFile(
  { name, bytes: packed, shapefiles }: InputFile,
  { encoding, onWarning }: DecodeOptions = {},
): InputFile {
  return withPlace({ file: name }, () => {
    let bytes = gunzipIfPacked(packed);
    if (!isZip(bytes) && decodeAs(bytes, 'utf-8') === undefined) {
      const text = decodeText(bytes, {
        encoding,
        onWarning: (message, about) => onWarning?.(`${name}: ${message}`, about),
      });
      bytes = new TextEncoder().encode(text);
    }
    if (onWarning) for (const message of repeatedKeyWarnings(bytes)) onWarning(`${name}, ${message}`, 'repeated-key');
    return { name, bytes, ...(shapefiles && { shapefiles }) };
  });
}
