import { importGraph, writeModel } from '@pbnd/network-files';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { asFraction, requireGeometricMean } from '../src/models/geometric-mean.js';
import { Program } from '../src/models/program.js';

function instance(attributes, edges, nodes = ['s', 't']) {
  return importGraph({
    attributes: { source: nodes[0], sink: nodes[1], exponent: 2, potentialBound: 1, ...attributes },
    nodes: nodes.map((key) => ({ key })),
    edges: edges.map(([key, costs]) => ({ key, source: nodes[0], target: nodes[1], attributes: costs })),
  });
}

/** The names of the rows and bounds of an LP file that `values` break, and the cost. Other variables are 0. */
function evaluate(lp, values) {
  const valueOf = (name) => values[name] ?? 0;
  const sum = (text) =>
    [...`+ ${text}`.replace(/[[\]]/g, '').matchAll(/([+-]) +(\d[\d.e+-]* )?([a-z][\w.]*)(\^2| \* [\w.]+)?/g)].reduce(
      (total, [, sign, size, name, second]) =>
        total + Number(sign + (size ?? 1)) * valueOf(name) * (second ? valueOf(second.slice(3) || name) : 1),
      0,
    );
  const [, cost, rows, bounds] = lp.replaceAll('\n    ', ' ').split(/^(?:Minimize|Subject To|Bounds|Binaries|End)$/m);
  const broken = [...rows.matchAll(/ (\S+):(.*) (<?=) (\S+)/g)]
    .filter(([, , terms, sense, limit]) => !((sense === '=' ? Math.abs : Number)(sum(terms) - limit) <= 1e-9))
    .map(([, name]) => name);
  const outside = [...bounds.matchAll(/(\S+) <= (\S+) <= (\S+)/g)].filter(
    ([, low, name, high]) => valueOf(name) < low || valueOf(name) > high,
  );
  return { cost: sum(cost.split(':')[1]), broken: [...broken, ...outside.map(([, , name]) => name)] };
}

test('an exponent becomes a fraction within 1e-12', () => {
  expect(asFraction(1.852)).toEqual({ numerator: 463, denominator: 250 });
  fc.assert(
    fc.property(fc.double({ min: 1, max: 50, noNaN: true }), (exponent) => {
      const { numerator, denominator } = asFraction(exponent);
      expect(Math.abs(numerator / denominator / exponent - 1)).toBeLessThanOrEqual(1e-12);
    }),
  );
});

test('the squares hold with equality exactly at the geometric mean', () => {
  const logarithm = fc.double({ min: -5, max: 5, noNaN: true });
  fc.assert(
    fc.property(fc.integer({ min: 1000, max: 9000 }), logarithm, logarithm, (thousandths, first, second) => {
      const { numerator, denominator } = asFraction(thousandths / 1000);
      const program = new Program();
      const factors = Object.entries({ first: numerator, second: denominator });
      requireGeometricMean(program, { mean: 'mean', factors, sense: '<=', nameStep: (step) => `step${step}` });
      const slack = (mean) => {
        const logs = { first, second, mean };
        for (const { terms } of program.constraints) logs[terms[0][1]] = (logs[terms[1][1]] + logs[terms[1][2]]) / 2;
        return logs.mean - mean;
      };
      const mean = (numerator * first + denominator * second) / (numerator + denominator);
      expect(slack(mean)).toBeCloseTo(0, 12);
      expect(slack(mean + 0.01)).toBeLessThan(0);
      expect(program.constraints).toHaveLength(Math.ceil(Math.log2(numerator + denominator)));
    }),
  );
});

// With a demand of 6 and a bound of 4 the unit of conductance is 3: these two edges just suffice, with 1/3 and 2/3.
const pair = instance({ demand: 6, potentialBound: 4 }, [
  ['a', { fixedCost: 5, variableCost: 2, maxConductance: 1.5 }],
  [
    'b',
    {
      sizes: [
        { conductance: 2, cost: 7 },
        { conductance: 'Infinity', cost: 50 },
      ],
    },
  ],
]);
const share = (edge, part) => Object.fromEntries(['y', 'forward', 'load'].map((name) => [`${name}_${edge}`, part]));
const both = (names, value) =>
  Object.fromEntries(names.flatMap((name) => ['a', 'b'].map((edge) => [`${name}_${edge}`, value])));
const design = { one: 1, built_a: 1, size0_b: 1, ...share('a', 1 / 3), ...share('b', 2 / 3) };
const ideal = { one: 1, size1_b: 1, forward_b: 1, along_b: 1 };

test.each([
  ['convex', { loss_a: 1 / 3, mean1_a: 1 / 3, loss_b: 2 / 3, mean1_b: 2 / 3 }],
  ['potential', { p_s: 1, ...both(['along', 'fall', 'drop', 'root'], 1) }],
])('the %s form admits real designs at their cost, and no cheaper ones', (form, state) => {
  const lp = writeModel(pair, { form });
  const values = { ...design, ...state };
  expect(evaluate(lp, values)).toEqual({ cost: expect.closeTo(14, 12), broken: [] });
  expect(evaluate(lp, ideal)).toEqual({ cost: 50, broken: [] });
  expect(evaluate(lp, { ...values, y_a: 0.33 }).broken).toContain(form === 'convex' ? 'square_mean2_a' : 'law_a');
  expect(evaluate(lp, { ...values, built_a: 0 }).broken).toEqual(['sized_a', 'open_a']);
  expect(evaluate(lp, { ...ideal, size1_b: 0 }).broken).toEqual(['carry_b']);
});

test('MPS lists a product by halves, and binaries by their bounds', () => {
  const mps = writeModel(pair, { format: 'mps', form: 'potential' });
  expect(mps).toContain('QCMATRIX   law_a\n    y_a  root_a  -0.5\n    root_a  y_a  -0.5\n');
  expect(mps).toContain('    y_a  cost  6\n    y_a  sized_a  1\n');
  expect(mps).toContain(' BV bounds  built_a\n');
  expect(mps).toContain(' UP bounds  y_a  0.5\n');
});

test('any keys give distinct plain names and short ASCII lines', () => {
  const key = fc.oneof(fc.string({ unit: 'binary' }), fc.constantFrom('0', '.0', 'End', 'a\nEnd', 'é'.repeat(500)));
  const keys = fc.uniqueArray(key, { minLength: 2 });
  fc.assert(
    fc.property(keys, keys, (nodes, edges) => {
      const graph = instance(
        { exponent: 1.852 },
        edges.map((edge) => [edge, { fixedCost: 1, variableCost: 1 }]),
        nodes,
      );
      expect(
        writeModel(graph)
          .split('\n')
          .filter((line) => !/^[ -~]{0,500}$/.test(line)),
      ).toEqual([]);
      const mps = writeModel(graph, { format: 'mps', form: 'potential' });
      const names = Array.from(
        mps.matchAll(/^ [EL] {2}(.*)|^ {4}(.*) {2}cost {2}/gm),
        ([, row, column]) => row ?? column,
      );
      expect(names.filter((name) => !/^[a-z][\w.]{0,80}$/.test(name))).toEqual([]);
      expect(new Set(names).size).toBe(names.length);
    }),
  );
});

test('bad options are named', () => {
  expect(() => writeModel(pair, { format: 'nl' })).toThrow('format: must be lp or mps, not "nl"');
  expect(() => writeModel(pair, { exponent: 1e300 })).toThrow('exponent: is too large');
  expect(() => writeModel(pair, { demand: 1e300, potentialBound: 1e-300 })).toThrow('edge "a": is out of range');
});
