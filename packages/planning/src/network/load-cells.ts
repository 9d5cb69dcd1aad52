import { InputError, quote } from '@pbnd/graph';
import { headerKey, type TableRow } from '@pbnd/network-files';
import type { Measures } from '../media/measures.js';
import { lengthUnit, type WrittenQuantity } from '../units/quantity.js';
import { findUnit, toSi } from '../units/units.js';
import type { Column, Columns } from './columns.js';
import type { Loading, Site, SiteLoad } from './network.js';
import { atLeastZero } from './pipe-cells.js';
import { splitWords } from './term-cells.js';

const LOAD_ROLES = [
  'fireFlow',
  'demand',
  'supply',
  'minSupply',
  'maxSupply',
  'heldPressure',
  'minPressure',
  'maxPressure',
  'pressure',
  'head',
  'nodeTag',
] as const;
type LoadColumns = Partial<Record<(typeof LOAD_ROLES)[number], Column>>;

/** The words by which a header is known as a column of a loading. What else it says is the loading's name. */
const LOADING_WORDS = [
  ['minPressure', /(min(imum)?|least|required)[\s._-]*(pressure|voltage)/iu],
  ['maxPressure', /(max(imum)?|greatest)[\s._-]*(pressure|voltage)/iu],
  ['demand', /demand|(?<!\p{L})load(?!\p{L})/iu],
] as const;

interface LoadingColumns {
  readonly name: string;
  readonly at: LoadColumns;
  readonly sites: Loading['sites'][number][];
}

function findLoadings(columns: Columns): LoadingColumns[] {
  const loadings = new Map<string, LoadingColumns>();
  columns.table.headers.forEach((header, index) => {
    const [, words = '', unit = ''] = /^(.*)[([](.*)[)\]]$/u.exec(header) ?? /^(.*)[\s_](\S+)$/u.exec(header) ?? [];
    const [role, pattern] = LOADING_WORDS.find(([, sought]) => sought.test(words)) ?? [];
    if (!role || columns.isTaken(index) || columns.isTurnedOff(role) || !findUnit(unit)) return;
    const name = words
      .replace(pattern, ' ')
      .replace(/[\s_,:-]+/gu, ' ')
      .trim();
    const key = headerKey(name).replace(/(condition|loading|case)?s?$/u, '');
    const loading = loadings.get(key) ?? { name, at: {}, sites: [] };
    if (name === '' || loading.at[role]) return;
    loading.at[role] = columns.take({ role, index, unit });
    loadings.set(key, loading);
  });
  return [...loadings.values()];
}

function defined<T extends object>(values: T): T {
  return Object.fromEntries(Object.entries(values).filter(([, value]) => value !== undefined)) as T;
}

/** Reads what a whole network asks of its nodes, from table rows or GeoJSON points. */
export class LoadCells {
  /** The nodes whose rows ask for something. */
  readonly loaded = new Set<string>();
  private readonly columns: Columns;
  private readonly measures: Measures;
  private readonly at: LoadColumns = {};
  private readonly others: readonly LoadingColumns[];
  private tookAsLeast = false;

  constructor(columns: Columns, measures: Measures) {
    this.columns = columns;
    this.measures = measures;
    for (const role of LOAD_ROLES)
      if (role !== 'head' || measures.medium === 'water') this.at[role] = columns.find(role);
    this.others = findLoadings(columns);
  }

  /** The site with what the row says of it. */
  read(row: TableRow, site: Site): Site {
    const { columns, at, measures } = this;
    const { demand, minPressure, maxPressure } = this.limits(row, at);
    const amount = (written: WrittenQuantity): number => atLeastZero(measures.flow(written));
    const [supply, minSupply, maxSupply, fireFlow] = [at.supply, at.minSupply, at.maxSupply, at.fireFlow].map(
      // Tables write 0 for a node that is no source.
      (column) => this.quantity(row, column, amount) || undefined,
    );
    const head = this.quantity(row, at.head, ({ value, unit }) => toSi(value, lengthUnit(unit))) || undefined;
    const elevation = site.elevation ?? head;
    const plain = this.quantity(row, at.pressure, measures.pressure) ?? (head && head - (elevation ?? 0));
    const takes = [demand, ...this.others.map((other) => this.limits(row, other.at).demand)].some((it = 0) => it > 0);
    const isLeast = takes && (supply ?? maxSupply) === undefined;
    if (isLeast && plain !== undefined && minPressure === undefined) this.tookAsLeast = true;
    const load = defined({
      ...{ demand, supply, minSupply, maxSupply, fireFlow, maxPressure },
      pressure: this.quantity(row, at.heldPressure, measures.pressure) ?? (isLeast ? undefined : plain),
      minPressure: minPressure ?? (isLeast ? plain : undefined),
    });
    for (const [low, high] of [
      ['minPressure', 'maxPressure'],
      ['minSupply', 'maxSupply'],
    ] as const) {
      if ((load[low] ?? -Infinity) <= (load[high] ?? Infinity)) continue;
      throw new InputError(`the ${low} is above the ${high}`, { line: row.line, node: site.key });
    }
    if (Object.entries(load).some(([name, value]) => value !== 0 || name === 'pressure')) this.loaded.add(site.key);
    for (const other of this.others) {
      const changes = defined(this.limits(row, other.at));
      if (Object.keys(changes).length > 0) other.sites.push({ key: site.key, ...changes });
      if (Object.values(changes).some(Boolean)) this.loaded.add(site.key);
    }
    const tags = columns.read(row, at.nodeTag, splitWords);
    return { ...site, elevation, ...load, ...(tags && { tags }) };
  }

  loadings(): Loading[] {
    return this.others.map(({ name, sites }) => ({ name, sites }));
  }

  assumptions(): string[] {
    const names = this.others.map(({ name }) => quote(name)).join(', ');
    return [
      ...(names ? [`Loadings read from the headers: ${names}. An empty cell there means the node's usual value.`] : []),
      ...(this.tookAsLeast
        ? ['A plain pressure or head is the least at a node with a demand, and held elsewhere.']
        : []),
    ];
  }

  private limits(row: TableRow, at: LoadColumns): Pick<SiteLoad, 'demand' | 'minPressure' | 'maxPressure'> {
    const { flow, pressure } = this.measures;
    return {
      demand: this.quantity(row, at.demand, flow),
      minPressure: this.quantity(row, at.minPressure, pressure),
      maxPressure: this.quantity(row, at.maxPressure, pressure),
    };
  }

  private quantity(
    row: TableRow,
    column: Column | undefined,
    convert: (written: WrittenQuantity) => number,
  ): number | undefined {
    return this.columns.quantity(row, this.columns.stated(row, column), convert);
  }
}
