import type { EditedCell } from '@pbnd/planning';
import { presentReport } from '@pbnd/reports';
import { computed } from '@preact/signals';
import { sum } from 'd3-array';
import { freshKeys, remove } from '../state/actions.js';
import { edit, work } from '../state/history.js';
import { builtNodes, pipesByEdge, report } from '../state/shown.js';
import { faults, nodesByKey, survey } from '../state/surveying.js';
import { formatNumber } from '../ui/format.js';
import { levelNoun } from '../work/dials.js';
import { changeRows, editsOf } from '../work/edits.js';
import type { Row } from '../work/survey.js';
import { isWhole, nounsOf, type Item } from '../work/work.js';
import { cellText, withUnit, type Column, type Sheet, type TextChange } from './sheet.js';

const ACTIONS = ['size', 'optional', 'keep', 'parallel', 'replace', 'reline', 'omit'];
const ID: Column = { id: 'key', title: 'Id' };
const NAME: Column = { id: 'name', title: 'Name' };
const ENDS: readonly Column[] = [
  { id: 'from', title: 'From' },
  { id: 'to', title: 'To' },
];

const number = (id: string, title: string, unit?: string): Column => ({ id, title, unit, numeric: true });
const figure = (value: number | undefined): string => (value === undefined ? '' : formatNumber(value));

function nodeColumns(): Column[] {
  const { units, geographic, isGrid, nodes } = survey.value;
  const [current, level] = [work.value, levelNoun(work.value)];
  const isWater = current.kind === 'study' && current.study.medium === 'water';
  const loads = units && isWhole(current) ? units : undefined;
  const columns = [
    ...[ID, NAME],
    isWater && number('elevation', 'Elevation', units?.height),
    loads && number('demand', 'Demand', loads.flow),
    loads && !isGrid && number('pressure', `Held ${level}`, loads.pressure),
    loads && nodes.some(({ cells }) => cells.supply) && number('supply', 'Supply', loads.flow),
    loads && number('maxSupply', 'Max supply', loads.flow),
    loads && !isGrid && number('minPressure', `Min ${level}`, loads.pressure),
    loads && !isGrid && number('maxPressure', `Max ${level}`, loads.pressure),
    ...[number('x', geographic ? 'Longitude' : 'X'), number('y', geographic ? 'Latitude' : 'Y')],
  ].filter((column) => typeof column === 'object');
  if (report.value?.cost === undefined) return columns;
  const { levelFigure, title } = presentReport(report.value);
  const result = (key: string): string => figure(builtNodes.value.get(key)?.[levelFigure]);
  return [...columns, { ...number('level', `${title(levelFigure)} reached`, report.value.units[levelFigure]), result }];
}

function corridorColumns(): Column[] {
  const { units, prices, isGrid } = survey.value;
  const isLine = levelNoun(work.value) === 'voltage';
  if (isGrid)
    return [NAME, number('costFactor', 'Cost factor'), { id: 'action', title: 'Action', options: ['keep', 'omit'] }];
  return [
    number('length', 'Length', units?.length),
    number('existing', isLine ? 'Existing size' : 'Existing diameter', units?.size),
    ...(isLine ? [] : [number('roughness', 'Roughness')]),
    number('costFactor', 'Cost factor'),
    { id: 'action', title: 'Action', options: ACTIONS },
    { id: 'size', title: 'Pinned size', options: prices?.labels },
    NAME,
  ];
}

function edgeColumns(): Column[] {
  const costs = [
    number('fixedCost', 'Fixed cost'),
    number('variableCost', 'Cost per unit'),
    number('maxConductance', 'Most conductance'),
  ];
  const columns = [ID, ...ENDS, ...(work.value.kind === 'instance' ? costs : corridorColumns())];
  if (report.value?.cost === undefined) return columns;
  const built = (key: string): string =>
    pipesByEdge.value
      .get(key)
      ?.map(({ size, conductance, kind, element }) => {
        const what = element ?? size ?? figure(conductance);
        return kind === 'reused' ? `${what} kept` : what || kind;
      })
      .join(' + ') ?? '';
  const flow = (key: string): string => {
    const pipes = pipesByEdge.value.get(key)?.filter(({ stretch }) => !stretch?.[0]);
    return figure(pipes && Math.abs(sum(pipes, (pipe) => pipe.flow)));
  };
  return [
    ...columns,
    { id: 'built', title: 'Built', result: built },
    { ...number('flow', 'Flow', report.value.units.flow), result: flow },
  ];
}

/** An end is stored by its id, so that it outlasts a change of the node's name. */
function toCell(text: string, { id, unit }: Column): EditedCell {
  if (text === '') return null;
  if (id !== 'from' && id !== 'to') return withUnit(text, unit);
  const named = nodesByKey.value.has(text) ? [] : survey.value.nodes.filter(({ label }) => label === text);
  return named.length === 1 ? named[0].key : text;
}

function write(kind: Item['kind'], columns: readonly Column[], changes: readonly TextChange[]): void {
  const fresh = freshKeys(
    kind,
    changes.flatMap(({ key }) => key ?? []),
  );
  const rows = changes.map(({ key = fresh(), cells }) => {
    const given = columns.filter(({ id }) => id !== 'key' && id in cells);
    return { key, cells: Object.fromEntries(given.map((column) => [column.id, toCell(cells[column.id], column)])) };
  });
  edit((current) => changeRows(current, kind, rows));
}

function networkSheet(kind: Item['kind'], columns: readonly Column[]): Sheet {
  const listed = kind === 'node' ? survey.value.nodes : survey.value.edges;
  // What was typed is shown as it was typed, also before a worker has read it and if it is at fault.
  const edits = new Map(editsOf(work.value, kind).map((row) => [row.key, row]));
  const known = new Set(listed.map(({ key }) => key));
  const added = [...edits.keys()].flatMap((key): Row[] => (known.has(key) ? [] : [{ key, cells: {} }]));
  const reasons = new Map(faults.value.map(({ place, reason }) => [`${place.field ?? 'key'} ${place[kind]}`, reason]));
  const noun = nounsOf(work.value)[kind];
  return {
    ...{ kind, noun, columns, label: `${noun[0].toUpperCase()}${noun.slice(1)}s` },
    rows: [...listed, ...added].filter(({ key }) => !edits.get(key)?.removed),
    text({ key, cells }, { id, unit, result }) {
      if (result) return result(key);
      const typed = edits.get(key)?.[id];
      return id === 'key' ? key : cellText(typed === undefined ? cells[id] : typed, unit);
    },
    fault: ({ key }, { id }) => reasons.get(`${id} ${key}`),
    write: (changes) => write(kind, columns, changes),
    remove: (key) => remove({ kind, key }),
  };
}

export const NETWORK_SHEETS = {
  node: computed(() => networkSheet('node', nodeColumns())),
  edge: computed(() => networkSheet('edge', edgeColumns())),
};
