import type { EdgeChoice } from './edge-choice.js';
import { requireGeometricMean, type Fraction } from './geometric-mean.js';
import { times, type Program, type Term } from './program.js';

const TANGENTS = 6;

export interface EdgeModel extends EdgeChoice {
  readonly suffix: string;
  readonly exponent: Fraction;
  /** The two signs of the flow. */
  readonly forward: string;
  readonly backward: string;
}

/** Splits the flow's magnitude between the ideal and the finite choices; returns the finite one's share, if any. */
export function addCarriedFlow(program: Program, edge: EdgeModel): string | undefined {
  const { suffix, conductance, built, ideal } = edge;
  const magnitude = times(1, [edge.forward, edge.backward]);
  if (conductance === undefined) {
    program.require(`carry${suffix}`, [...magnitude, ...times(-1, ideal)], '<=');
    return undefined;
  }
  const carried = program.variable(`load${suffix}`);
  program.require(`carry${suffix}`, [...magnitude, [-1, carried], ...times(-1, ideal)], ideal.length > 0 ? '<=' : '=');
  if (ideal.length > 0) {
    program.require(`least${suffix}`, [[1, carried], ...times(-1, [edge.forward, edge.backward])], '<=');
  }
  if (built !== undefined) program.require(`open${suffix}`, [[1, carried], ...times(-1, built)], '<=');
  // No drop exceeds the bound. Being linear, this keeps a solver's tolerance on squares from passing flow for free.
  program.require(`reach${suffix}`, [...times(1, [carried]), [-1, conductance]], '<=');
  return carried;
}

/** `load^(r+1) ≤ loss · y^r`; returns the loss, which is the edge's energy. */
export function addEnergy(
  program: Program,
  { suffix, exponent }: EdgeModel,
  load: string,
  conductance: string,
): string {
  const loss = program.variable(`loss${suffix}`);
  requireGeometricMean(program, {
    mean: load,
    factors: [
      [loss, exponent.denominator],
      [conductance, exponent.numerator],
    ],
    sense: '<=',
    nameStep: (step) => `mean${step}${suffix}`,
  });
  // Solvers let a square fail by about 1e-6, so a thin edge could carry flow without loss. Tangents bar that.
  const power = exponent.numerator / exponent.denominator;
  for (let step = 1; step <= TANGENTS; step++) {
    const drop = (step / TANGENTS) ** 2;
    const gains: Term[] = [
      [(power + 1) * drop, load],
      [-power * drop ** (1 + 1 / power), conductance],
    ];
    program.require(`tangent${step}${suffix}`, [...gains, [-1, loss]], '<=');
  }
  return loss;
}

/** The drop's magnitude; a binary gives the flow and the drop the same sign. */
export function addDrop(program: Program, edge: EdgeModel, [tail, head]: readonly string[]): string {
  const { suffix, forward, backward, ideal } = edge;
  const along = program.variable(`along${suffix}`, { binary: true });
  const [fall, rise, drop] = ['fall', 'rise', 'drop'].map((name) => program.variable(name + suffix));
  for (const name of [forward, fall]) program.require(`only_${name}`, [...times(1, [name]), [-1, along]], '<=');
  for (const name of [backward, rise]) program.require(`only_${name}`, times(1, [name, along]), '<=', 1);
  program.require(`signed${suffix}`, [...times(1, [tail, rise]), ...times(-1, [head, fall])], '=');
  program.require(`unsigned${suffix}`, [[1, drop], ...times(-1, [fall, rise])], '=');
  if (ideal.length > 0) program.require(`level${suffix}`, times(1, [drop, ...ideal]), '<=', 1);
  return drop;
}

/** A variable that equals `drop^(1/r)`. */
export function addRoot(program: Program, { suffix, exponent }: EdgeModel, drop: string, one: string): string {
  const { numerator, denominator } = exponent;
  if (numerator === denominator) return drop;
  const root = program.variable(`root${suffix}`);
  requireGeometricMean(program, {
    mean: root,
    factors: [
      [drop, denominator],
      [one, numerator - denominator],
    ],
    sense: '=',
    nameStep: (step) => `mean${step}${suffix}`,
  });
  // The padded equations also hold for a root of 0.
  program.require(`above${suffix}`, [...times(1, [drop]), [-1, root]], '<=');
  return root;
}
