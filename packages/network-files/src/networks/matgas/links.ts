import { InputError } from '@pbnd/graph';
import type { MatgasElement, MatgasLink } from './matgas-network.js';
import type { MatgasRow, TableName } from './tables.js';

/** The SI value of a file's 1. */
export interface Scales {
  readonly pressure: number;
  readonly flow: number;
  readonly length: number;
}

/** GasModels' files write "no limit" as 1e100. */
const UNLIMITED_POWER = 1e20;

export function requireOrder(row: MatgasRow, least: string, most: string): void {
  const [low, high] = [row.limit(least, -Infinity), row.limit(most, Infinity)];
  if (low > high) throw new InputError(`${low} is above the ${most} of ${high}`, row.place(least));
}

function ratios(row: MatgasRow, name: string): { minRatio: number; maxRatio: number } {
  requireOrder(row, `${name}_min`, `${name}_max`);
  return { minRatio: row.number(`${name}_min`, 'nonNegative'), maxRatio: row.number(`${name}_max`, 'positive') };
}

function pipe(row: MatgasRow, scales: Scales): MatgasElement {
  const [diameter, frictionFactor] = ['diameter', 'friction_factor'].map((column) => row.number(column, 'positive'));
  return { kind: 'pipe', diameter, frictionFactor, length: row.number('length', 'nonNegative') * scales.length };
}

function compressor(row: MatgasRow): MatgasElement {
  const reverse = (['compressed', 'blocked', 'bypassed'] as const)[row.choice('directionality', [0, 1, 2], 0)];
  row.number('c_ratio_min', 'positive');
  return { kind: 'compressor', ...ratios(row, 'c_ratio'), reverse };
}

export const ELEMENTS = {
  pipe,
  ne_pipe: pipe,
  compressor,
  ne_compressor: compressor,
  short_pipe: (): MatgasElement => ({ kind: 'short pipe' }),
  loss_resistor: (): MatgasElement => ({ kind: 'short pipe' }),
  valve: (): MatgasElement => ({ kind: 'valve' }),
  resistor: (row: MatgasRow): MatgasElement => ({
    kind: 'resistor',
    drag: row.number('drag', 'nonNegative'),
    diameter: row.number('diameter', 'positive'),
  }),
  regulator: (row: MatgasRow): MatgasElement => ({
    kind: 'regulator',
    ...ratios(row, 'reduction_factor'),
    reverse: row.choice('is_bidirectional', [0, 1], 1) === 1 ? 'bypassed' : 'blocked',
  }),
} satisfies Partial<Record<TableName, (row: MatgasRow, scales: Scales) => MatgasElement>>;

export function limitsPower(row: MatgasRow): boolean {
  return row.limit('power_max', Infinity) < UNLIMITED_POWER;
}

function flowLimits(row: MatgasRow, scales: Scales): { minFlow: number; maxFlow: number } {
  requireOrder(row, 'flow_min', 'flow_max');
  const direction = row.choice('flow_direction', [-1, 0, 1], 0);
  const isOneWay = direction === 1 || row.choice('is_bidirectional', [0, 1], 1) === 0;
  const minFlow = Math.max(row.limit('flow_min', -Infinity) * scales.flow, isOneWay ? 0 : -Infinity);
  const maxFlow = Math.min(row.limit('flow_max', Infinity) * scales.flow, direction === -1 ? 0 : Infinity);
  if (minFlow <= maxFlow) return { minFlow, maxFlow };
  throw new InputError('no flow within flow_min and flow_max goes in this direction', row.place('flow_direction'));
}

export function readLink(row: MatgasRow, table: keyof typeof ELEMENTS, scales: Scales): MatgasLink {
  const element = ELEMENTS[table](row, scales);
  const [inlet, outlet] = element.kind === 'compressor' ? ['inlet_p', 'outlet_p'] : ['p', 'p'];
  for (const end of [inlet, outlet]) requireOrder(row, `${end}_min`, `${end}_max`);
  const pressure = (column: string, open: number): number => row.limit(column, open) * scales.pressure;
  return {
    ...element,
    key: `${table} ${row.key('id')}`,
    from: row.key('fr_junction'),
    to: row.key('to_junction'),
    cost: table.startsWith('ne_') ? row.number('construction_cost', 'nonNegative') : undefined,
    ...flowLimits(row, scales),
    minPressures: [pressure(`${inlet}_min`, 0), pressure(`${outlet}_min`, 0)],
    maxPressures: [pressure(`${inlet}_max`, Infinity), pressure(`${outlet}_max`, Infinity)],
  };
}
