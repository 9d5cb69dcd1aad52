import { InputError } from '@pbnd/graph';
import { solveFlow } from '@pbnd/potential-flow';
import { nameList } from '../simulation/name-list.js';
import { effectOf } from './controls.js';
import { FOOT } from './units.js';
import { linksOf, waterGraph, type WaterLink } from './water-graph.js';
import type { PressureSwitch, WaterNetwork } from './water-network.js';

/** EPANET takes heads this close as equal. */
const HEAD_TOLERANCE = 0.0005 * FOOT;
/** Until all is settled a shut link leaks, so that a part which it cuts off shows by its head that it needs water. */
const LEAKING = { conductance: 1e-8 };

type Actions = ReadonlyMap<string, PressureSwitch>;

function applyActions(network: WaterNetwork, actions: Actions): WaterNetwork {
  const apply = <Link extends WaterLink>(link: Link): Link => {
    const action = actions.get(link.key);
    return action ? { ...link, ...effectOf(link, action) } : link;
  };
  const { pipes, pumps, valves } = network;
  return { ...network, pipes: pipes.map(apply), pumps: pumps?.map(apply), valves: valves?.map(apply) };
}

function changedLinks(before: WaterNetwork, after: WaterNetwork): WaterLink[] {
  const old = linksOf(before);
  return linksOf(after).filter((link, at) => link !== old[at] && JSON.stringify(link) !== JSON.stringify(old[at]));
}

export function nameLinks(links: readonly WaterLink[]): string {
  const kinds = new Set(links.map((link) => ('length' in link ? 'pipe' : 'type' in link ? 'valve' : 'pump')));
  return nameList(
    kinds.size === 1 ? [...kinds][0] : 'link',
    links.map(({ key }) => key),
  );
}

/** The controls that the heads in this state set off; the last one on each link. */
function findTriggered(network: WaterNetwork): Actions {
  const graph = waterGraph(network);
  const switched = new Set(network.pressureSwitches.map(({ pipe }) => pipe));
  for (const { key, open } of linksOf(network))
    if (!open && switched.has(key)) graph.replaceEdgeAttributes(key, LEAKING);
  const heads = new Map(solveFlow(graph).nodes?.map(({ key, potential }) => [key, potential]));
  const triggered = network.pressureSwitches.filter(({ junction, when, head }) => {
    const excess = (heads.get(junction) ?? NaN) - head;
    return when === 'above' ? excess >= -HEAD_TOLERANCE : excess <= HEAD_TOLERANCE;
  });
  return new Map(triggered.map((action) => [action.pipe, action]));
}

/** The network after its controls on junctions' pressures have acted until none is left to, with notes on them. */
export function settleControls(start: WaterNetwork): { network: WaterNetwork; notes: string[] } {
  let network = start;
  for (const seen = new Set<string>(); start.pressureSwitches.length > 0;) {
    const next = applyActions(network, findTriggered(network));
    const changed = changedLinks(network, next);
    if (changed.length === 0) break;
    const state = JSON.stringify(changedLinks(start, next));
    if (seen.has(state))
      throw new InputError(`no steady state: pressure controls keep switching ${nameLinks(changed)}`);
    seen.add(state);
    network = next;
  }
  const changed = changedLinks(start, network);
  const notes = [false, true].flatMap((open) => {
    const links = changed.filter((link) => link.open === open);
    return links.length > 0 ? `a pressure control ${open ? 'opens or sets' : 'closes'} ${nameLinks(links)}` : [];
  });
  return { network, notes };
}
