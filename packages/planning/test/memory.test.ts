import { preparePlan, readCorridors } from '@pbnd/planning';
import { expect, test } from 'vitest';
import { studyOf, WATER } from './planning.js';

const csv = (name, text) => ({ name, bytes: new TextEncoder().encode(text) });
const corridors = (count) => csv('c.csv', `from,to,length_km${'\nA,B,1'.repeat(count)}`);
const study = studyOf(WATER);
const TOO_LARGE = expect.objectContaining({ facts: { fault: 'too-large' } });

test('without a limit on memory, no table is too long', () => {
  expect(readCorridors(study, [corridors(200_100)]).corridors).toHaveLength(200_100);
});

test('with one, too many rows or features are refused', () => {
  const feature = { type: 'Feature', properties: { from: 'A', to: 'B', length_km: 1 }, geometry: null };
  const layer = csv('c.geojson', JSON.stringify({ type: 'FeatureCollection', features: Array(1000).fill(feature) }));
  for (const file of [corridors(1000), layer]) {
    const read = (memory) => readCorridors({ ...study, corridors: file.name }, [file], { memory });
    expect(() => read(1e6)).toThrow(TOO_LARGE);
    expect(read(2e6).corridors).toHaveLength(1000);
  }
});

test.each([{ parallel: 3 }, { minPressure: '1 m' }])('and so are too many ways to fill them: %j', (settings) => {
  const prepare = (more, memory) => preparePlan({ ...study, ...more }, [corridors(100)], { memory });
  expect(prepare({}, 6e5).graph.size).toBe(100);
  expect(() => prepare(settings, 6e5)).toThrow(TOO_LARGE);
  expect(prepare(settings, 1e8).graph.size).toBeGreaterThanOrEqual(100);
});
