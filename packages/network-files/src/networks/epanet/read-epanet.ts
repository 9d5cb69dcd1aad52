import { InputError } from '@pbnd/graph';
import { applyControls } from './controls.js';
import { readLinks, type Links } from './links.js';
import { readNodes, type Nodes } from './nodes.js';
import { readOptions } from './options.js';
import { hasKeyword, numberAt, referenceAt, splitSections, type Sections } from './sections.js';
import { readTimeZero } from './times.js';
import type { ActiveElement, WaterNetwork } from './water-network.js';

/** Outflows that depend on the pressure. */
function readOutlets(sections: Sections, nodes: Nodes, links: Links): ActiveElement[] {
  const outlets: ActiveElement[] = [];
  for (const row of sections.rows('EMITTERS')) {
    const { key, kind } = referenceAt(row, 0, 'node', nodes);
    const coefficient = numberAt(row, 1, 'coefficient', 'nonNegative');
    if (coefficient > 0 && kind === 'junction') outlets.push({ kind: 'emitter', key });
  }
  for (const row of sections.rows('LEAKAGE')) {
    const { key } = referenceAt(row, 0, 'link', links.all);
    const size = numberAt(row, 1, 'leak area', 'nonNegative') + numberAt(row, 2, 'leak expansion', 'nonNegative');
    if (size > 0) outlets.push({ kind: 'leak', key });
  }
  return outlets;
}

function findWarnings({ rows, warnings }: Sections): string[] {
  const statesUnits = rows('OPTIONS').some((row) => hasKeyword(row, 0, 'UNIT'));
  return warnings.concat(
    statesUnits ? [] : "[OPTIONS] names no Units, so EPANET's default holds: GPM, feet and inches",
    rows('RULES').length > 0 ? '[RULES] are ignored: they first act after time 0' : [],
  );
}

/** Reads an EPANET 2.0 to 2.3 `.inp` file as it stands at time 0, in metres and m³/s. */
export function readEpanet(text: string): WaterNetwork {
  const sections = splitSections(text);
  const options = readOptions(sections.rows('OPTIONS'));
  const { clock, factors } = readTimeZero(sections);
  const nodes = readNodes(sections, options, factors);
  if (nodes.size === 0) throw new InputError('not an EPANET network: it has no [JUNCTIONS], [RESERVOIRS] or [TANKS]');
  const links = readLinks(sections, nodes, options);
  const { switches, declined } = applyControls(sections.rows('CONTROLS'), { nodes, links, options, clock });
  return {
    title: sections.rows('TITLE').at(0)?.words.join(' ') ?? '',
    flowUnit: options.flowUnit,
    headloss: options.headloss,
    viscosity: options.viscosity,
    requiredPressure: options.requiredPressure,
    nodes: [...nodes.values()],
    pipes: [...links.pipes.values()],
    activeElements: links.active.concat(readOutlets(sections, nodes, links), declined),
    pressureSwitches: switches,
    warnings: findWarnings(sections),
  };
}
