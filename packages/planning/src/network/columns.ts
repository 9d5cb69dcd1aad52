import { closestName, InputError, quote, withPlace, type InputFacts } from '@pbnd/graph';
import { doubtfulMark, headerKey, type Table, type TableRow } from '@pbnd/network-files';
import { findPriceUnit, splitPrice } from '../units/price.js';
import { splitSize, type WrittenQuantity } from '../units/quantity.js';
import { findUnit } from '../units/units.js';
import { ROLES, type ColumnMap, type Role } from './roles.js';

export interface Column {
  readonly role: Role;
  readonly index: number;
  /** As the header or the user's mapping spells it; empty if neither does. */
  readonly unit: string;
}

interface Heading {
  readonly header: string;
  readonly key: string;
}

const LONGEST_HEADER = 100;
const MOST_HEADERS_LISTED = 20;

/** The unit in a header such as "Length (km)", "length_km" or "Length in km"; undefined if `key` does not begin it. */
function unitAfter({ header, key: whole }: Heading, key: string): string | undefined {
  if (header.length > LONGEST_HEADER || !whole.startsWith(key)) return undefined;
  let end = key.length;
  while (end < header.length && headerKey(header.slice(0, end)) !== key) end++;
  const rest = header
    .slice(end)
    .normalize('NFKC')
    .replace(/^[\s_.,:-]+(in[\s_]+(?=\S))?/iu, '');
  const bracketed = /^[([](.*)[)\]]$/u.exec(rest)?.[1].trim();
  if (bracketed !== undefined || headerKey(rest) === '') return bracketed ?? (rest === '"' ? rest : '');
  const plain = rest.replace(/^\/\s*/u, '');
  return [plain, rest].find((unit) => findUnit(unit) ?? findPriceUnit(unit));
}

/** Finds a table's columns by their roles, and reads quantities from them. */
export class Columns {
  readonly table: Table;
  private readonly mapped: ColumnMap;
  private readonly found: Column[] = [];
  /** Each header whole and by its last part, for a nested property such as param.length_km. */
  private readonly headings: readonly (readonly Heading[])[];

  constructor(table: Table, mapped: ColumnMap = {}) {
    this.table = table;
    this.mapped = mapped;
    this.headings = table.headers.map((whole) =>
      [whole, /\.([\p{L}_][^.]*)$/u.exec(whole)?.[1] ?? ''].map((header) => ({ header, key: headerKey(header) })),
    );
  }

  find(role: Role): Column | undefined {
    const mapping = this.mapped[role];
    const column = mapping === undefined ? this.recognise(role) : mapping ? this.follow(role, mapping) : undefined;
    if (column) this.found.push(column);
    return column;
  }

  /** Whether `find` has found it. */
  has(role: Role): boolean {
    return this.found.some((column) => column.role === role);
  }

  /** The error for a table that lacks a column. */
  missing(role: Role): InputError {
    return this.headerError(`no column is recognised as ${role}; name it with --column ${role}=NAME`, {
      fault: 'missing-column',
      role,
      columns: this.table.headers,
    });
  }

  /** Undefined where there is no such column or the cell is empty. */
  text(row: TableRow, column: Column | undefined): string | undefined {
    return (column && this.table.text(row, column.index)) || undefined;
  }

  /** Runs `read` on a filled cell; its errors name the cell. */
  read<T>(row: TableRow, column: Column | undefined, read: (text: string, column: Column) => T): T | undefined {
    const text = this.text(row, column);
    if (column === undefined || text === undefined) return undefined;
    return withPlace(this.table.place(row, column.index), () => read(text, column));
  }

  /** A cell's number with the cell's own unit, or else the column's, as `convert` makes of them. */
  quantity<T>(row: TableRow, column: Column | undefined, convert: (quantity: WrittenQuantity) => T): T | undefined {
    return this.read(row, column, (text, { role, index, unit }) => {
      if (/^[-+\u2212\d\s.,'’]*(e[-+]?\d+)?$/iu.test(text) || !/\d/u.test(text)) {
        const value = this.table.number(row, index) ?? NaN;
        if (!Number.isFinite(value)) throw new InputError(`must be a finite number, not ${quote(text)}`);
        if (unit !== '' || !ROLES[role].unit) return convert({ value, unit });
        const [header, example] = [this.table.headers[index], ROLES[role].unit];
        const ways = `put it in the header, as in ${quote(`${header} (${example})`)}, or use`;
        throw new InputError(
          `has no unit; ${ways} --column ${quote(`${role}=${header}:${example}`)}`,
          {},
          { fault: 'missing-unit', role, column: header, example },
        );
      }
      const digits = /[\d.,]+/u.exec(text)?.[0] ?? '';
      if (doubtfulMark(digits))
        throw new InputError(`${quote(digits)} could be a fraction or thousands; write it plainly`);
      return convert(role === 'price' ? splitPrice(text, unit) : splitSize(text));
    });
  }

  /** A cell that holds a bare number. */
  number(row: TableRow, column: Column | undefined): number | undefined {
    return column && this.table.number(row, column.index);
  }

  /** Which column was taken for what. */
  describe(): string {
    return this.found
      .toSorted((a, b) => a.index - b.index)
      .map(({ role, index }) => `${quote(this.table.headers[index])} as ${role}`)
      .join(', ');
  }

  /** A misspelt optional column would otherwise be left out in silence. */
  misspellings(roles: readonly Role[]): string[] {
    const unused = this.table.headers.filter((_, at) => !this.found.some(({ index }) => index === at));
    const unfilled = roles.filter((role) => !(role in this.mapped) && !this.has(role));
    return unfilled.flatMap((role) => {
      const near = unused.find((header) => closestName(header.replace(/\s*[([].*$/u, ''), ROLES[role].names));
      return near === undefined
        ? []
        : `the column ${quote(near)} is not used; if it is the ${role}, add --column ${quote(`${role}=${near}`)}`;
    });
  }

  private headerError(reason: string, facts?: InputFacts): InputError {
    const { headers, headerLine } = this.table;
    const listed = headers.slice(0, MOST_HEADERS_LISTED).map(quote).join(', ') || 'none';
    return new InputError(`${reason}; the columns are ${listed}`, headerLine > 0 ? { line: headerLine } : {}, facts);
  }

  private match(role: Role, name: string): Column[] {
    const key = headerKey(name);
    return this.table.headers.flatMap((header, index) => {
      const unit = unitAfter(this.headings[index][0], key) ?? unitAfter(this.headings[index][1], key);
      if (unit === undefined || (unit !== '' && !ROLES[role].unit && !/[)\]]$/u.test(header))) return [];
      return { role, index, unit: unit === '' && name === 'dn' ? 'mm' : unit };
    });
  }

  private recognise(role: Role): Column | undefined {
    for (const name of ROLES[role].names) {
      let columns = this.match(role, name).filter(({ index }) => !this.found.some((other) => other.index === index));
      if (columns.length > 1 && ROLES[role].unit) columns = columns.filter((column) => this.holdsNumbers(column));
      if (columns.length === 1) return columns[0];
      if (columns.length === 0) continue;
      const rivals = columns.map(({ index }) => this.table.headers[index]);
      throw this.headerError(
        `${rivals.map(quote).join(' and ')} could each be the ${role}; choose with --column ${role}=NAME`,
        { fault: 'ambiguous-column', role, columns: rivals },
      );
    }
    return undefined;
  }

  private holdsNumbers({ index }: Column): boolean {
    return this.table.rows.some((row) => /^(DN|NPS)?\s*[\d.]/iu.test(this.table.text(row, index)));
  }

  private follow(role: Role, mapping: string): Column {
    const whole = this.table.findColumn([mapping]);
    const [, name = mapping, unit = ''] = (whole === undefined && /^(.*):(.+)$/u.exec(mapping)) || [];
    const index = whole ?? this.table.findColumn([name]) ?? this.match(role, name).at(0)?.index;
    if (index === undefined) throw this.headerError(`there is no column ${quote(name)} for the ${role}`);
    const header = this.table.headers[index];
    const inHeader = /[([]([^([]*)[)\]]$/u.exec(header)?.[1] ?? /[\s_]([^\s_]+)$/u.exec(header)?.[1] ?? '';
    const usual = ROLES[role].names.map(
      (usualName) => this.match(role, usualName).find((it) => it.index === index)?.unit,
    );
    const implied = usual.find(Boolean) ?? ((findUnit(inHeader) ?? findPriceUnit(inHeader)) ? inHeader : '');
    return { role, index, unit: unit.trim() || implied };
  }
}
