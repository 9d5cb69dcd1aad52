import { walk } from './walk.js';

/** What a cell's look says about its meaning. */
export interface CellStyle {
  readonly shows?: 'percentage' | 'date';
  readonly struckOut: boolean;
}

/** By the formats that every spreadsheet program has built in, or by the workbook's own code for it. */
function shownAs(id: number, code: string | undefined): CellStyle['shows'] {
  if (code === undefined) return id === 9 || id === 10 ? 'percentage' : id >= 14 && id <= 22 ? 'date' : undefined;
  const symbols = code.replace(/"[^"]*"|\[[^\]]*\]|[\\_*]./g, '');
  if (symbols.includes('%')) return 'percentage';
  return /[dmy]/i.test(symbols) && !/[0#]|general/i.test(symbols) ? 'date' : undefined;
}

/** The styles that cells refer to by number. */
export function readStyles(part: Uint8Array | undefined): CellStyle[] {
  const codes = new Map<string | undefined, string | undefined>();
  const struckFonts: boolean[] = [];
  const styles: CellStyle[] = [];
  let list = '';
  walk(part, (name, { numFmtId, formatCode, fontId = '0', val = '1' }) => {
    if (['numFmts', 'fonts', 'cellStyleXfs', 'cellXfs', 'dxfs'].includes(name)) list = name;
    if (list === 'numFmts' && name === 'numFmt') codes.set(numFmtId, formatCode);
    if (list === 'fonts' && name === 'font') struckFonts.push(false);
    if (list === 'fonts' && name === 'strike') struckFonts[struckFonts.length - 1] = val === '1' || val === 'true';
    if (list !== 'cellXfs' || name !== 'xf') return;
    const shows = shownAs(Number(numFmtId), codes.get(numFmtId));
    styles.push({ shows, struckOut: struckFonts.at(Number(fontId)) ?? false });
  });
  return styles;
}
