import { InputError } from '@pbnd/graph';
import type { Options } from './options.js';
import { hasKeyword, newKey, numberAt, pointOf, referenceAt, type Draft, type Row, type Sections } from './sections.js';
import type { WaterNode } from './water-network.js';

export type Nodes = ReadonlyMap<string, Draft<WaterNode>>;
type Factors = ReadonlyMap<string, number>;

function factorAt(row: Row, column: number, factors: Factors): number | undefined {
  return row.words.at(column) ? referenceAt(row, column, 'pattern', factors) : undefined;
}

/** Reservoirs and tanks are told apart by their number of columns, whichever section lists them. */
function readStorage(row: Row, key: string, { units }: Options, factors: Factors): WaterNode {
  const elevation = numberAt(row, 1, 'elevation') * units.length;
  if (row.words.length <= 3) {
    return { key, kind: 'reservoir', elevation, demand: 0, head: elevation * (factorAt(row, 2, factors) ?? 1) };
  }
  const [level, lowest, highest, diameter] = ['initial level', 'minimum level', 'maximum level', 'diameter'].map(
    (field, index) => numberAt(row, index + 2, field, 'nonNegative') * units.length,
  );
  const storage = { key, elevation, demand: 0, head: elevation + level };
  if (diameter === 0) return { ...storage, kind: 'reservoir' };
  if (level < lowest || level > highest) {
    throw new InputError('the initial level must lie between the minimum and the maximum', { line: row.line });
  }
  const full = level >= highest && !hasKeyword(row, 8, 'YES');
  return { ...storage, kind: 'tank', full, empty: level <= lowest };
}

function readDemands(sections: Sections, nodes: Nodes, options: Options, factors: Factors): void {
  const defaultFactor = factors.get(options.defaultPattern) ?? 1;
  const demandAt = (row: Row, column: number): number =>
    numberAt(row, column, 'demand') * (factorAt(row, column + 1, factors) ?? defaultFactor);

  for (const row of sections.rows('JUNCTIONS')) {
    if (row.words.length > 2) referenceAt(row, 0, 'node', nodes).demand = demandAt(row, 2);
  }
  let multiplier = options.demandMultiplier;
  const listed = new Set<WaterNode>();
  for (const row of sections.rows('DEMANDS')) {
    if (hasKeyword(row, 0, 'MULT') && !nodes.has(row.words[0])) {
      multiplier = numberAt(row, 1, 'multiplier', 'positive');
      continue;
    }
    const node = referenceAt(row, 0, 'node', nodes);
    // A junction's first row here replaces its demand in [JUNCTIONS]; further rows add to it.
    if (node.kind === 'junction') node.demand = (listed.has(node) ? node.demand : 0) + demandAt(row, 1);
    else sections.warn(row, 'a demand at a tank or reservoir is ignored, as in EPANET');
    listed.add(node);
  }
  for (const node of nodes.values()) node.demand *= multiplier * options.units.flow;
}

export function readNodes(sections: Sections, options: Options, factors: Factors): Nodes {
  const nodes = new Map<string, Draft<WaterNode>>();
  for (const row of sections.rows('JUNCTIONS')) {
    const key = newKey(row, 'node', nodes);
    const elevation = row.words.length > 1 ? numberAt(row, 1, 'elevation') * options.units.length : 0;
    nodes.set(key, { key, kind: 'junction', elevation, demand: 0 });
  }
  for (const row of sections.rows('RESERVOIRS').concat(sections.rows('TANKS'))) {
    const key = newKey(row, 'node', nodes);
    const storage = readStorage(row, key, options, factors);
    nodes.set(key, storage);
    if (storage.kind === 'reservoir' && row.words.length > 3) {
      sections.warn(row, 'a tank of diameter 0 is a reservoir, as in EPANET: its limits and volume curve are ignored');
    }
  }
  readDemands(sections, nodes, options, factors);
  for (const row of sections.rows('COORDINATES')) {
    // Editors leave the coordinates of deleted nodes behind.
    const node = nodes.get(row.words[0]);
    const point = node && pointOf(row, sections);
    if (node && point) [node.x, node.y] = point;
  }
  return nodes;
}
