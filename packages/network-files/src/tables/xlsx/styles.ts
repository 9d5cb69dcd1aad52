import { walk } from './walk.js';

/** What a cell's look says about its meaning. */
export interface CellStyle {
  readonly isDate: boolean;
  /** What follows the number. */
  readonly unit?: string;
  readonly struckOut: boolean;
}

/** By the formats that every spreadsheet program has built in, or by the workbook's own code for it. */
function shownAs(id: number, code: string | undefined): Omit<CellStyle, 'struckOut'> {
  if (code === undefined) return { isDate: id >= 14 && id <= 22, unit: id === 9 || id === 10 ? '%' : undefined };
  const symbols = code.replace(/"[^"]*"|\[[^\]]*\]|[\\_*]./g, '');
  if (symbols.includes('%')) return { isDate: false, unit: '%' };
  // A comma after the last digit would show thousands, to which the unit then belongs.
  const suffix = /^(?:[#0,.]*[#0]|general)((?:"[^"]*"|\\.| )+)(?:;|$)/i.exec(code)?.[1].replace(/["\\]/g, '').trim();
  return {
    isDate: /[dmy]/i.test(symbols) && !/[0#]|general/i.test(symbols),
    unit: suffix === '%' ? undefined : suffix,
  };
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
    const shown = shownAs(Number(numFmtId), codes.get(numFmtId));
    styles.push({ ...shown, struckOut: struckFonts.at(Number(fontId)) ?? false });
  });
  return styles;
}
