import { closestName, InputError, quote, withPlace, type InputFacts } from '@pbnd/graph';
import { headerKey, numberReadings, type Table, type TableRow } from '@pbnd/network-files';
import { findPriceUnit, splitPrice } from '../units/price.js';
import { splitSize, type WrittenQuantity } from '../units/quantity.js';
import { findUnit } from '../units/units.js';
import { isShared, ROLES, rolesOf, type ColumnMap, type Role, type TableKind } from './roles.js';
import { isBareSum, isRemark, rowWarnings } from './table-rows.js';
import { warnOf, warnOfUnused } from './unused.js';
import { headingsOf, unitFor, type Heading } from './headings.js';

export interface Column {
  readonly role: Role;
  readonly index: number;
  /** As the header or the user's mapping spells it; empty if neither does. */
  readonly unit: string;
}

const MOST_HEADERS_LISTED = 20;
/** What people type for "there is none". */
const NOTHING = /^(-+|–|—|n\/?a|#n\/a|nan|no|none|null)$/iu;
/** Of those, what a failed look-up leaves. */
const UNKNOWN = /^(#?n\/?a|nan)$/iu;
/** SciGRID_gas says under these names how it came by each value. */
const ANNOTATION = /^(method|uncertainty)\./u;

/** Finds a table's columns by their roles, reads quantities from them, and accounts for all that is not read. */
export class Columns {
  readonly table: Table;
  /** What the file calls its columns and rows. */
  readonly nouns: { readonly column: string; readonly row: string };
  private readonly mapped: ColumnMap;
  private readonly found: Column[] = [];
  private readonly headings: readonly (readonly Heading[])[];
  /** Why columns that were recognised cannot be read. */
  private readonly faults = new Map<number, string>();
  private readonly remarks: TableRow[] = [];

  constructor(table: Table, mapped: ColumnMap = {}, nouns = { column: 'column', row: 'line' }) {
    this.table = table;
    this.mapped = mapped;
    this.nouns = nouns;
    this.headings = table.headers.map((header) => headingsOf(ANNOTATION.test(header) ? '' : header));
  }

  /** Takes the column for a role. From then on it counts as used. */
  find(role: Role): Column | undefined {
    const mapping = this.mapped[role];
    if (mapping === '') return undefined;
    const column = (mapping === undefined ? undefined : this.follow(role, mapping)) ?? this.recognise(role);
    return column && this.take(column);
  }

  /** As `find`, but a column that was only recognised, and of which no cell can be read, is left to the warning. */
  findReadable(role: Role, convert: (quantity: WrittenQuantity) => unknown): Column | undefined {
    const column = this.find(role);
    if (column === undefined || this.mapped[role] !== undefined) return column;
    for (const row of this.table.rows) {
      try {
        if (this.quantity(row, this.stated(row, column), convert) === undefined) continue;
        this.faults.delete(column.index);
        return column;
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        if (!this.faults.has(column.index)) this.faults.set(column.index, error.reason);
      }
    }
    if (!this.faults.has(column.index)) return column;
    this.found.pop();
    return undefined;
  }

  /** As `find`, but another free column is taken if it holds more of the `keys`. */
  findKeys(role: Role, keys: Pick<ReadonlySet<string>, 'has'>): Column | undefined {
    if (this.mapped[role] !== undefined) return this.find(role);
    const { table } = this;
    const usual = this.recognise(role);
    const counts = table.headers.map((_, index) =>
      this.isTaken(index)
        ? 0
        : new Set(table.rows.map((row) => table.text(row, index)).filter((text) => keys.has(text))).size,
    );
    const most = counts.reduce((a, b) => Math.max(a, b), 0);
    const column = most > (usual ? counts[usual.index] : 0) ? { role, index: counts.indexOf(most), unit: '' } : usual;
    return column && this.take(column);
  }

  /** Whether there is a column for a role, without taking it. */
  offers(role: Role): boolean {
    const mapping = this.mapped[role];
    const names =
      mapping === undefined ? this.namesOf(role) : mapping ? [mapping, mapping.replace(/:[^:]*$/u, '')] : [];
    return names.some((name) => this.match(role, name).length > 0);
  }

  isMapped(role: Role): boolean {
    return Boolean(this.mapped[role]);
  }

  isTurnedOff(role: Role): boolean {
    return this.mapped[role] === '';
  }

  /** The rows less totals and notes, which are known by their words or sums and by not being `isComplete`. */
  dataRows(isComplete: (row: TableRow) => boolean): TableRow[] {
    return this.table.rows.filter((row) => {
      if (isComplete(row) || !(isRemark(row) || isBareSum(this.table, row))) return true;
      this.remarks.push(row);
      return false;
    });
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

  /** The column, if its cell in this row says more than "none". */
  stated(row: TableRow, column: Column | undefined): Column | undefined {
    return NOTHING.test(this.text(row, column) ?? '-') ? undefined : column;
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
        const shown = row.shownUnits?.[index] ?? '';
        if (shown === '%' && unit === '%') return convert({ value: 100 * value, unit });
        if (shown !== '%' && ROLES[role].unit && !/price$/iu.test(role) && findUnit(shown))
          return convert({ value, unit: shown });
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
      if (numberReadings(digits).length > 1)
        throw new InputError(`${quote(digits)} could be a fraction or thousands; write it plainly`);
      return convert(/price$/iu.test(role) ? splitPrice(text, unit) : splitSize(text));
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

  /** Names every filled column that has not been taken, and every row that was not read as it may have been meant. */
  warnings(kind: TableKind | 'points'): string[] {
    const { headers, rows } = this.table;
    const turnedOff = (Object.keys(this.mapped) as Role[])
      .filter((role) => this.isTurnedOff(role))
      .flatMap((role) => this.namesOf(role).flatMap((name) => this.match(role, name).map(({ index }) => index)));
    const parts = headers.flatMap((header, index) => {
      const isSpared = this.isTaken(index) || turnedOff.includes(index) || ANNOTATION.test(header);
      const filled = isSpared ? [] : rows.filter(({ cells }) => (cells.at(index) ?? '') !== '');
      // A data frame writes the numbers of its rows first, without a header.
      const isIndex = header === '' && index === 0 && filled.every(({ cells }) => /^\d+$/u.test(String(cells[0])));
      return filled.length === 0 || isIndex ? [] : { name: header || `number ${index + 1}, without a header`, index };
    });
    const faulty = parts.filter(({ index }) => this.faults.has(index));
    const others = parts.filter(({ index }) => !this.faults.has(index));
    const { column, row } = this.nouns;
    return [
      ...warnOfUnused(column, others, (names) => this.hint(kind === 'points' ? 'nodes' : kind, names)),
      ...faulty.flatMap((part) => warnOfUnused(column, [part], () => this.faults.get(part.index))),
      ...this.found
        .filter(({ role }) => role === 'demand')
        .flatMap(({ index }) =>
          warnOf(
            row,
            rows.flatMap((it) => (UNKNOWN.test(this.table.text(it, index)) ? it.line : [])),
            `${quote(headers[index])} is not known, and counts as an empty cell`,
          ),
        ),
      ...rowWarnings(this.table, this.remarks, row),
    ].map((warning) => `in the ${kind}, ${warning}`);
  }

  /** How to use a column, best of all one that looks misspelt. */
  private hint(kind: TableKind, unused: readonly string[]): string {
    const bare = (name: string): string => name.replace(/\s*[([].*$/u, '');
    // "Min pressure" is no slip for "max pressure", though this study has no use for it.
    const known = new Set(Object.values(ROLES).flatMap(({ names }) => names.map(headerKey)));
    const strange = unused.filter((name) => !known.has(headerKey(bare(name))));
    for (const role of rolesOf(kind).filter((it) => !(it in this.mapped) && !this.has(it) && !this.offers(it))) {
      const near = strange.find((name) => closestName(bare(name), ROLES[role].names));
      if (near) return `if ${quote(near)} is the ${role}, add --column ${quote(`${role}=${near}`)}`;
    }
    return '--column ROLE=NAME gives one a role';
  }

  /** Counts a column as used that the caller has recognised by itself. */
  take(column: Column): Column {
    const { most } = ROLES[column.role];
    if (most !== undefined) this.table.limit(column.index, most);
    this.found.push(column);
    return column;
  }

  isTaken(index: number): boolean {
    return this.found.some((column) => column.index === index);
  }

  private namesOf(role: Role): string[] {
    return [...ROLES[role].names, ...(ROLES[role].namesWithUnit ?? [])];
  }

  private headerError(reason: string, facts?: InputFacts): InputError {
    const { headers, headerLine } = this.table;
    const listed = headers.slice(0, MOST_HEADERS_LISTED).map(quote).join(', ') || 'none';
    return new InputError(`${reason}; the columns are ${listed}`, headerLine > 0 ? { line: headerLine } : {}, facts);
  }

  private match(role: Role, name: string): Column[] {
    const key = headerKey(name);
    return this.headings.flatMap((headings, index) => {
      const unit = unitFor(headings, role, key);
      return unit === undefined ? [] : { role, index, unit };
    });
  }

  private recognise(role: Role): Column | undefined {
    const reserved = Object.entries(this.mapped).map(([other, name]) => (other === role ? '' : headerKey(name)));
    const isFree = ({ index }: Column): boolean =>
      !this.isTaken(index) && !(isShared(role) && reserved.includes(this.headings[index][0].key));
    const isPlain = ({ index }: Column): boolean => this.headings[index][1].key === '';
    for (const name of this.namesOf(role)) {
      let columns = this.match(role, name).filter(isFree);
      if (columns.length > 1 && ROLES[role].unit) columns = columns.filter((column) => this.holdsNumbers(column));
      if (columns.some(isPlain)) columns = columns.filter(isPlain);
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

  private follow(role: Role, mapping: string): Column | undefined {
    const whole = this.table.findColumn([mapping]);
    const [, name = mapping, unit = ''] = (whole === undefined && /^(.*):(.+)$/u.exec(mapping)) || [];
    const index = whole ?? this.table.findColumn([name]) ?? this.match(role, name).at(0)?.index;
    if (index === undefined && isShared(role)) return undefined;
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
