import type { Emitter } from '@pbnd/potential-flow';
import type { Links } from './links.js';
import type { Nodes } from './nodes.js';
import type { Options } from './options.js';
import { numberAt, referenceAt, type Sections } from './sections.js';
import { FOOT, pressureUnitOf } from './units.js';
import type { ActiveElement } from './water-network.js';

/** The flow of a leak of 1 mm² under 1 m of head, in m³/s, at EPANET's discharge coefficient of 0.6. */
const ORIFICE = 0.6e-6 * Math.sqrt(2 * 32.2 * FOOT);

/** Gives the junctions their emitters, and their shares of the pipes' leaks. Returns what it found. */
export function readOutflows({ rows, warn }: Sections, nodes: Nodes, links: Links, options: Options): ActiveElement[] {
  const { units, emitterExponent: exponent, emitterBackflow: backflow } = options;
  const found: ActiveElement[] = [];
  // Whatever the unit of pressure, a coefficient is for metres or psi. A later row replaces an earlier one.
  const perHead = units.flow / pressureUnitOf(units, options.specificGravity).head ** exponent;
  for (const row of new Map(rows('EMITTERS').map((row) => [row.words[0], row])).values()) {
    const node = referenceAt(row, 0, 'node', nodes);
    const coefficient = numberAt(row, 1, 'coefficient', 'nonNegative') * perHead;
    if (coefficient === 0) continue;
    if (node.kind !== 'junction') warn(row, 'an emitter at a tank or reservoir is ignored, as in EPANET');
    else {
      node.emitters = [{ coefficient, exponent, elevation: node.elevation, backflow }];
      found.push({ kind: 'emitter', key: node.key });
    }
  }
  for (const row of new Map(rows('LEAKAGE').map((row) => [row.words[0], row])).values()) {
    const link = referenceAt(row, 0, 'link', links.all);
    // Areas are for 100 units of length, and grow with the head.
    const areas = [numberAt(row, 1, 'leak area', 'nonNegative'), numberAt(row, 2, 'leak expansion', 'nonNegative')];
    if (areas[0] + areas[1] === 0) continue;
    const ends = [link.from, link.to].flatMap((key) => nodes.get(key) ?? []).filter(({ kind }) => kind === 'junction');
    if (!('length' in link) || ends.length === 0) {
      warn(row, 'a leak counts only in a pipe that ends at a junction, as in EPANET');
      continue;
    }
    const share = (ORIFICE * link.length) / (100 * units.length * ends.length);
    for (const node of ends) {
      const leaks = areas.map((area, at): Emitter => ({
        coefficient: share * area,
        exponent: 0.5 + at,
        elevation: node.elevation,
      }));
      node.emitters = [...(node.emitters ?? []), ...leaks];
    }
    found.push({ kind: 'leak', key: link.key });
  }
  return found;
}
