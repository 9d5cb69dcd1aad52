import { InputError } from '@pbnd/graph';
import { readCatalogue, readStudy, splitQuantity, studyFiles } from '@pbnd/planning';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { DC, filesOf, planOf, studyOf, WATER } from './planning.js';

const ONE = 'from,to,length_km\nA,B,100';
const attribute = (settings, name) => planOf(ONE, settings).graph.getAttribute(name);

test.each([
  [{ demand: '13 GW' }, 13e9 / 119.96e6],
  [{ demand: '13gw', heatingValue: 'higher' }, 13e9 / 141.8e6],
  [{ demand: '312 GWh/d' }, 13e9 / 119.96e6],
  [{ demand: '108 kg/s' }, 108],
  [{ demand: '1,5 t per hour' }, 1500 / 3600],
  [{ demand: '1 Mt/a' }, 1e9 / 31_536_000],
  [{ demand: '1 000 000 Nm³/h' }, 24.983],
  [{ demand: '1e6 Sm3/h' }, 23.682],
  [{ ...WATER, demand: '432 m3/h' }, 0.12],
  [{ ...WATER, demand: '1000 gpm' }, 0.06309],
  [{ ...WATER, demand: '8.64 ML/d' }, 0.1],
  [{ ...WATER, demand: '1 MGD' }, 0.043813],
  [{ ...DC, demand: '1000 MW' }, 2000],
  [{ ...DC, demand: '2 kA' }, 2000],
])('the demand of %j is %d', (settings, flow) => expect(attribute(settings, 'demand') / flow).toBeCloseTo(1, 4));

test.each([
  [{ inlet: '8 MPa', outlet: '3000 kPa' }, 5500],
  [{ inlet: '79 barg', outlet: '30 bara' }, 80.01325 ** 2 - 900],
  [{ inlet: '79 bar(g)' }, 80.01325 ** 2 - 900],
  [{ inlet: '1000 psia' }, 68.9476 ** 2 - 900],
  [{ ...WATER, inlet: '6 bar', outlet: '0 m' }, 61.183],
  [{ ...WATER, inlet: '2.01325 bara', outlet: '10 ft' }, 10.1972 - 3.048],
  [{ ...DC, outlet: '500000 V' }, 25_000],
])('the bound of %j is %d', (settings, bound) =>
  expect(attribute(settings, 'potentialBound') / bound).toBeCloseTo(1, 4),
);

test.each([
  [{ demand: '13' }, 'demand: needs a unit'],
  [{ demand: '13 bar' }, 'demand: bar is a unit of pressure'],
  [{ demand: '13 mW' }, 'the unit "mW" is unknown'],
  [{ demand: '1,200 MW' }, 'could mean 1200 or 1.200'],
  [{ demand: '5000 m3/h' }, 'write Nm3/h'],
  [{ demand: '0 GW' }, 'must be above 0'],
  [{ demand: '1e999 GW' }, 'not a number'],
  [{ inlet: '1000 psi' }, 'write psig or psia'],
  [{ inlet: '30 bar' }, "inlet: must be above the outlet's 30 bar"],
  [{ outlet: '-2 barg' }, 'outlet: must be above 0'],
  [{ temperature: '10 K' }, 'temperature: must lie between'],
  [{ roughness: 130 }, 'roughness: needs a unit'],
  [{ roughness: '2 m' }, 'must be less than the diameter'],
  [{ reuse: '0.2' }, 'reuse: must be "none", "free"'],
  [{ reuse: '1 MUSD/km' }, 'the price is in USD, but the catalogue is in EUR'],
  [{ maxSize: 'DN 50' }, 'below every size'],
  [{ columns: { lenght: 'x' } }, 'did you mean "length"'],
  [{ ...WATER, roughness: '0.1 mm' }, 'Hazen-Williams C'],
  [{ ...WATER, demand: '1 GW' }, 'GW is a unit of power'],
  [{ ...WATER, inlet: '10 m' }, 'there are no pumps'],
  [{ ...WATER, temperature: '10 °C' }, 'does not apply to the medium water'],
  [{ ...DC, maxSize: 'DN 900' }, 'mm is a unit of length'],
])('%j is refused', (settings, message) => expect(() => planOf(ONE, settings)).toThrow(message));

test('a quantity splits into number and unit', () => {
  expect(splitQuantity(' 2,5 GW ')).toEqual({ value: 2.5, unit: 'GW' });
});

test.each([
  ['DN 900', '2.8 MEUR/km', 0.9, 0.0028, 'MEUR'],
  ['36"', '$2.8M/mi', 0.9144, 2.8 / 1609.344, 'MUSD'],
  ['NPS 36', '120 € per m', 0.9144, 120, 'EUR'],
  ['0.9 m', '3 Mio. €/km', 0.9, 0.003, 'MEUR'],
  ['900 mm', '5 MXN/ft', 0.9, 5 / 0.3048, 'MXN'],
])('the entry %s at %s', (size, price, metres, perMetre, money) => {
  const { sizes, priceUnit } = readCatalogue(studyOf({ catalogue: [{ size, price }] }), []);
  expect([sizes[0].size, sizes[0].price, priceUnit.money]).toEqual([
    expect.closeTo(metres, 12),
    expect.closeTo(perMetre, 12),
    money,
  ]);
});

test.each([
  'Diameter (mm),Unit Cost (€/m)\n0,0\n500,1800.5',
  'Prices 2026\n\nDN;Price per m (EUR)\n500;1.800,50',
  'size,price\nDN 500,1800.5 EUR/m',
  'diameter_mm,cost_eur_per_m\n500,€1800.5',
])('the price list %j', (text) => {
  const { sizes, illustrative } = readCatalogue(studyOf({ catalogue: 'k.csv' }), filesOf({ 'k.csv': text }));
  expect({ sizes, illustrative }).toMatchObject({ sizes: [{ size: 0.5, price: 1800.5 }], illustrative: false });
});

test('a cell in another currency than its header is refused', () => {
  const files = filesOf({ 'k.csv': 'DN,Price (EUR/m)\n500,$1800' });
  expect(() => readCatalogue(studyOf({ catalogue: 'k.csv' }), files)).toThrow('"$" is not money per length');
});

test.each([
  [{ version: 2, novelty: 1 }, 'version: must be 1'],
  [{ inelt: '80 bar' }, 'did you mean "inlet"'],
  [{ sink: undefined }, 'sink: missing'],
  [{ demand: 13 }, 'demand: must be a text with a unit'],
  [{ parallel: 1.5 }, 'parallel: must be a whole number'],
])('the study with %j is refused', (change, message) => {
  expect(() => readStudy(JSON.stringify(studyOf(change)))).toThrow(message);
});

test('overrides win, and a workbook is one file however many sheets are used', () => {
  const text = JSON.stringify(
    studyOf({ corridors: 'a.xlsx#Pipes', nodes: 'a.xlsx#Sites', columns: { from: 'x' }, source: 7 }),
  );
  const study = readStudy(text, { demand: '1 GW', columns: { to: 'y' } });
  expect(study).toMatchObject({ demand: '1 GW', source: '7', columns: { from: 'x', to: 'y' } });
  expect(studyFiles(study)).toEqual(['a.xlsx']);
});

test('any value of any setting gives an instance with finite figures, or a refusal', () => {
  const number = fc.constantFrom('0', '-1', '1e-300', '1e300', '0.5', '40');
  const unit = fc.constantFrom('', 'bar', 'm', 'mm', 'mm2', 'kV', 'GW', 'L/s', '%', 'EUR/m', '°C');
  const value = fc.oneof(
    { weight: 4, arbitrary: fc.tuple(number, unit).map((parts) => parts.join(' ')) },
    fc.jsonValue({ maxDepth: 1 }),
  );
  const setting = fc.constantFrom(
    ...'demand inlet outlet reuse maxSize roughness temperature snap source columns catalogue parallel'.split(' '),
  );
  fc.assert(
    fc.property(fc.constantFrom({}, WATER, DC), setting, value, (medium, name, given) => {
      let attributes;
      try {
        attributes = planOf(ONE, { ...medium, [name]: given }).graph.getAttributes();
      } catch (error) {
        expect(error).toBeInstanceOf(InputError);
        return;
      }
      for (const figure of [attributes.demand, attributes.potentialBound])
        expect(figure > 0 && figure < Infinity).toBe(true);
    }),
    { numRuns: 300 },
  );
});
