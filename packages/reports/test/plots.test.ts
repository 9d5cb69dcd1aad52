import { writeCostCurveSvg, writeCostCurveText } from '@pbnd/reports';
import { SaxesParser } from 'saxes';
import { expect, it } from 'vitest';

const curveOf = (pairs, title = 'Title') => ({
  title,
  valueTitle: 'Demand (GW)',
  costTitle: 'Cost',
  points: pairs.map(([value, cost]) => ({ value, cost, lowerBound: 0.9 * cost })),
});

function tagsOf(svg) {
  const tags = [];
  const parser = new SaxesParser();
  parser.on('opentag', (tag) => tags.push(tag));
  parser.write(svg).close();
  return tags;
}

it('draws heights in proportion to cost, and shades what is infeasible', () => {
  const svg = writeCostCurveSvg(
    curveOf([
      [3, 40],
      [1, 10],
      [2, 20],
      [4, Infinity],
    ]),
  );
  const [first, second, third] = tagsOf(svg)
    .filter(({ name }) => name === 'circle')
    .map(({ attributes }) => Number(attributes.cy));
  expect(second - third).toBeCloseTo(2 * (first - second), 0);
  expect(first).toBeGreaterThan(second);
  expect(svg).toContain('>Infeasible<');
});

it('keeps a title as text', () => {
  const tags = tagsOf(writeCostCurveSvg(curveOf([[1, 1]], '<script>"&</script>')));
  expect(tags.map(({ name }) => name)).not.toContain('script');
});

it('marks each point on the row of its cost in a terminal', () => {
  const lines = writeCostCurveText(
    curveOf([
      [1, 10],
      [2, 40],
      [3, Infinity],
    ]),
  );
  const columnOf = (label) => lines.find((line) => line.startsWith(`${label} ┤`)).indexOf('●') - 4;
  expect([columnOf(10), columnOf(40)]).toEqual([0, 30]);
  expect(lines[1].endsWith('×')).toBe(true);
});

it.each([
  [[]],
  [[[1, 0]]],
  [[[1, Infinity]]],
  [
    [
      [1e-9, 1e20],
      [1e9, 1e-20],
    ],
  ],
])('copes with the points %j', (pairs) => {
  const curve = curveOf(pairs);
  expect(writeCostCurveSvg(curve) + writeCostCurveText(curve).join('')).not.toMatch(/NaN|Infinity|undefined/);
});
