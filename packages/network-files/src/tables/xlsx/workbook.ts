import { InputError } from '@pbnd/graph';
import { unzipSync } from 'fflate';
import { requireReadableSize } from '../../text/limits.js';
import type { TableRow } from '../rows.js';
import { readSheet } from './sheet.js';
import { readStyles } from './styles.js';
import { walk } from './walk.js';

type Parts = Readonly<Partial<Record<string, Uint8Array>>>;

export interface Sheet {
  readonly name: string;
  readonly hidden: boolean;
  /** Its filled rows. Reading stops soon after there are more than `most`. */
  readonly rows: (most: number) => TableRow[];
}

function unzipParts(bytes: Uint8Array): Parts {
  let size = 0;
  try {
    return unzipSync(bytes, {
      filter({ name, originalSize }) {
        if (!/^xl\/.*\.(xml|rels)$/.test(name)) return false;
        size += originalSize;
        requireReadableSize(size, 'the unpacked workbook');
        return true;
      },
    });
  } catch (error) {
    throw error instanceof InputError ? error : new InputError('the workbook is damaged or cut short');
  }
}

function readSharedStrings(part: Uint8Array | undefined): string[] {
  const strings: string[] = [];
  let phonetic = false;
  walk(
    part,
    (name) => {
      if (name === 'si') strings.push('');
      if (name === 'rPh') phonetic = true;
    },
    (name, text) => {
      if (name === 'rPh') phonetic = false;
      if (name === 't' && !phonetic) strings[strings.length - 1] += text;
    },
  );
  return strings;
}

/** The sheets of an .xlsx workbook, read as they are asked for. */
export function readSheets(bytes: Uint8Array): Sheet[] {
  const parts = unzipParts(bytes);
  if (parts['xl/workbook.xml'] === undefined) throw new InputError('this zip archive is not an .xlsx workbook');
  const paths = new Map<string | undefined, string>();
  walk(parts['xl/_rels/workbook.xml.rels'], (_name, { Id: id, Target: target = '' }) => {
    paths.set(id, target.startsWith('/') ? target.slice(1) : `xl/${target}`);
  });
  const strings = readSharedStrings(parts['xl/sharedStrings.xml']);
  const styles = readStyles(parts['xl/styles.xml']);
  const sheets: Sheet[] = [];
  walk(parts['xl/workbook.xml'], (name, attributes) => {
    if (name !== 'sheet') return;
    const id = Object.entries(attributes).find(([key]) => key.endsWith(':id'))?.[1];
    sheets.push({
      name: attributes.name ?? '',
      hidden: (attributes.state ?? 'visible') !== 'visible',
      rows: (most) => readSheet(parts[paths.get(id) ?? ''], { strings, styles }, most),
    });
  });
  return sheets;
}
