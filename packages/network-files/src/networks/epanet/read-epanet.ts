import { InputError } from '@pbnd/graph';
import { applyControls, applyStatuses } from './controls.js';
import { readLinks, type Link } from './links.js';
import { readNodes } from './nodes.js';
import { readOptions } from './options.js';
import { readOutflows } from './outflows.js';
import { ODD_SPACE, splitSections, type Sections } from './sections.js';
import { readTimeZero } from './times.js';
import type { ActiveElement, WaterNetwork } from './water-network.js';

function listAs(kind: ActiveElement['kind'], links: readonly Link[]): ActiveElement[] {
  return links.map(({ key, from, to, open }) => ({ kind, key, from, to, ...(!open && { closed: true }) }));
}

function readModel(sections: Sections): WaterNetwork {
  const options = readOptions(sections.rows('OPTIONS'), sections.warn);
  const { clock, factors } = readTimeZero(sections);
  const nodes = readNodes(sections, options, factors);
  if (nodes.size === 0) throw new InputError('not an EPANET network: it has no [JUNCTIONS], [RESERVOIRS] or [TANKS]');
  const links = readLinks(sections, nodes, options, factors);
  applyStatuses(sections, links, options);
  const devices = listAs('pump', links.pumps).concat(listAs('control valve', links.valves));
  const { switches, onReservoirs } = applyControls(sections, { nodes, links, options, clock });
  const outflows = readOutflows(sections, nodes, links, options);
  const { flowUnit, headloss, viscosity, requiredPressure, minimumPressure, pressureExponent, pressureUnit } = options;
  const pipes = [...links.pipes.values()];
  return {
    title: sections.rows('TITLE').at(0)?.words.join(' ') ?? '',
    ...{ flowUnit, headloss, viscosity, requiredPressure, minimumPressure, pressureExponent, pressureUnit },
    nodes: [...nodes.values()],
    pipes,
    pumps: links.pumps,
    valves: links.valves,
    activeElements: devices.concat(
      listAs(
        'check valve',
        pipes.filter(({ checkValve }) => checkValve),
      ),
      outflows,
      onReservoirs,
    ),
    pressureSwitches: switches,
    warnings: sections
      .warnings()
      .concat(
        options.statesUnits ? [] : "[OPTIONS] names no Units, so EPANET's default holds: GPM, feet and inches",
        sections.rows('RULES').length > 0 ? '[RULES] are ignored: they first act after time 0' : [],
      ),
  };
}

/** Reads an EPANET 2.0 to 2.3 `.inp` file as it stands at time 0, in metres and m³/s. */
export function readEpanet(text: string): WaterNetwork {
  try {
    return readModel(splitSections(text, true));
  } catch (error) {
    // A no-break space is part of an ID to EPANET, but in text pasted from a page it parts the columns.
    if (error instanceof InputError && ODD_SPACE.test(text)) return readModel(splitSections(text, false));
    throw error;
  }
}
