// The laws of effective resistance in arXiv:2604.26882.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { effectiveConductance, effectiveResistance, resistanceGradient } from '../src/index.js';
import { conductances, connectedEdges, expectAllClose, expectClose, exponents, graphOf, solved } from './networks.js';

const resistance = (edges, exponent, sink = '1') => effectiveResistance(graphOf(edges), '0', sink, { exponent });
const conductance = (edges, exponent) => effectiveConductance(graphOf(edges), '0', '1', { exponent });
const send = (edges, exponent, demand = 1) =>
  solved(graphOf(edges), { exponent, balance: { 0: demand }, fixedPotential: { 1: 0 } });
const energy = (edges, flows, exponent) =>
  flows.reduce((sum, flow, edge) => sum + Math.abs(flow) ** (exponent + 1) / edges[edge][2] ** exponent, 0);
const resized = (edges, size) => edges.map(([from, to, value], edge) => [from, to, size(value, edge)]);
const factors = fc.array(conductances(2), { minLength: 24, maxLength: 24 });

test('Lemma 2.1: a path has the most resistance that given edges can have, and a bundle the most conductance', () => {
  fc.assert(
    fc.property(connectedEdges(conductances(4)), exponents, (edges, exponent) => {
      const inSeries = edges.reduce((sum, edge) => sum + edge[2] ** -exponent, 0);
      const inParallel = edges.reduce((sum, edge) => sum + edge[2], 0);
      expect(resistance(edges, exponent)).toBeLessThanOrEqual(inSeries * (1 + 1e-12));
      expect(conductance(edges, exponent)).toBeLessThanOrEqual(inParallel * (1 + 1e-12));
      const path = edges.map((edge, at) => [at, at + 1, edge[2]]);
      expectClose(resistance(path, exponent, `${edges.length}`), inSeries, 1e-12);
      expectClose(
        conductance(
          edges.map((edge) => [0, 1, edge[2]]),
          exponent,
        ),
        inParallel,
        1e-12,
      );
    }),
  );
});

test('the resistance is the drop and the energy of the unit flow, and no other unit flow has less', () => {
  fc.assert(
    fc.property(connectedEdges(), exponents, factors, (edges, exponent, others) => {
      const { flows, potentials } = send(edges, exponent);
      const least = resistance(edges, exponent);
      expectClose(potentials[0], least);
      expectClose(energy(edges, flows, exponent), least);
      const otherFlows = send(
        resized(edges, (_, edge) => others[edge]),
        1,
      ).flows;
      expect(energy(edges, otherFlows, exponent)).toBeGreaterThanOrEqual(least * (1 - 1e-11));
    }),
  );
});

test('Lemma 2.3: more conductance never adds resistance', () => {
  fc.assert(
    fc.property(connectedEdges(conductances(6)), exponents, factors, (edges, exponent, growth) => {
      const larger = resized(edges, (value, edge) => value * Math.max(1, growth[edge]));
      expect(resistance(larger, exponent)).toBeLessThanOrEqual(resistance(edges, exponent) * (1 + 1e-12));
    }),
  );
});

test('Lemma 2.5: resistance is convex in the conductances', () => {
  fc.assert(
    fc.property(connectedEdges(), exponents, factors, fc.nat(10), (edges, exponent, others, tenths) => {
      const at = (share) =>
        resistance(
          resized(edges, (value, edge) => (1 - share) * value + share * others[edge]),
          exponent,
        );
      const share = tenths / 10;
      expect(at(share)).toBeLessThanOrEqual(((1 - share) * at(0) + share * at(1)) * (1 + 1e-12));
    }),
  );
});
test('Lemma 4.3: resistances add in series, and conductances in parallel', () => {
  const renamed = (edges, names) =>
    edges.map(([from, to, value]) => [names[from] ?? `b${from}`, names[to] ?? `b${to}`, value]);
  fc.assert(
    fc.property(
      connectedEdges(conductances(6)),
      connectedEdges(conductances(6)),
      exponents,
      (first, second, exponent) => {
        const series = [...first, ...renamed(second, ['1', 'end'])];
        expectClose(
          resistance(series, exponent, 'end'),
          resistance(first, exponent) + resistance(second, exponent),
          1e-12,
        );
        const parallel = [...first, ...renamed(second, ['0', '1'])];
        expectClose(
          conductance(parallel, exponent),
          conductance(first, exponent) + conductance(second, exponent),
          1e-12,
        );
      },
    ),
  );
});

test('scaling the conductances or the demand scales the answer', () => {
  fc.assert(
    fc.property(connectedEdges(), exponents, conductances(40), (edges, exponent, factor) => {
      const unit = send(edges, exponent);
      expectClose(
        resistance(
          resized(edges, (value) => value * factor),
          exponent,
        ),
        unit.potentials[0] / factor ** exponent,
      );
      const scaled = send(edges, exponent, factor);
      expectClose(scaled.potentials[0], unit.potentials[0] * factor ** exponent);
      expectAllClose(
        scaled.flows,
        unit.flows.map((flow) => flow * factor),
        1e-9,
      );
    }),
  );
});

test('the direction and the order of the edges do not matter', () => {
  const shuffles = fc.array(fc.tuple(fc.nat(), fc.boolean()), { minLength: 24, maxLength: 24 });
  fc.assert(
    fc.property(connectedEdges(conductances(4)), exponents, shuffles, (edges, exponent, shuffle) => {
      const order = edges.map((_, edge) => edge).sort((first, second) => shuffle[first][0] - shuffle[second][0]);
      const mixed = order.map((edge) =>
        shuffle[edge][1] ? [edges[edge][1], edges[edge][0], edges[edge][2]] : edges[edge],
      );
      const [plain, other] = [send(edges, exponent), send(mixed, exponent)];
      expectAllClose(
        other.flows,
        order.map((edge) => (shuffle[edge][1] ? -1 : 1) * plain.flows[edge]),
        1e-8,
      );
      const keys = Object.keys(plain.potentials);
      expectAllClose(
        keys.map((key) => other.potentials[key]),
        Object.values(plain.potentials),
      );
    }),
  );
});

test('the gradient agrees with finite differences', () => {
  fc.assert(
    fc.property(connectedEdges(conductances(1), 6), exponents, (edges, exponent) => {
      const gradient = resistanceGradient(graphOf(edges), '0', '1', { exponent });
      const differences = edges.map((_, changed) => {
        const [below, above] = [-1e-5, 1e-5].map((step) =>
          resistance(
            resized(edges, (value, edge) => value + (edge === changed ? step : 0)),
            exponent,
          ),
        );
        return (above - below) / 2e-5;
      });
      expectAllClose([...gradient.values()], differences, 1e-6);
    }),
    { numRuns: 40 },
  );
});

test('at a closed edge the gradient is the rate as it opens', () => {
  const graph = graphOf([
    ['s', 't', 1],
    ['s', 't', 0],
    ['s', 'away', 0],
  ]);
  expect([...resistanceGradient(graph, 's', 't', { exponent: 2 }).values()]).toEqual([-2, -2, 0]);
  expect(() => resistanceGradient(graph, 's', 'away', { exponent: 2 })).toThrow('no open path joins "s" to "away"');
});
