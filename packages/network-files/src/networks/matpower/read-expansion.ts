import { InputError, requireNumber } from '@pbnd/graph';
import { columnNamesAbove } from './column-names.js';
import { COLUMNS } from './columns.js';
import type { Branch, Bus, PowerNetwork } from './power-network.js';
import { busAt, readBranch, readCase, tableRows, type TableRow } from './read-matpower.js';
import { runCase, type CaseData } from './run-case.js';

interface GridBus extends Bus {
  /** In MW, of the generators in service together. */
  readonly minGeneration: number;
  readonly maxGeneration: number;
}

interface GridBranch extends Branch {
  readonly line?: number;
  /** Limits on the angle at `from` less that at `to`, in degrees; infinite where there is none. */
  readonly minAngle: number;
  readonly maxAngle: number;
  /** Of a row of `ne_branch`; what has none exists. */
  readonly cost?: number;
}

/** A DC link in service. Its flow at `from`, in MW, is the operator's choice. */
interface DcLink {
  readonly key: string;
  readonly from: string;
  readonly to: string;
  readonly minFlow: number;
  readonly maxFlow: number;
  /** It loses `fixedLoss` MW and `lossShare` of its flow. */
  readonly fixedLoss: number;
  readonly lossShare: number;
}

/** A MATPOWER case with what a choice of new branches needs. */
export interface GridExpansion extends PowerNetwork {
  readonly buses: readonly GridBus[];
  readonly branches: readonly GridBranch[];
  readonly candidates: readonly GridBranch[];
  readonly dcLinks: readonly DcLink[];
  /** The fields and the candidates' columns that were not read, as `mpc.gencost`. */
  readonly unread: readonly string[];
}

const BRANCH_COLUMNS = 'F_BUS T_BUS BR_R BR_X BR_B RATE_A RATE_B RATE_C TAP SHIFT BR_STATUS ANGMIN ANGMAX'.split(' ');
const COST = 'CONSTRUCTION_COST';
const DC_COLUMNS = new Map(
  Object.entries({ F_BUS: 1, T_BUS: 2, BR_STATUS: 3, PMIN: 10, PMAX: 11, LOSS0: 16, LOSS1: 17 }),
);

/** As in MATPOWER, 360 degrees are no limit, nor are two zeros. */
function limitsOf(row: TableRow): Pick<GridBranch, 'line' | 'minAngle' | 'maxAngle'> {
  const [least, most] = ['ANGMIN', 'ANGMAX'].map((name, end) => (row.has(name) ? row.get(name) : end ? 360 : -360));
  if (least > most) throw new InputError(`${least} is above the ANGMAX of ${most}`, row.place('ANGMIN'));
  const isFree = least === 0 && most === 0;
  return {
    line: row.place('ANGMIN').line,
    minAngle: isFree || least <= -360 ? -Infinity : least,
    maxAngle: isFree || most >= 360 ? Infinity : most,
  };
}

function withGenerators(data: CaseData, buses: readonly Bus[]): GridBus[] {
  const ranges = new Map<string, [number, number]>();
  const tables = data.table('gen') ?? [];
  tableRows(data, 'gen').forEach((row, index) => {
    if (row.get('GEN_STATUS') <= 0) return;
    const isOpen = tables[index][(COLUMNS.get('PMAX') ?? 0) - 1] === Infinity;
    const [key, least, most] = [String(row.get('GEN_BUS')), row.get('PMIN'), isOpen ? Infinity : row.get('PMAX')];
    if (least > most) throw new InputError(`${least} is above the PMAX of ${most}`, row.place('PMIN'));
    const [low, high] = ranges.get(key) ?? [0, 0];
    ranges.set(key, [low + least, high + most]);
  });
  return buses.map((bus) => {
    const [minGeneration, maxGeneration] = ranges.get(bus.key) ?? [0, 0];
    return { ...bus, minGeneration, maxGeneration };
  });
}

function candidateColumns(text: string): string[] {
  const lines = text.split(/\r\n?|\n/);
  const line = lines.findIndex((content) => /^\s*\w+\.ne_branch\s*=/.test(content)) + 1;
  const { names, declared } = columnNamesAbove(lines, line);
  return declared ? names.map((name) => name.toUpperCase()) : [...BRANCH_COLUMNS, COST];
}

/** Reads a MATPOWER case with its generators' ranges, its DC links, and the candidates of PowerModels' `ne_branch`. */
export function readGridExpansion(text: string): GridExpansion {
  const data = runCase(text, ['ne_branch', 'dcline']);
  const network = readCase(data);
  const buses = new Map(network.buses.map((bus) => [Number(bus.key), bus]));
  const optionalRows = (table: string, columns: ReadonlyMap<string, number>): TableRow[] =>
    data.table(table) === undefined ? [] : tableRows(data, table, columns);
  const names = candidateColumns(text);
  const candidates = optionalRows('ne_branch', new Map(names.map((name, at) => [name, at + 1]))).map((row, index) => ({
    ...readBranch(row, index, buses),
    ...limitsOf(row),
    cost: requireNumber(row.get(COST), 'nonNegative', row.place(COST)),
  }));
  const dcLinks = optionalRows('dcline', DC_COLUMNS).flatMap((row, index): DcLink[] => {
    const [from, to] = ['F_BUS', 'T_BUS'].map((end) => busAt(row, end, buses).key);
    const [minFlow, maxFlow, fixedLoss, lossShare] = ['PMIN', 'PMAX', 'LOSS0', 'LOSS1'].map(row.get);
    if (minFlow > maxFlow) throw new InputError(`${minFlow} is above the PMAX of ${maxFlow}`, row.place('PMIN'));
    return row.get('BR_STATUS') > 0
      ? [{ key: String(index + 1), from, to, minFlow, maxFlow, fixedLoss, lossShare }]
      : [];
  });
  return {
    ...network,
    buses: withGenerators(data, network.buses),
    branches: tableRows(data, 'branch').map((row, index) => ({ ...network.branches[index], ...limitsOf(row) })),
    candidates,
    dcLinks,
    unread: [
      ...Array.from(data.otherFields.keys(), (field) => `mpc.${field}`),
      ...names
        .filter((name) => name !== COST && !BRANCH_COLUMNS.includes(name))
        .map((name) => `ne_branch.${name.toLowerCase()}`),
    ],
    warnings: [],
  };
}
