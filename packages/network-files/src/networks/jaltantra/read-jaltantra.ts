import { InputError, quote } from '@pbnd/graph';
import type { TableRow } from '../../tables/rows.js';
import type { Table } from '../../tables/table.js';
import { nameList } from '../simulation/name-list.js';
import { Block, SETTINGS, splitBlocks } from './blocks.js';
import { readPositions, readRoutes, routeKey } from './map.js';
import { Settings } from './settings.js';
import type { SchemeNode, SchemePipe, SchemeSize, VillageScheme } from './village-scheme.js';

const REQUIRED = ['NODE DATA', 'PIPE DATA', 'COMMERCIAL PIPE DATA'];
const MAP = ['MAP NODE DATA', 'MAP PIPE DATA'];
const ROUGHNESS = ["Roughness 'C'", 'Roughness'];
/** The setting that switches a block on, and the block that holds it. */
const SWITCHES = new Map<string, [string, string]>([
  ['ESR GENERAL DATA', ['ESR Enabled', 'ESR GENERAL DATA']],
  ['ESR COST DATA', ['ESR Enabled', 'ESR GENERAL DATA']],
  ['PUMP GENERAL DATA', ['Pump Enabled', 'PUMP GENERAL DATA']],
]);
const NO = /^(0([.,]0*)?|no?|false)?$/i;
const YES = /^(1([.,]0*)?|y(es)?|true)$/i;

function uniqueKey(block: Block, row: TableRow, column: number, taken: Set<string>): string {
  const key = block.key(row, column);
  if (taken.has(key)) throw new InputError(`the id ${quote(key)} is already taken`, block.place(row, column));
  taken.add(key);
  return key;
}

function readSource(settings: Settings): VillageScheme['source'] {
  const place = settings.place('Source Node ID');
  const key = settings.text('Source Node ID')?.replace(/^(\d+)[.,]0+$/, '$1');
  if (key === undefined) throw new InputError('is empty', place, { fault: 'missing-value' });
  const [elevation, head] = ['Source Elevation', 'Source Head'].map((label) => settings.number(label, 'finite'));
  return { key, line: place.line ?? 1, name: settings.text('Source Node Name'), elevation, head, demand: 0 };
}

function readNodes(block: Block, keys: Set<string>): SchemeNode[] {
  const [key, elevation, demand] = ['Node ID', 'Elevation', 'Demand'].map((name) => block.column(name));
  const [name, least] = [block.optionalColumn('Node Name'), block.optionalColumn('Min. Pressure', 'Minimum Pressure')];
  return block.rows.map((row) => ({
    key: uniqueKey(block, row, key, keys),
    line: row.line,
    name: block.text(row, name),
    elevation: block.number(row, elevation, 'finite'),
    demand: block.optional(row, demand, 'nonNegative') ?? 0,
    // JalTantra writes an empty number as 0.
    minPressure: block.optional(row, least, 'nonNegative') || undefined,
  }));
}

function readPipes(block: Block, nodes: ReadonlySet<string>): SchemePipe[] {
  const [key, start, end, length] = ['Pipe ID', 'Start Node', 'End Node', 'Length'].map((name) => block.column(name));
  const [diameter, parallel] = ['Diameter', 'Parallel Allowed'].map((name) => block.optionalColumn(name));
  const roughness = block.optionalColumn(...ROUGHNESS);
  const keys = new Set<string>();
  return block.rows.map((row) => {
    const [from, to] = [start, end].map((column) => {
      const node = block.key(row, column);
      if (nodes.has(node)) return node;
      throw new InputError(`${quote(node)} is neither the source nor in NODE DATA`, block.place(row, column));
    });
    const allowed = block.text(row, parallel) ?? '';
    if (parallel !== undefined && !YES.test(allowed) && !NO.test(allowed)) {
      throw new InputError(`must be 1, 0 or empty, not ${quote(allowed)}`, block.place(row, parallel));
    }
    return {
      key: uniqueKey(block, row, key, keys),
      line: row.line,
      from,
      to,
      length: block.number(row, length, 'positive'),
      diameter: block.optional(row, diameter, 'nonNegative') || undefined,
      roughness: block.optional(row, roughness, 'nonNegative') || undefined,
      parallel: YES.test(allowed),
    };
  });
}

function readSizes(block: Block, usualRoughness: number): SchemeSize[] {
  const [diameter, price] = [block.column('Diameter'), block.column('Cost')];
  const roughness = block.optionalColumn(...ROUGHNESS);
  return block.rows.map((row) => ({
    diameter: block.number(row, diameter, 'positive'),
    roughness: block.optional(row, roughness, 'nonNegative') || usualRoughness,
    price: block.number(row, price, 'nonNegative'),
  }));
}

function warn(noun: string, names: readonly string[], remark: string): string[] {
  return names.length > 0 ? [`${nameList(noun, names)}: ${remark}`] : [];
}

function unusedBlocks(blocks: ReadonlyMap<string, readonly TableRow[]>, sheet: Table): string[] {
  const others = [...blocks.keys()].filter((title) => ![SETTINGS, ...REQUIRED, ...MAP].includes(title));
  const isOn = (title: string): boolean => {
    const [label, home] = SWITCHES.get(title) ?? [undefined, title];
    const rows = blocks.get(home) ?? [];
    return label === undefined ? rows.length > 1 : !NO.test(new Settings(rows, sheet).text(label) ?? '');
  };
  const idle = others.filter((title) => !isOn(title));
  return [
    ...warn('block', others.filter(isOn), 'not used, so the design has none of these tanks, pumps or valves'),
    ...warn('block', idle, 'not used, and empty or switched off'),
  ];
}

/** Reads a JalTantra workbook: an .xlsx file, or its sheet saved as CSV. */
export function readJalTantra(bytes: Uint8Array): VillageScheme {
  const { blocks, sheet, otherSheets } = splitBlocks(bytes);
  const tables = [...REQUIRED, ...MAP].map((title) => new Block(title, blocks.get(title) ?? [], sheet));
  const empty = tables.find(({ title, rows }) => REQUIRED.includes(title) && rows.length === 0);
  if (empty) throw new InputError(`the block ${empty.title} is missing or has no rows`);
  const [nodeData, pipeData, sizeData, mapNodes, mapPipes] = tables;
  const settings = new Settings(blocks.get(SETTINGS) ?? [], sheet);
  const limit = (label: string): number | undefined => settings.optional(label, 'nonNegative') || undefined;
  const supplyHours = settings.number('Number of Supply Hours', 'positive');
  if (supplyHours > 24)
    throw new InputError(`a day has no ${supplyHours} hours`, settings.place('Number of Supply Hours'));
  const roughness = settings.number("Default Pipe Roughness 'C'", 'positive');
  const [source, positions, routes] = [readSource(settings), readPositions(mapNodes), readRoutes(mapPipes)];
  const keys = new Set([source.key]);
  const scheme = {
    title: settings.text('Network Name') ?? '',
    source: { ...source, position: positions.get(source.key) },
    nodes: readNodes(nodeData, keys).map((node) => ({ ...node, position: positions.get(node.key) })),
    pipes: readPipes(pipeData, keys).map((pipe) => ({ ...pipe, route: routes.get(routeKey([pipe.from, pipe.to])) })),
    sizes: readSizes(sizeData, roughness),
    supplyHours,
    roughness,
    minPressure: settings.number('Minimum Node Pressure', 'nonNegative'),
    maxPressure: limit('Maximum Pipe Pressure'),
    maxVelocity: limit('Maximum Water Speed'),
    maxHeadLoss: limit('Maximum Headloss per KM'),
  };
  const leastLoss = 'Minimum Headloss per KM';
  const unusedSettings = [...(limit(leastLoss) ? [leastLoss] : []), ...settings.unread()];
  const marked = [nodeData, pipeData, sizeData].flatMap(({ rows }) => rows.filter(({ mark }) => mark !== undefined));
  const unsized = scheme.pipes.filter((pipe) => pipe.diameter === undefined && pipe.roughness !== undefined);
  const warnings = [
    ...unusedBlocks(blocks, sheet),
    ...warn('sheet', otherSheets, 'not used'),
    ...warn(
      'setting',
      unusedSettings.filter((label) => !/^organi[sz]ation name$/i.test(label)),
      'not used',
    ),
    ...[nodeData, pipeData, sizeData].flatMap((block) => warn('column', block.unread(), `not used in ${block.title}`)),
    ...warn(
      'row',
      marked.map(({ line }) => String(line)),
      'hidden or struck out, but read like the others',
    ),
    ...warn(
      'pipe',
      unsized.map(({ key }) => key),
      'a roughness without a diameter is not used; each size has its own',
    ),
  ];
  return { ...scheme, warnings };
}
