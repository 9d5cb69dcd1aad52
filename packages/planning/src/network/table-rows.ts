import { InputError, quote } from '@pbnd/graph';
import { headerKey, Table, type TableRow } from '@pbnd/network-files';
import { warnOf } from './unused.js';
import { findMoney, findPriceUnit } from '../units/price.js';
import { findUnit } from '../units/units.js';

const TOTAL = /^(grand |sub-? ?)?(totals?|totale?|totaal|sum|summe|somme|suma|gesamt\p{L}*|average|Σ|∑)(?!\p{L})/iu;
const NOTE = /^(\*|\p{L}+\s*:)/u;

function filled({ cells }: TableRow): (string | number)[] {
  return cells.filter((cell) => cell !== '');
}

export function isTotal(row: TableRow): boolean {
  return filled(row).some((cell) => TOTAL.test(String(cell)));
}

/** Whether a row reads as a total, a heading or a footnote. It is one only if it also lacks what data must have. */
export function isRemark(row: TableRow): boolean {
  const cells = filled(row).map(String);
  if (isTotal(row) || NOTE.test(cells[0])) return true;
  return cells.length === 1 && /\s/u.test(cells[0]) && !/^(DN|NPS)?\s*[\d.]/iu.test(cells[0]);
}

/** Whether a row holds only numbers, of which one is the sum of all those above it. */
export function isBareSum(table: Table, row: TableRow): boolean {
  if (row !== table.rows.at(-1) || filled(row).some((cell) => /\p{L}/u.test(String(cell)))) return false;
  const valueIn = (other: TableRow, column: number): number => Number(table.text(other, column).replace(',', '.'));
  return row.cells.some((cell, column) => {
    const [own, all] = [valueIn(row, column), table.rows.reduce((sum, other) => sum + valueIn(other, column), 0)];
    return cell !== '' && Math.abs(all - 2 * own) < 1e-3 * own;
  });
}

const MOST_QUOTED = 10;

/** On the `remarks` that were left out, and on rows that were not read as they may have been meant. */
export function rowWarnings({ headers, rows, titles }: Table, remarks: readonly TableRow[], noun: string): string[] {
  const warn = (some: readonly TableRow[], remark: string): string[] =>
    warnOf(
      noun,
      some.map(({ line }) => line),
      remark,
    );
  const width = Math.max(3, headers.filter((header) => header !== '').length);
  return [
    ...remarks
      .slice(0, MOST_QUOTED)
      .flatMap((row) => warn([row], `left out as a total or a note: ${quote(filled(row).join(', '))}`)),
    ...warn(remarks.slice(MOST_QUOTED), 'left out likewise'),
    ...warn(
      titles.filter((row) => filled(row).length >= width),
      'left out, being above the header',
    ),
    ...(['hidden', 'struck out'] as const).flatMap((mark) =>
      warn(
        rows.filter((row) => row.mark === mark),
        `${mark} in the sheet, but read all the same`,
      ),
    ),
  ];
}

function isUnit(text: string): boolean {
  // A and K are more often the names of nodes.
  const measures = findUnit(text) !== undefined && !/^(?![MG]W$)[A-Z]+$/u.test(text);
  return measures || /^(%|°|deg|p\.?u\.?|[€£$¥₹])$/u.test(text) || findPriceUnit(text) !== undefined;
}

/** The table with a row of units under its header moved into the header. */
export function liftUnitRow(table: Table): Table {
  const first = table.rows.at(0);
  if (first === undefined) return table;
  const units = table.headers.map((header, column) => {
    const text = table.text(first, column);
    return text === header ? '' : text.replace(/^[([](.*)[)\]]$/u, '$1').replace(/^[-–—]$/u, '');
  });
  const given = units.filter((unit) => unit !== '');
  const mayBeUnit = (unit: string): boolean =>
    isUnit(unit) || /[/€£$¥₹]/u.test(unit) || (findUnit(unit) ?? findMoney(unit)) !== undefined;
  if ((given.length > 0 && !given.some(isUnit)) || !given.every(mayBeUnit)) return table;
  const cells = table.headers.map((header, column) => {
    const [unit, own] = [
      units[column],
      /[([](.*)[)\]]$/u.exec(header)?.[1] ?? /[\s_]([^\s_]+)$/u.exec(header)?.[1] ?? '',
    ];
    if (unit === '' || (own !== '' && headerKey(own) === headerKey(unit))) return header;
    const money = findPriceUnit(own) ?? findMoney(own);
    if (/^[€£$¥₹]$/u.test(unit) && money?.currency === findMoney(unit)?.currency) return header;
    if (!isUnit(own) && !money) return `${header} (${unit})`;
    throw new InputError(`the unit ${quote(unit)} is not that of the header`, table.place(first, column));
  });
  return new Table({ line: table.headerLine, cells }, table.rows.slice(1), table.usualMark, table.titles);
}
