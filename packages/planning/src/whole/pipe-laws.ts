import {
  darcyFriction,
  darcyWeisbachAttributes,
  HAZEN_WILLIAMS_EXPONENT,
  hazenWilliamsConductance,
  manningConductance,
  minorLoss,
} from '@pbnd/potential-flow';
import { boreArea } from '../media/medium.js';
import { equivalentCoefficient } from '../media/water-walls.js';
import type { EdgeLaw, NetworkTerms, Wall } from '../network/network.js';
import { readWall } from '../network/pipe-cells.js';
import type { Catalogue } from '../plan/catalogue.js';
import { formatQuantity } from '../units/format.js';
import { setting, type Terms } from './terms.js';

type Headloss = NonNullable<NetworkTerms['headloss']>;

const FORMULAS = {
  'hazen-williams': { name: 'Hazen-Williams', field: 'roughness', usual: 130 },
  'darcy-weisbach': { name: 'Darcy-Weisbach', field: 'roughnessHeight', usual: 1e-4 },
  manning: { name: 'Manning', field: 'manning', usual: 0.011 },
} as const;
const BISECTIONS = 60;

/** The laws of a network's pipes, in their own formula. */
export class PipeLaws {
  readonly exponent: number;
  /** Only for water. */
  readonly headloss: Headloss | undefined;
  /** The study's, for new pipes. */
  readonly ownWall: Wall | undefined;
  private readonly terms: Terms;
  private readonly used = { usual: false, converted: false, ignored: false };

  constructor(terms: Terms, catalogue: Catalogue) {
    const { study, network, medium } = terms;
    this.terms = terms;
    this.exponent = medium.exponent;
    if (study.medium !== 'water') return;
    this.ownWall = setting('roughness', study.roughness?.toString(), (written) => readWall(written, 'water'));
    const walls = [this.ownWall, ...catalogue.sizes, ...network.corridors.map(({ existing }) => existing)];
    const byHeight =
      walls.some((wall) => wall?.roughnessHeight !== undefined) && !walls.some((wall) => wall?.roughness);
    this.headloss = network.headloss ?? (byHeight ? 'darcy-weisbach' : 'hazen-williams');
    this.exponent = this.headloss === 'hazen-williams' ? HAZEN_WILLIAMS_EXPONENT : 2;
  }

  /** The first of these walls that describes one, in the terms of the network's formula. */
  wall(size: number, walls: readonly (Wall | undefined)[], minorLoss = 0): Wall {
    if (this.headloss === undefined) return { roughness: walls.find((wall) => wall?.roughness)?.roughness };
    const { field, usual } = FORMULAS[this.headloss];
    for (const { roughness, roughnessHeight, manning } of walls.filter((wall) => wall !== undefined)) {
      const wall = { roughness, roughnessHeight, manning };
      if (wall[field] !== undefined) return { [field]: wall[field], minorLoss };
      if ((roughness ?? roughnessHeight ?? manning) === undefined) continue;
      this.used[field === 'roughness' ? 'converted' : 'ignored'] = true;
      if (field !== 'roughness') continue;
      return { roughness: equivalentCoefficient({ size, ...wall }, 1, boreArea(size), usual), minorLoss };
    }
    this.used.usual = true;
    return { [field]: usual, minorLoss };
  }

  /** For a link that EPANET wants a wall for, though it has no length. */
  stubWall(): Wall {
    const { field, usual } = FORMULAS[this.headloss ?? 'hazen-williams'];
    return { [field]: usual };
  }

  /** The number that the formula takes. */
  roughness(wall: Wall = {}): number | undefined {
    return this.headloss ? wall[FORMULAS[this.headloss].field] : (wall.roughness ?? this.terms.medium.roughness);
  }

  law(diameter: number, length: number, wall: Wall): EdgeLaw {
    const { headloss, terms } = this;
    if (headloss === undefined) return { conductance: terms.medium.conductance(diameter, length, wall.roughness) };
    const pipe = { diameter, length, roughness: this.roughness(wall) ?? NaN };
    const friction =
      headloss === 'darcy-weisbach'
        ? darcyWeisbachAttributes(pipe, { viscosity: terms.network.viscosity })
        : { conductance: (headloss === 'manning' ? manningConductance : hazenWilliamsConductance)(pipe) };
    if (!wall.minorLoss) return friction;
    return { ...friction, quadraticLoss: minorLoss({ coefficient: wall.minorLoss, diameter }) };
  }

  /** The flow at which friction takes this much potential. */
  flowAt({ conductance = NaN, reynoldsPerFlow, relativeRoughness = 0 }: EdgeLaw, drop: number): number {
    const frictionless = conductance * drop ** (1 / this.exponent);
    if (!reynoldsPerFlow) return frictionless;
    let [low, high] = [1e-9 * frictionless, 1e3 * frictionless];
    for (let step = 0; step < BISECTIONS; step++) {
      const flow = Math.sqrt(low * high);
      const loss = darcyFriction(reynoldsPerFlow * flow, relativeRoughness).factor * (flow / conductance) ** 2;
      if (loss > drop) high = flow;
      else low = flow;
    }
    return low;
  }

  assumptions(): string[] {
    if (this.headloss === undefined) return [];
    const { name, field, usual } = FORMULAS[this.headloss];
    const wall = {
      roughness: `C = ${usual}`,
      manning: `n = ${usual}`,
      roughnessHeight: formatQuantity(1e3 * usual, 'mm'),
    };
    return [
      `The ${name} law with EPANET's constants${this.used.usual ? `, and ${wall[field]} where a pipe has no roughness of its own` : ''}.`,
      ...(this.used.converted ? ['Another kind of roughness counts as the C that loses as much at 1 m/s.'] : []),
    ];
  }

  warnings(): string[] {
    if (!this.headloss || !this.used.ignored) return [];
    return [`a Hazen-Williams C is not used, as the network's law is ${FORMULAS[this.headloss].name}`];
  }
}
