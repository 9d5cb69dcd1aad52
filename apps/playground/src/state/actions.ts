import { distanceBetween, findUnit, type EditedCell } from '@pbnd/planning';
import { batch } from '@preact/signals';
import { least, median } from 'd3-array';
import type { Point } from '../map/projection.js';
import { roundTo } from '../ui/format.js';
import { changeAttributes, changeRows, editsOf, keyMaker, removeRows } from '../work/edits.js';
import { changeSettings } from '../work/settings.js';
import type { Item, Settings } from '../work/work.js';
import { edit, work } from './history.js';
import { select, selection } from './selection.js';
import { nodesByKey, survey } from './surveying.js';

/** Of an empty map, which is 1,000 wide: that many metres or feet, or a tenth as many kilometres or miles. */
const BLANK_SCALES = new Map([
  ['km', 0.1],
  ['mi', 0.1],
]);

export const set = (change: Settings): void => edit((current) => changeSettings(current, change));

/** Makes keys for new rows. */
export function freshKeys(kind: Item['kind'], taken: readonly string[] = []): () => string {
  const rows = [...(kind === 'node' ? survey.value.nodes : survey.value.edges), ...editsOf(work.value, kind)];
  return keyMaker(kind === 'node' ? 'N' : 'P', [...rows.map(({ key }) => key), ...taken]);
}

function add(kind: Item['kind'], cells: Record<string, EditedCell>, attributes = {}): void {
  const key = freshKeys(kind)();
  batch(() => {
    edit((current) => changeAttributes(changeRows(current, kind, [{ key, cells }]), key, attributes));
    select({ kind, key });
  });
}

const cellsAt = ({ x, y }: Point): Record<string, number> => ({ x: roundTo(x, 9), y: roundTo(y, 9) });

export const addNodeAt = (point: Point): void => add('node', cellsAt(point));

export function moveNode(key: string, point: Point, gesture?: string): void {
  edit((current) => changeRows(current, 'node', [{ key, cells: cellsAt(point) }]), gesture);
}

function drawnLength({ source, target }: Readonly<Record<'source' | 'target', string>>): number {
  const [from, to] = [source, target].map((key) => nodesByKey.value.get(key));
  return from && to ? distanceBetween([from.x, from.y], [to.x, to.y], survey.value.geographic) : NaN;
}

/** A corridor is as long for its drawn length as the others are; an edge without units is priced like its likest. */
export function addEdgeBetween(source: string, target: string): void {
  const { edges, geographic, units } = survey.value;
  const [ends, drawn] = [{ from: source, to: target }, drawnLength({ source, target })];
  if (work.value.kind === 'instance') {
    const likest = least(edges, (edge) => Math.abs(drawnLength(edge) - drawn))?.cells;
    const { fixedCost, variableCost, maxConductance, sizes } = likest ?? {};
    return add('edge', ends, likest && { fixedCost, variableCost, maxConductance, sizes });
  }
  const unit = units?.length ?? 'm';
  const ratios = edges.map((edge) => Number(edge.cells.length) / drawnLength(edge));
  const usual = geographic ? 1 / (findUnit(unit)?.factor ?? 1) : (BLANK_SCALES.get(unit) ?? 1);
  const scale = median(ratios.filter((ratio) => ratio > 0 && ratio < Infinity)) ?? usual;
  add('edge', { ...ends, length: `${roundTo(drawn * scale, 3)} ${unit}` });
}

/** A node takes its edges with it. */
export function remove({ kind, key }: Item): void {
  const ending = survey.value.edges.filter(({ source, target }) => kind === 'node' && [source, target].includes(key));
  const edges = ending.map((edge) => edge.key);
  edit((current) => removeRows(edges.length > 0 ? removeRows(current, 'edge', edges) : current, kind, [key]));
}

export function deleteSelection(): void {
  if (selection.value) remove(selection.value);
}

/** Selects an item from a table, and takes the keyboard to where it is edited. */
export function inspect(item: Item): void {
  select(item);
  requestAnimationFrame(() => document.querySelector<HTMLElement>('.inspector')?.focus());
}
