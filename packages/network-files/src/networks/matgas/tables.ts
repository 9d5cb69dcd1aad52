import { InputError, quote, requireNumber, type NumberRule, type Place } from '@pbnd/graph';
import { columnNamesAbove } from '../matpower/column-names.js';
import { readAssignments, type Assignment, type Cell } from './statements.js';

const ENDS = 'id fr_junction to_junction';
const PIPE = `${ENDS} diameter length friction_factor p_min p_max status`;
const COMPRESSOR = `${ENDS} c_ratio_min c_ratio_max power_max flow_min flow_max inlet_p_min inlet_p_max outlet_p_min outlet_p_max status`;
const exchange = (what: string): string =>
  `id junction_id ${what}_min ${what}_max ${what}_nominal is_dispatchable status`;

/** The order of the columns where no comment names them. */
const USUAL_COLUMNS = {
  junction: 'id p_min p_max p_nominal junction_type status pipeline_name edi_id lat lon',
  pipe: `${PIPE} is_bidirectional pipeline_name num_spatial_discretization_points`,
  ne_pipe: `${PIPE} construction_cost is_bidirectional pipeline_name num_spatial_discretization_points`,
  compressor: `${COMPRESSOR} operating_cost directionality compressor_station_name pipeline_name`,
  ne_compressor: `${COMPRESSOR} construction_cost operating_cost directionality compressor_station_name pipeline_name`,
  short_pipe: `${ENDS} status is_bidirectional pipeline_name`,
  resistor: `${ENDS} drag diameter status is_bidirectional pipeline_name`,
  loss_resistor: `${ENDS} p_loss status is_bidirectional pipeline_name`,
  regulator: `${ENDS} reduction_factor_min reduction_factor_max flow_min flow_max status directionality`,
  valve: `${ENDS} status flow_coefficient pipeline_name`,
  receipt: `${exchange('injection')} offer_price name company_name`,
  delivery: `${exchange('withdrawal')} bid_price name company_name`,
  transfer: `${exchange('withdrawal')} bid_price offer_price exchange_point_name pipeline_name other_pipeline_name`,
};
export type TableName = keyof typeof USUAL_COLUMNS;

/** Names, scales, what the speed of sound sums up, and what only prices or resolves the running of a network. */
const HARMLESS =
  /^(\w*name|version|year|sources|edi_id|base_\w+|R|temperature|compressibility_factor|gas_\w+|specific_heat_capacity_ratio|economic_weighting|operating_cost|\w+_price|num_spatial_discretization_points)$/;

/** A row by the names of its columns. It tells the file which were read. */
export class MatgasRow {
  constructor(
    readonly table: string,
    readonly line: number,
    private readonly cells: ReadonlyMap<string, { readonly value: Cell; readonly line: number }>,
    private readonly unread: Set<string>,
  ) {}

  place(column: string): Place {
    return { line: this.cells.get(column)?.line ?? this.line, field: `${this.table}.${column}` };
  }

  cell(column: string): Cell | undefined {
    this.unread.delete(`${this.table}.${column}`);
    return this.cells.get(column)?.value;
  }

  number(column: string, rule: NumberRule, fallback?: number): number {
    const value = this.cell(column);
    return value === undefined && fallback !== undefined ? fallback : requireNumber(value, rule, this.place(column));
  }

  /** A limit, which may be infinite or missing. */
  limit(column: string, open: number): number {
    return this.cell(column) === open ? open : this.number(column, 'finite', open);
  }

  choice(column: string, allowed: readonly number[], fallback: number): number {
    const value = this.cell(column) ?? fallback;
    if (typeof value === 'number' && allowed.includes(value)) return value;
    throw new InputError(`must be ${allowed.join(' or ')}, not ${quote(value)}`, this.place(column));
  }

  /** The text of an id. */
  key(column: string): string {
    return String(this.cell(column) ?? this.number(column, 'finite'));
  }
}

/** The settings and tables of a matgas file. */
export class MatgasFile {
  readonly title: string;
  readonly settings: MatgasRow;
  private readonly fields: ReadonlyMap<string, Assignment>;
  private readonly lines: readonly string[];
  private readonly unreadParts = new Set<string>();

  constructor(text: string) {
    ({ title: this.title, fields: this.fields } = readAssignments(text));
    this.lines = text.split(/\r\n?|\n/);
    const filled = [...this.fields].filter(([, { rows }]) => rows.length > 0);
    for (const [name] of filled) this.unreadParts.add(`mgc.${name}`);
    const cells = new Map(filled.map(([name, { line, rows }]) => [name, { line, value: rows[0].cells[0] }]));
    this.settings = new MatgasRow('mgc', 1, cells, this.unreadParts);
  }

  /** The rows of a table, with the columns that `NAME_data` adds to them. Ids are unique. */
  rows(table: TableName): MatgasRow[] {
    const [main, extra] = [this.named(table, table), this.named(`${table}_data`, table)];
    if (extra.length > 0 && extra.length !== main.length) {
      const counts = `mgc.${table}_data has ${extra.length} rows, but mgc.${table} has ${main.length}`;
      throw new InputError(counts, { line: this.fields.get(`${table}_data`)?.line });
    }
    const ids = new Set<string>();
    return main.map((cells, index) => {
      const row = new MatgasRow(
        table,
        cells[0][1].line,
        new Map([...cells, ...(extra.at(index) ?? [])]),
        this.unreadParts,
      );
      const id = row.key('id');
      if (ids.has(id)) throw new InputError(`there is already a ${table} ${id}`, row.place('id'));
      ids.add(id);
      return row;
    });
  }

  unread(): string[] {
    return [...this.unreadParts].filter((part) => !HARMLESS.test(part.slice(part.indexOf('.') + 1)));
  }

  private named(field: string, table: TableName): [string, { value: Cell; line: number }][][] {
    const { line = 1, rows = [] } = this.fields.get(field) ?? {};
    this.unreadParts.delete(`mgc.${field}`);
    if (rows.length === 0) return [];
    const { names, declared } = columnNamesAbove(this.lines, line);
    if (field !== table && !declared) throw new InputError(`mgc.${field} needs a line "%column_names% …"`, { line });
    const usual = USUAL_COLUMNS[table].split(' ');
    const isHeader = declared || usual.slice(0, 2).every((name) => names.includes(name));
    const header = isHeader ? names : usual;
    // A comment may name only the first columns; a declaration names all.
    const rest = !declared && header.every((name, at) => name === usual[at]) ? usual : [];
    const columns = rows[0].cells.map((_, at) => header.at(at) ?? rest.at(at) ?? `column ${at + 1}`);
    for (const column of columns) this.unreadParts.add(`${table}.${column}`);
    return rows.map((row) => row.cells.map((value, at) => [columns[at], { value, line: row.line }]));
  }
}
