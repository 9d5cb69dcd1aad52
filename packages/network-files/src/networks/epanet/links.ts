import { parseDecimal } from '../../text/decimal.js';
import type { Nodes } from './nodes.js';
import type { Options } from './options.js';
import { choiceAt, newKey, numberAt, referenceAt, type Draft, type Row, type Sections } from './sections.js';
import type { ActiveElement, WaterPipe } from './water-network.js';

type Pipe = Draft<WaterPipe> & { vertices: [number, number][] };
type Ends = Pick<WaterPipe, 'key' | 'from' | 'to'>;

export interface Links {
  /** Pipes, pumps and valves. */
  readonly all: ReadonlyMap<string, Ends>;
  readonly pipes: ReadonlyMap<string, Pipe>;
  readonly active: readonly Draft<ActiveElement>[];
}

function readPipe(row: Row, ends: Ends, { units, headloss }: Options): { pipe: Pipe; checkValve: boolean } {
  const length = numberAt(row, 3, 'length', 'nonNegative') * units.length;
  const diameter = numberAt(row, 4, 'diameter', 'positive') * units.diameter;
  const roughness =
    headloss === 'darcy-weisbach'
      ? (numberAt(row, 5, 'roughness', 'nonNegative') * units.length) / 1000
      : numberAt(row, 5, 'roughness', 'positive');
  // The status may stand in the place of the minor loss.
  const statusColumn = row.words.length === 7 && /^[a-z]/i.test(row.words[6]) ? 6 : 7;
  const minorLoss = row.words.length > 6 && statusColumn === 7 ? numberAt(row, 6, 'minor loss', 'nonNegative') : 0;
  const status =
    row.words.length > statusColumn ? choiceAt(row, statusColumn, 'status', ['OPEN', 'CLOSED', 'CV']) : 'OPEN';
  const pipe = { ...ends, length, diameter, roughness, minorLoss, open: status !== 'CLOSED', vertices: [] };
  return { pipe, checkValve: status === 'CV' };
}

/** The links of a `[STATUS]` row: one, or all whose IDs lie between two, as numbers if both are. */
function namedLinks(row: Row, all: Links['all']): string[] {
  if (row.words.length <= 2) return [referenceAt(row, 0, 'link', all).key];
  const [first, last] = row.words;
  const [low, high] = [parseInt(first), parseInt(last)];
  return [...all.keys()].filter((key) =>
    low > 0 && high > 0 ? parseInt(key) >= low && parseInt(key) <= high : key >= first && key <= last,
  );
}

function applyStatuses(rows: readonly Row[], { all, pipes, active }: Links): void {
  const devices = new Map(active.filter(({ key }) => !pipes.has(key)).map((device) => [device.key, device]));
  for (const row of rows) {
    const column = row.words.length <= 2 ? 1 : 2;
    // A number is a pump's speed or a valve's setting, and leaves a pipe as it is.
    if (parseDecimal(row.words.at(column) ?? '') !== undefined) continue;
    const status = choiceAt(row, column, 'status', ['OPEN', 'CLOSED', 'ACTIVE']);
    for (const key of namedLinks(row, all)) {
      const [pipe, device] = [pipes.get(key), devices.get(key)];
      if (device !== undefined) device.closed = status === 'CLOSED';
      if (pipe !== undefined && status !== 'ACTIVE') pipe.open = status === 'OPEN';
    }
  }
}

export function readLinks(sections: Sections, nodes: Nodes, options: Options): Links {
  const all = new Map<string, Ends>();
  const pipes = new Map<string, Pipe>();
  const active: ActiveElement[] = [];
  function addLink(row: Row): Ends {
    const [from, to] = [1, 2].map((column) => referenceAt(row, column, 'node', nodes).key);
    const ends = { key: newKey(row, 'link', all), from, to };
    all.set(ends.key, ends);
    return ends;
  }

  for (const row of sections.rows('PUMPS')) active.push({ kind: 'pump', ...addLink(row) });
  for (const row of sections.rows('VALVES')) active.push({ kind: 'control valve', ...addLink(row) });
  for (const row of sections.rows('PIPES')) {
    const ends = addLink(row);
    const { pipe, checkValve } = readPipe(row, ends, options);
    pipes.set(pipe.key, pipe);
    if (checkValve) active.push({ kind: 'check valve', ...ends });
  }
  for (const row of sections.rows('VERTICES')) {
    pipes.get(row.words[0])?.vertices.push([numberAt(row, 1, 'x'), numberAt(row, 2, 'y')]);
  }
  const links = { all, pipes, active };
  applyStatuses(sections.rows('STATUS'), links);
  return links;
}
