import { InputError, requireNumber, type Place } from '@pbnd/graph';
import { COLUMNS } from './columns.js';
import type { Branch, Bus, PowerNetwork } from './power-network.js';
import { runCase, type CaseData } from './run-case.js';

const BUS_KINDS = ['load', 'generator', 'reference', 'isolated'] as const;

/** Names, remarks, and the costs and constraints of an optimal power flow. */
const HARMLESS_FIELDS =
  /^(version|name|notes?|description|\w+_name|areas|(gen|dcline)cost|gentype|genfuel|reserves|softlims|if|userfcn|[AluNHz]|Cw|fparm|z[0lu])(\.|$)/;

export interface TableRow {
  /** The number in the column that MATPOWER calls `name`. */
  readonly get: (name: string) => number;
  readonly has: (name: string) => boolean;
  readonly place: (name: string) => Place;
}

export function tableRows(data: CaseData, table: string, columns: ReadonlyMap<string, number> = COLUMNS): TableRow[] {
  const rows = data.table(table);
  if (rows === undefined) throw new InputError(`not a MATPOWER case: it has no mpc.${table}`);
  return rows.map((cells, index) => {
    const place = (name: string): Place => ({ line: data.lineOf(cells), field: `${table}(${index + 1}, ${name})` });
    const get = (name: string): number => {
      const value = cells[(columns.get(name) ?? 0) - 1];
      return Number.isFinite(value) || (name === 'RATE_A' && value > 0)
        ? value
        : requireNumber(value, 'finite', place(name));
    };
    return { get, place, has: (name) => Number.isFinite(cells[(columns.get(name) ?? 0) - 1]) };
  });
}

function readBuses(data: CaseData): Map<number, Bus> {
  const buses = new Map<number, Bus>();
  const rows = tableRows(data, 'bus');
  const names = data.otherFields.get('bus_name');
  for (const [index, { get, place }] of rows.entries()) {
    const [number, type] = [get('BUS_I'), get('BUS_TYPE')];
    if (buses.has(number)) throw new InputError(`there is already a bus ${number}`, place('BUS_I'));
    if (!(type - 1 in BUS_KINDS)) throw new InputError(`must be 1, 2, 3 or 4, not ${type}`, place('BUS_TYPE'));
    buses.set(number, {
      key: String(number),
      name: names?.length === rows.length ? names[index].trim() : undefined,
      kind: BUS_KINDS[type - 1],
      demand: get('PD') + get('GS'),
      angle: get('VA'),
      baseKV: get('BASE_KV'),
    });
  }
  return buses;
}

export function busAt({ get, place }: TableRow, name: string, buses: ReadonlyMap<number, Bus>): Bus {
  const bus = buses.get(get(name));
  if (bus === undefined) throw new InputError(`there is no bus ${get(name)}`, place(name));
  return bus;
}

export function readBranch(row: TableRow, index: number, buses: ReadonlyMap<number, Bus>): Branch {
  const ends = [busAt(row, 'F_BUS', buses), busAt(row, 'T_BUS', buses)];
  const status = row.get('BR_STATUS');
  if (status !== 0 && status !== 1) throw new InputError(`must be 0 or 1, not ${status}`, row.place('BR_STATUS'));
  return {
    key: String(index + 1),
    from: ends[0].key,
    to: ends[1].key,
    resistance: row.get('BR_R'),
    reactance: row.get('BR_X'),
    tap: row.get('TAP') || 1,
    shift: row.get('SHIFT'),
    rating: row.get('RATE_A') || Infinity,
    inService: status === 1 && ends.every(({ kind }) => kind !== 'isolated'),
  };
}

/**
 * Reads a MATPOWER case file of version 1 or 2. Statements after the tables, such as the conversions from ohms and kW
 * in the distribution cases, are evaluated; a file with any that cannot be is refused.
 */
export function readMatpower(text: string): PowerNetwork {
  return readCase(runCase(text));
}

export function readCase(data: CaseData): PowerNetwork {
  const buses = readBuses(data);
  for (const row of tableRows(data, 'gen')) {
    const bus = busAt(row, 'GEN_BUS', buses);
    if (row.get('GEN_STATUS') <= 0) continue;
    buses.set(row.get('GEN_BUS'), { ...bus, generation: (bus.generation ?? 0) + row.get('PG') });
  }
  return {
    title: data.name,
    baseMVA: requireNumber(data.table('baseMVA')?.at(0)?.at(0), 'positive', { field: 'baseMVA' }),
    buses: [...buses.values()],
    branches: tableRows(data, 'branch').map((row, index) => readBranch(row, index, buses)),
    warnings: [...data.otherFields.keys()].flatMap((field) => {
      if (field === 'dcline') return 'mpc.dcline is ignored, as in MATPOWER without toggle_dcline';
      return HARMLESS_FIELDS.test(field) ? [] : `mpc.${field} is ignored`;
    }),
  };
}
