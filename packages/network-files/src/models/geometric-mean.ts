import { InputError } from '@pbnd/graph';
import type { Constraint, Program, Term } from './program.js';

export interface Fraction {
  readonly numerator: number;
  readonly denominator: number;
}

const PRECISION = 1e-12;

/** The first convergent of the continued fraction that is within 1e-12 of the exponent: 463/250 for 1.852. */
export function asFraction(exponent: number): Fraction {
  let [previous, current] = [
    { numerator: 1, denominator: 0 },
    { numerator: Math.floor(exponent), denominator: 1 },
  ];
  for (let rest = exponent; Math.abs(current.numerator / current.denominator / exponent - 1) > PRECISION;) {
    rest = 1 / (rest - Math.floor(rest));
    const whole = Math.floor(rest);
    const numerator = whole * current.numerator + previous.numerator;
    [previous, current] = [current, { numerator, denominator: whole * current.denominator + previous.denominator }];
  }
  if (Number.isSafeInteger(4 * current.numerator)) return current;
  throw new InputError('is too large to be written as a fraction', { field: 'exponent' });
}

/** A variable and its whole weight. */
export type Factor = readonly [variable: string, weight: number];

export interface GeometricMean {
  readonly mean: string;
  /** Their weights are positive and have no common divisor. */
  readonly factors: readonly [Factor, Factor];
  /** The second factor is this number rather than a variable, and the first is no larger. */
  readonly constant?: number;
  readonly sense: Constraint['sense'];
  /** Names the helper variable and the constraint of a step. */
  readonly nameStep: (step: number) => string;
}

/**
 * Requires `mean^(a + b) ≤ first^a · second^b`, or equality, of non-negative variables, by ⌈log₂(a + b)⌉ constraints
 * `u² ≤ v · w`. The mean itself pads the weights to a power of two. Then exactly two of the three weights are odd:
 * the root of their variables' product takes the place of the lighter one, and all weights halve.
 * Reference: Morenko, Vinel, Yu and Krokhmal, "On p-norm linear discrimination", EJOR 231 (2013).
 */
export function requireGeometricMean(
  program: Program,
  { mean, factors, constant, sense, nameStep }: GeometricMean,
): void {
  const total = factors[0][1] + factors[1][1];
  let padded = 2;
  while (padded < total) padded *= 2;
  let rest: Factor[] = [...factors, [mean, padded - total]];
  for (let step = 1; padded > 1; step++, padded /= 2) {
    const [light, heavy] = rest.filter(([, weight]) => weight % 2 === 1).sort((one, other) => one[1] - other[1]);
    const root = padded === 2 ? mean : program.variable(nameStep(step), { upper: constant ?? Infinity });
    const variables = [light[0], heavy[0]].filter((name) => constant === undefined || name !== factors[1][0]);
    const product: Term = variables.length === 2 ? [-1, light[0], heavy[0]] : [-(constant ?? 1), variables[0]];
    program.require(`square_${nameStep(step)}`, [[1, root, root], product], sense);
    const even = rest.filter(([, weight]) => weight % 2 === 0).map(([name, weight]): Factor => [name, weight / 2]);
    rest = [[root, light[1]], [heavy[0], (heavy[1] - light[1]) / 2], ...even];
  }
}
