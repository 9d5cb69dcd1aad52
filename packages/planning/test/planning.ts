import { solveDesign } from '@pbnd/design-solvers';
import { preparePlan, readCorridors, reportPlan } from '@pbnd/planning';
import { readFileSync } from 'node:fs';

const HYDROGEN = { medium: 'hydrogen', demand: '13 GW', inlet: '80 bar', outlet: '30 bar' };
export const WATER = { medium: 'water', demand: '120 L/s', inlet: '60 m', outlet: '20 m' };
export const DC = { medium: 'dc', demand: '1 GW', inlet: '525 kV', outlet: '500 kV' };

export const studyOf = (settings = {}) => ({
  version: 1,
  corridors: 'c.csv',
  source: 'A',
  sink: 'B',
  ...HYDROGEN,
  ...settings,
});

/** A text stands for the file c.csv. */
export function filesOf(files) {
  return Object.entries(typeof files === 'string' ? { 'c.csv': files } : files).map(([name, content]) => ({
    name,
    bytes:
      content instanceof Uint8Array
        ? content
        : Buffer.from(typeof content === 'string' ? content : JSON.stringify(content)),
  }));
}

export const networkOf = (files, settings = {}) => readCorridors(studyOf(settings), filesOf(files));
export const planOf = (files, settings = {}) => preparePlan(studyOf(settings), filesOf(files));

export function reportOf(files, settings = {}, epsilon = 0) {
  const plan = planOf(files, settings);
  return reportPlan(plan, solveDesign(plan.graph, { epsilon }));
}

export function examplePlan(name) {
  const read = (file) => readFileSync(new URL(`../../../examples/${file}`, import.meta.url));
  const study = JSON.parse(read(`${name}.study.json`).toString());
  const names = [study.corridors, study.nodes, study.catalogue].filter(Boolean);
  return planOf(Object.fromEntries(names.map((file) => [file, read(file)])), study);
}

export function exampleReport(name) {
  const plan = examplePlan(name);
  return reportPlan(plan, solveDesign(plan.graph));
}

export const line = (coordinates, properties = {}) => ({
  type: 'Feature',
  properties,
  geometry: { type: 'LineString', coordinates },
});
export const point = (coordinates, properties = {}) => ({
  type: 'Feature',
  properties,
  geometry: { type: 'Point', coordinates },
});
export const layer = (...features) => ({ 'c.geojson': { type: 'FeatureCollection', features } });
export const GEOJSON = { corridors: 'c.geojson' };
