import { readEpanet, simulateWater, writeEpanet } from '@pbnd/network-files';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { enginePressures } from './epanet-engine.js';

const name = fc.oneof(
  fc.string({ unit: 'binary' }),
  fc.constantFrom('a', 'A', 'Köln', 'Koln', 'a b', 'a_b', '[END]', ';', '"', 'x'.repeat(40), 'x'.repeat(900), 'Multan'),
);
const pipe = fc.record({
  key: name,
  other: fc.nat(),
  length: fc.oneof(fc.constant(0), fc.integer({ min: 1, max: 20_000 })),
  diameter: fc.constantFrom(0.2, 0.35, 0.6),
  demand: fc.integer({ min: 0, max: 20 }),
});
const formula = fc.constantFrom(['hazen-williams', 130], ['darcy-weisbach', 1e-4], ['manning', 0.011]);
const keys = fc.uniqueArray(name, { minLength: 2, maxLength: 7 });
const network = fc
  .tuple(name, formula, keys, fc.array(pipe, { minLength: 9, maxLength: 9 }))
  .map(([title, [headloss, roughness], names, drawn]) => ({
    title,
    headloss,
    nodes: names.map((key, at) =>
      at === 0
        ? { key, kind: 'reservoir', elevation: 900, head: 900, demand: 0 }
        : { key, kind: 'junction', elevation: 7 * at, demand: drawn[at].demand / 1000, x: at, y: -at },
    ),
    pipes: drawn.map(({ key, other, length, diameter }, at) => {
      const to = 1 + (at % (names.length - 1));
      const ends = { from: names[other % to], to: names[to] };
      return { key, ...ends, length, diameter, roughness, minorLoss: 0, open: true, vertices: [[at, 1]] };
    }),
  }));

test('the EPANET engine finds our pressures in a written network, whatever its names', () => {
  fc.assert(
    fc.property(network, (written) => {
      const rest = {
        flowUnit: 'LPS',
        viscosity: 1.1e-5 * 0.3048 ** 2,
        activeElements: [],
        pressureSwitches: [],
        warnings: [],
      };
      const pipes = written.pipes.map((each, at) => ({ ...each, key: String(at) }));
      const ours = simulateWater({ ...written, ...rest, pipes }).nodes.slice(1);
      const theirs = [...enginePressures(writeEpanet(written)).values()];
      expect(theirs).toHaveLength(written.nodes.length);
      ours.forEach(({ pressure }, at) => expect(Math.abs(pressure - theirs[at])).toBeLessThan(1e-3));
    }),
  );
});

test('a written network is read back with its numbers and its drawing', () => {
  fc.assert(
    fc.property(network, (written) => {
      const { nodes, pipes, headloss, warnings } = readEpanet(writeEpanet(written));
      expect([headloss, warnings]).toEqual([written.headloss, []]);
      written.nodes.slice(1).forEach(({ demand, elevation, x, y }, at) => {
        expect(nodes[at]).toMatchObject({ demand: expect.closeTo(demand, 12), elevation, x, y });
      });
      written.pipes.forEach(({ length, roughness, vertices }, at) => {
        expect(pipes[at]).toMatchObject({ length: length || 1e-3, roughness: expect.closeTo(roughness, 12), vertices });
      });
    }),
  );
});

test('legal IDs stay, and others are spelt as closely as can be', () => {
  const nodes = ['Köln', 'Koln', 'Bad Tölz', 'J-1'].map((key) => ({ key, kind: 'junction', elevation: 0, demand: 0 }));
  const text = writeEpanet({ title: '', headloss: 'manning', nodes, pipes: [] });
  expect(readEpanet(text).nodes.map(({ key }) => key)).toEqual(['Koln~1', 'Koln', 'Bad_Tolz', 'J-1']);
  expect(text).toContain(';Bad Tölz');
});
