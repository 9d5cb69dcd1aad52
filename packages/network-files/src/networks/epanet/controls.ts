import { parseDecimal } from '../../text/decimal.js';
import type { Links } from './links.js';
import type { Nodes } from './nodes.js';
import type { Options } from './options.js';
import { choiceAt, hasKeyword, numberAt, referenceAt, type Row } from './sections.js';
import { DAY, secondsAt } from './times.js';
import type { ActiveElement, PressureSwitch } from './water-network.js';

interface Model {
  readonly nodes: Nodes;
  readonly links: Links;
  readonly options: Options;
  readonly clock: number;
}

/** The controls whose effect is not known before the flow is. */
interface OpenControls {
  readonly switches: PressureSwitch[];
  readonly declined: ActiveElement[];
}

function opens(row: Row): boolean {
  if (parseDecimal(row.words.at(2) ?? '') !== undefined) return numberAt(row, 2, 'setting', 'nonNegative') > 0;
  return choiceAt(row, 2, 'status', ['OPEN', 'CLOSED']) === 'OPEN';
}

/** Opens and closes the pipes whose timer, clock or tank-level control acts at time 0, in the file's order. */
export function applyControls(rows: readonly Row[], { nodes, links, options, clock }: Model): OpenControls {
  const result: OpenControls = { switches: [], declined: [] };
  for (const row of rows) {
    const pipe = links.pipes.get(referenceAt(row, 1, 'link', links.all).key);
    if (pipe === undefined || hasKeyword(row, -1, 'DISABLED')) continue;
    const open = opens(row);
    if (hasKeyword(row, 4, 'TIME') || hasKeyword(row, 4, 'CLOCKTIME')) {
      const seconds = secondsAt(row, 5);
      if (hasKeyword(row, 4, 'TIME') ? seconds === 0 : seconds % DAY === clock) pipe.open = open;
      continue;
    }
    const node = referenceAt(row, 5, 'node', nodes);
    const when = choiceAt(row, 6, 'condition', ['ABOVE', 'BELOW']) === 'ABOVE' ? 'above' : 'below';
    const unit = node.kind === 'junction' ? options.pressureUnit : options.units.length;
    const head = node.elevation + numberAt(row, 7, 'level') * unit;
    if (node.head === undefined) result.switches.push({ pipe: pipe.key, open, junction: node.key, when, head });
    // EPANET compares volumes, which a reservoir lacks: there, such a control acts whatever its level says.
    else if (node.kind === 'reservoir') result.declined.push({ kind: 'reservoir-level control', key: pipe.key });
    else if (when === 'above' ? node.head >= head : node.head <= head) pipe.open = open;
  }
  return result;
}
