import fc from 'fast-check';
import { expect, test } from 'vitest';
import { raise } from '../src/network/power.js';
import { expectClose } from './networks.js';

function power(base, exponent) {
  const values = Float64Array.of(base);
  raise(values, Int32Array.of(0), exponent);
  return values[0];
}

test('the quick power agrees with the exact one', () => {
  const exponents = fc.double({ min: 0.01, max: 8, noNaN: true });
  fc.assert(
    fc.property(fc.integer({ min: -1e6, max: 1e6 }), exponents, (step, exponent) => {
      for (const base of [10 ** (step / 1e4), 2 ** (step % 140), 1 + step / 2e6]) {
        const exact = base ** exponent;
        if (exact > 0 && exact < Infinity)
          expectClose(power(base, exponent), exact, 6e-16 * (4 + Math.abs(Math.log(exact))));
      }
    }),
    { numRuns: 2000 },
  );
  expect([0, Infinity, NaN].map((base) => power(base, 0.852))).toEqual([0, Infinity, NaN]);
});
