import { expect, test } from 'vitest';
import * as flow from '../src/index.js';
import { darcyFriction } from '../src/laws/friction.js';
import { expectClose, graphOf, solved } from './networks.js';

const FOOT = 0.3048;
const pipe = { length: 1000 * FOOT, diameter: 2 * FOOT };
const fiveCfs = 5 * FOOT ** 3;

function headLoss(attributes, exponent, amount) {
  const graph = graphOf([['s', 't', attributes]]);
  return solved(graph, { exponent, balance: { s: amount }, fixedPotential: { t: 0 } }).potentials.s;
}

test("the water laws equal EPANET's formulas in feet", () => {
  const hazen = flow.hazenWilliamsConductance({ ...pipe, roughness: 120 });
  expectClose(headLoss(hazen, flow.HAZEN_WILLIAMS_EXPONENT, fiveCfs) / FOOT, (4727 * (5 / 120) ** 1.852) / 2 ** 4.871);
  const manning = flow.manningConductance({ ...pipe, roughness: 0.012 });
  expectClose(headLoss(manning, 2, fiveCfs) / FOOT, (0.012 / (1.49 * Math.PI)) ** 2 * 0.5 ** -1.333 * 25_000);
  const fitting = { conductance: Infinity, quadraticLoss: flow.minorLoss({ ...pipe, coefficient: 3 }) };
  expectClose(headLoss(fitting, 1.852, fiveCfs) / FOOT, (0.02517 * 3 * 25) / 16);
});

test("Darcy-Weisbach is Poiseuille's law when slow and close to Colebrook's when fast", () => {
  const attributes = flow.darcyWeisbachAttributes({ length: 100, diameter: 0.1, roughness: 1e-4 }, { viscosity: 1e-6 });
  const frictionAt = (speed) =>
    (headLoss(attributes, 2, (speed * Math.PI) / 400) * 2 * 32.2 * FOOT) / (1000 * speed ** 2);
  expectClose(frictionAt(0.01), 64 / 1000);
  let colebrook = 0.02;
  for (let step = 0; step < 20; step++)
    colebrook = (2 * Math.log10(1e-3 / 3.7 + 2.51 / (1e5 * Math.sqrt(colebrook)))) ** -2;
  expectClose(frictionAt(1), colebrook, 0.01);
});

test('the friction factor joins its ranges smoothly, and knows its own slope', () => {
  expect(darcyFriction(2000, 1e-3)).toEqual({ factor: 0.032, elasticity: -1 });
  for (const reynolds of [2100, 3000, 4000, 1e5]) {
    const [below, above] = [1 - 1e-7, 1 + 1e-7].map((share) => darcyFriction(reynolds * share, 1e-3).factor);
    expectClose(Math.log(above / below) / 2e-7, darcyFriction(reynolds, 1e-3).elasticity, 1e-4);
  }
});

test.each([1e-5, 5e-4, 1e-3, 0.1])('parallel Darcy-Weisbach pipes share %f m³/s at one head loss', (demand) => {
  const pipes = [0.05, 0.1, 0.2].map((diameter) =>
    flow.darcyWeisbachAttributes({ length: 100, diameter, roughness: 1e-4 }),
  );
  const graph = graphOf(pipes.map((attributes) => ['s', 't', attributes]));
  const { flows, potentials } = solved(graph, { exponent: 2, balance: { s: demand }, fixedPotential: { t: 0 } });
  pipes.forEach((attributes, edge) => expectClose(headLoss(attributes, 2, flows[edge]), potentials.s));
  expect(() => flow.solveFlow(graph, { exponent: 1.852 })).toThrow('Darcy-Weisbach needs the exponent 2');
});

test("Weymouth equals GasLib's pipe equation", () => {
  const gas = { molarMass: 0.0185, criticalPressure: 4.6e6, criticalTemperature: 190 };
  const conductance = flow.weymouthConductance(
    { length: 5e4, diameter: 0.5, roughness: 5e-5 },
    { gas, pressure: 4.6e6, temperature: 285 },
  );
  const z = 1 + 0.257 - 0.533 / 1.5;
  expectClose(conductance ** -2, (4 / Math.PI) ** 2 * 9.138 ** -2 * 5e4 * 32 * (8.314462618 / 0.0185) * z * 285);
});

test('the gases have their known properties', () => {
  expectClose(flow.normalDensity(flow.HYDROGEN), 0.0899, 1e-3);
  expectClose(flow.compressibilityFactor({ gas: flow.HYDROGEN, pressure: 1e7, temperature: 300 }), 1.06, 5e-3);
  expectClose(flow.compressibilityFactor({ gas: flow.NATURAL_GAS, pressure: 5e6, temperature: 288 }), 0.89, 0.02);
});

test("direct current follows Ohm's law", () => {
  expectClose(flow.directCurrentConductance({ length: 1000, crossSection: 1e-4, resistivity: 2e-8 }), 5);
});

test('a pipe of length 0 is ideal under every law, and a bad dimension is named', () => {
  const stub = { length: 0, diameter: 0.5, roughness: 0.01 };
  const state = { gas: flow.HYDROGEN, pressure: 5e6, temperature: 288 };
  expect([
    flow.hazenWilliamsConductance(stub),
    flow.manningConductance(stub),
    flow.weymouthConductance(stub, state),
    flow.directCurrentConductance({ length: -0, crossSection: 1, resistivity: 1 }),
  ]).toEqual([Infinity, Infinity, Infinity, Infinity]);
  expect(headLoss(flow.darcyWeisbachAttributes(stub), 2, 1)).toBe(0);
  expect(() => flow.manningConductance({ ...stub, diameter: 0 })).toThrow('diameter: must be a finite number above 0');
  expect(() => flow.weymouthConductance({ ...stub, roughness: 1 }, state)).toThrow('roughness: must be less than');
});
