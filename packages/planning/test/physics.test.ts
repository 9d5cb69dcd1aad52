import { writeReport } from '@pbnd/reports';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { runEngine } from '../../network-files/test/epanet-engine.js';
import { DC, exampleReport, reportOf, WATER } from './planning.js';

function onePipe(kilometres, size, settings, more = {}) {
  const files = { 'c.csv': `from,to,length_km\nA,B,${kilometres}`, ...more };
  const { pipes, nodes } = reportOf(files, { catalogue: [{ size, price: '1 MEUR/km' }], ...settings });
  return { ...pipes[0], ...nodes[1] };
}

// The calculations of docs/planning.md, written out without the library.
describe('one pipe by the textbook', () => {
  function weymouth({ inlet, flow, diameter, length, molarMass, compressibility }) {
    const friction = (2 * Math.log10(diameter / 0.05e-3) + 1.138) ** -2;
    const pressurePerDensity = (compressibility * 8.314462618 * 283.15) / molarMass;
    const outlet = Math.sqrt(
      inlet ** 2 - ((16 / Math.PI ** 2) * friction * length * pressurePerDensity * flow ** 2) / diameter ** 5,
    );
    return { pressure: outlet / 1e5, velocity: (flow * pressurePerDensity) / (outlet * (Math.PI / 4) * diameter ** 2) };
  }
  const close = ({ pressure, velocity }) => ({
    pressure: expect.closeTo(pressure, 3),
    velocity: expect.closeTo(velocity, 3),
  });

  test('hydrogen', () => {
    const expected = weymouth({
      inlet: 80e5,
      flow: 13e9 / 119.96e6,
      diameter: 1,
      length: 200e3,
      molarMass: 2.01588e-3,
      compressibility: 1.038715,
    });
    expect(expected.pressure).toBeCloseTo(39.13, 2);
    expect(onePipe(200, 'DN 1000', {})).toMatchObject({ ...close(expected), cost: 200, length: 200, diameter: 1000 });
  });

  test('natural gas', () => {
    const expected = weymouth({
      inlet: 70e5,
      flow: 100,
      diameter: 0.7,
      length: 100e3,
      molarMass: 0.0175,
      compressibility: 0.860522,
    });
    expect(expected.pressure).toBeCloseTo(60.37, 2);
    const settings = { medium: 'natural-gas', demand: '100 kg/s', inlet: '70 bar', outlet: '40 bar' };
    expect(onePipe(100, 'DN 700', settings)).toMatchObject(close(expected));
  });

  test('water', () => {
    const loss = (10.667 * 5000 * 0.12 ** 1.852) / (130 ** 1.852 * 0.3 ** 4.871);
    const settings = { ...WATER, inlet: '0 m', nodes: 'n.csv' };
    const pipe = onePipe(5, 'DN 300', settings, { 'n.csv': 'name,elevation_m\nA,100\nB,30' });
    expect(pipe).toMatchObject({ pressure: expect.closeTo(70 - loss, 2), velocity: expect.closeTo(1.698, 3) });
    expect(pipe.pressure).toBeCloseTo(24.96, 2);
  });

  test('direct current', () => {
    const resistance = (0.017241 * 2 * 400e3) / 2000;
    expect(onePipe(400, '2000 mm2', { ...DC, demand: '2 kA' })).toMatchObject({
      voltage: expect.closeTo(525 - resistance * 2, 9),
      currentDensity: expect.closeTo(1, 9),
    });
    const hot = onePipe(400, '3000 mm2', { ...DC, demand: '2 kA', conductor: 'aluminium', temperature: '70 °C' });
    expect(hot.voltage).toBeCloseTo(525 - (2 * 0.028264 * (1 + 0.00403 * 50) * 800e3) / 3000, 9);
  });
});

describe('the EPANET engine finds our pressures', () => {
  function expectAgreement(report, metresPerUnit = 1) {
    const { heads, pressures } = runEngine(writeReport(report, 'inp'));
    expect(heads.size).toBe(report.nodes.length);
    for (const { key, head, pressure } of report.nodes) {
      const id = key.replace(' ', '_');
      expect(Math.abs(heads.get(id) - head * metresPerUnit)).toBeLessThan(1e-3);
      if (key !== report.source && metresPerUnit === 1)
        expect(Math.abs(pressures.get(id) - pressure)).toBeLessThan(1e-3);
    }
  }

  test('in the example', () => expectAgreement(exampleReport('water')));

  test('in random meshes with reuse, connections and any units', () => {
    const corridor = fc.tuple(
      fc.oneof(fc.integer({ min: 200, max: 4000 }), fc.integer({ min: 200, max: 900 }), fc.constant(0)),
      fc.constantFrom('', 150, 250),
    );
    const ends = ['A,C', 'A,D', 'C,D', 'C,B', 'D,B'];
    fc.assert(
      fc.property(
        fc.tuple(...ends.map(() => corridor)),
        fc.boolean(),
        fc.constantFrom('catalogue', 'continuous'),
        (corridors, feet, sizing) => {
          const rows = corridors.map(
            ([length, existing], at) => `${ends[at]},${length || (at < 3 ? 0 : 500)},${existing}`,
          );
          const files = {
            'c.csv': `from,to,length_m,diameter_mm\n${rows.join('\n')}`,
            'n.csv': 'id,height_m\nA,50\nB,42\nC,10\nD,31',
          };
          const units = feet ? { inlet: '85 psi', demand: '2000 gpm' } : {};
          expectAgreement(
            reportOf(files, { ...WATER, ...units, nodes: 'n.csv', reuse: '10 %', parallel: 2, sizing }, 0.05),
            feet ? 0.3048 : 1,
          );
        },
      ),
      { numRuns: 25 },
    );
  });
});
