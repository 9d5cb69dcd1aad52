import { parseDecimal } from '../../text/decimal.js';
import { settingAt, type Link, type Links } from './links.js';
import type { Nodes } from './nodes.js';
import type { Options } from './options.js';
import { choiceAt, hasKeyword, numberAt, referenceAt, type Row, type Sections } from './sections.js';
import { DAY, secondsAt } from './times.js';
import type { ActiveElement, PressureSwitch } from './water-network.js';

interface Model {
  readonly nodes: Nodes;
  readonly links: Links;
  readonly options: Options;
  readonly clock: number;
}

type Action = Pick<PressureSwitch, 'open' | 'setting'>;

/** What an action changes in a link. To open a pump is to run it at full speed, and to open a valve to fix it so. */
export function effectOf(link: Link, { open, setting }: Action): Action | { open: boolean; speed: number } {
  if ('speed' in link) return { open, speed: setting ?? Number(open) };
  return 'type' in link ? { open, setting } : { open };
}

function actionAt(row: Row, column: number, link: Link, options: Options): Action {
  if (parseDecimal(row.words.at(column) ?? '') === undefined) {
    return { open: choiceAt(row, column, 'status', ['OPEN', 'CLOSED']) === 'OPEN' };
  }
  const setting = settingAt(row, column, link, options);
  return 'length' in link ? { open: setting > 0 } : { open: 'type' in link || setting > 0, setting };
}

/** The links of a `[STATUS]` row: one, or all whose IDs lie between two, as numbers if both are. */
function namedLinks(row: Row, all: Links['all']): Link[] {
  if (row.words.length <= 2) return [referenceAt(row, 0, 'link', all)];
  const [first, last] = row.words;
  const [low, high] = [parseInt(first), parseInt(last)];
  return [...all.values()].filter(({ key }) =>
    low > 0 && high > 0 ? parseInt(key) >= low && parseInt(key) <= high : key >= first && key <= last,
  );
}

export function applyStatuses({ rows, warn }: Sections, links: Links, options: Options): void {
  for (const row of rows('STATUS')) {
    const column = Math.max(row.words.length - 1, 1);
    if (hasKeyword(row, column, 'ACTIVE')) continue;
    const isNumber = parseDecimal(row.words.at(column) ?? '') !== undefined;
    const named = namedLinks(row, links.all);
    if (named.length === 0) warn(row, 'no link lies in this range of IDs');
    for (const link of named) {
      if ('checkValve' in link) warn(row, 'the status of a check valve cannot be set, and is ignored');
      else if (isNumber && ('length' in link || ('type' in link && link.type === 'GPV'))) {
        warn(row, 'a number is no status of a pipe or a GPV, and is ignored');
      } else Object.assign(link, effectOf(link, actionAt(row, column, link, options)));
    }
  }
}

/** The controls whose effect is not known before the flow is, and those on a reservoir's level. */
interface OpenControls {
  readonly switches: PressureSwitch[];
  readonly onReservoirs: ActiveElement[];
}

/** Takes the links from their `[STATUS]` to time 0: by the pumps' patterns, and then the controls in their order. */
export function applyControls(sections: Sections, model: Model): OpenControls {
  const { nodes, links, options, clock } = model;
  for (const [pump, speed] of links.patternSpeeds) Object.assign(pump, { open: speed > 0, speed: Math.max(speed, 0) });
  const result: OpenControls = { switches: [], onReservoirs: [] };
  for (const row of sections.rows('CONTROLS')) {
    const link = referenceAt(row, 1, 'link', links.all);
    if (hasKeyword(row, -1, 'DISABLED')) continue;
    const action = actionAt(row, 2, link, options);
    let acts: boolean;
    if (hasKeyword(row, 4, 'TIME')) acts = secondsAt(row, 5) === 0;
    else if (hasKeyword(row, 4, 'CLOCKTIME')) acts = secondsAt(row, 5) % DAY === clock;
    else {
      const node = referenceAt(row, 5, 'node', nodes);
      const when = choiceAt(row, 6, 'condition', ['ABOVE', 'BELOW']) === 'ABOVE' ? 'above' : 'below';
      const unit = node.kind === 'junction' ? options.pressureUnit.head : options.units.length;
      const head = node.elevation + numberAt(row, 7, 'level') * unit;
      if (node.head === undefined) result.switches.push({ pipe: link.key, ...action, junction: node.key, when, head });
      acts = node.head !== undefined && (when === 'above' ? node.head >= head : node.head <= head);
      // EPANET compares volumes, which a reservoir lacks.
      if (node.kind === 'reservoir') {
        acts = true;
        result.onReservoirs.push({ kind: 'reservoir-level control', key: link.key });
        sections.warn(row, "a control on a reservoir's level acts whatever the level is, as in EPANET");
      }
    }
    if (acts) Object.assign(link, effectOf(link, action));
  }
  return result;
}
