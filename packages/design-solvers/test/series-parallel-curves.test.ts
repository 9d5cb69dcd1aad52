import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Budget } from '../src/methods/series-parallel/budget.js';
import { combine } from '../src/methods/series-parallel/curves/combine.js';
import { append, costAt, pointCurve } from '../src/methods/series-parallel/curves/curve.js';
import { invert, invertDeficit } from '../src/methods/series-parallel/curves/invert.js';
import { simplify } from '../src/methods/series-parallel/curves/simplify.js';

const NOISE = 1e-9;
const step = fc.oneof(fc.constant(0), fc.integer({ min: 1, max: 6 }));

/** Corners lie on whole numbers, so that ties, shared slopes and touching pieces are common. */
const curves = (first) =>
  fc.array(fc.tuple(step, step, step, step), { minLength: 1, maxLength: 25, size: 'max' }).map((steps) => {
    const curve = [];
    let [deficit, cost] = [first, 300];
    for (const [gap, drop, width, fall] of steps) {
      append(curve, (deficit += gap), (cost -= drop), (deficit += width), (cost -= fall));
    }
    return curve;
  });
const range = (from, to, stride) => Array.from({ length: (to - from) / stride + 1 }, (_, at) => from + at * stride);
const corners = (curve) => range(0, curve.length - 2, 2).map((at) => curve.slice(at, at + 2));

function convolutionAt(first, second, deficit) {
  const held = (one, other) => corners(one).map(([used, cost]) => cost + costAt(other, deficit - used));
  return Math.min(...held(first, second), ...held(second, first));
}

const isWithin = (approximate, exact, below) =>
  approximate === exact || (approximate <= exact + NOISE && approximate >= exact - below - NOISE);

describe('curves', () => {
  const budget = new Budget(() => false);

  it('combine to their convolution', () => {
    fc.assert(
      fc.property(curves(0), curves(0), (first, second) => {
        const both = combine(first, second, pointCurve(-Infinity, 0), Infinity, budget);
        return range(-1, 300, 0.5).every((at) => isWithin(costAt(both, at), convolutionAt(first, second, at), 0));
      }),
    );
  });

  it('lose to pruning only what reaches the limit', () => {
    fc.assert(
      fc.property(
        curves(0),
        curves(0),
        curves(-150),
        fc.integer({ min: 700, max: 900 }),
        (first, second, rest, limit) => {
          const both = combine(first, second, rest, limit, budget);
          return range(0, 150, 0.5).every((at) => {
            const exact = convolutionAt(first, second, at);
            const needed = exact + costAt(rest, -at) < limit - NOISE;
            return needed ? isWithin(costAt(both, at), exact, 0) : costAt(both, at) >= exact - NOISE;
          });
        },
      ),
    );
  });

  it('stay under the original, and near it, when simplified', () => {
    fc.assert(
      fc.property(curves(0), fc.constantFrom(0.3, 2, 10), fc.constantFrom(1, 8), (curve, absolute, bridging) => {
        const simple = simplify(curve, { absolute, relative: 0 }, bridging);
        expect(simple.length / 4).toBeLessThanOrEqual(Math.max(8, 2 + (2 * (curve[1] - curve.at(-1))) / absolute));
        return range(-1, 300, 0.25).every((at) => isWithin(costAt(simple, at), costAt(curve, at), bridging * absolute));
      }),
    );
  });

  it.each([1, -1])('stay under the original, and near it, when inverted from the sign %i', (sign) => {
    const powers = fc.constantFrom(1, 2, 0.5, 1.852, 1 / 3);
    fc.assert(
      fc.property(curves(sign > 0 ? -4 : -60), powers, fc.constantFrom(0.001, 0.1, 3), (curve, power, absolute) => {
        const inverted = invert(curve, sign, power, { absolute, relative: 0 });
        return range(0, 150, 0.25).every((size) => {
          const at = sign * (size && size + 0.01);
          return isWithin(costAt(inverted, invertDeficit(at, sign, power)), costAt(curve, at), absolute);
        });
      }),
    );
  });
});
