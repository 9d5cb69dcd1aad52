import { InputError } from '@pbnd/graph';
import { epanetUnits, readEpanet, type EpanetUnits } from '@pbnd/network-files';
import type { Corridor, CorridorNetwork, Site, SourceModel } from '../network/network.js';
import { ModelText } from '../whole/model/model-text.js';

const headOf = ({ elevation = 0, pressure = 0 }: Site): number => elevation + pressure;

function editNode(text: ModelText, units: EpanetUnits, site: Site, before: Site | undefined): void {
  const { key, elevation = 0, pressure, position } = site;
  const section = ['JUNCTIONS', 'RESERVOIRS', 'TANKS'].find((name) => text.rows(name, key).length > 0);
  if (section === undefined) {
    // A new junction is written with the design.
    if (pressure === undefined) return;
    if (!/^[\w.-]{1,31}$/u.test(key)) {
      throw new InputError("a new reservoir's id must be up to 31 letters and digits", {
        node: key,
        field: 'pressure',
      });
    }
    text.add('RESERVOIRS', [key, headOf(site) / units.length]);
  } else if ((section === 'JUNCTIONS') !== (pressure === undefined)) {
    const reason = 'a junction of an EPANET model cannot become a reservoir, nor the reverse; add a site beside it';
    throw new InputError(reason, { node: key, field: 'pressure' });
  } else if (section === 'RESERVOIRS') {
    // A pattern may multiply the head that the file gives.
    const factor = Number(text.rows(section, key)[0][1]) / headOf(before ?? site);
    text.set(section, key, 1, headOf(site) * (factor || 1 / units.length));
  } else {
    text.set(section, key, 1, elevation / units.length);
    if (pressure !== undefined) text.set(section, key, 2, pressure / units.length);
  }
  if (position === undefined) return;
  if (text.rows('COORDINATES', key).length === 0) text.add('COORDINATES', [key, ...position]);
  position.forEach((value, axis) => text.set('COORDINATES', key, axis + 1, value));
}

function editPipe(text: ModelText, units: EpanetUnits, { key, length, existing }: Corridor): void {
  text.set('PIPES', key, 3, length / units.length);
  if (existing === undefined) return;
  const { size, roughness, roughnessHeight, manning, minorLoss } = existing;
  const wall = roughnessHeight === undefined ? (roughness ?? manning) : (1000 * roughnessHeight) / units.length;
  text.set('PIPES', key, 4, size / units.diameter);
  if (wall !== undefined) text.set('PIPES', key, 5, wall);
  if (minorLoss !== undefined && /^[\d.]/u.test(text.rows('PIPES', key).at(0)?.at(6) ?? '0'))
    text.set('PIPES', key, 6, minorLoss);
}

/** Scales the base demands, so that each keeps its pattern and the start has the demand that is wanted. */
function withDemands(given: string, wanted: ReadonlyMap<string, number>): string {
  const atStart = (model: string): Map<string, number> =>
    new Map(readEpanet(model).nodes.map(({ key, demand }) => [key, demand]));
  const text = new ModelText(given);
  const cellOf = (key: string): [string, string, number] =>
    text.rows('DEMANDS', key).length > 0 ? ['DEMANDS', key, 1] : ['JUNCTIONS', key, 2];
  const stated = atStart(given);
  for (const key of wanted.keys()) if (stated.get(key) === 0) text.set(...cellOf(key), 1);
  const reached = atStart(String(text));
  for (const [key, demand] of wanted) {
    const [section, , column] = cellOf(key);
    const factor = demand === 0 ? 0 : demand / (reached.get(key) ?? 0);
    if (!Number.isFinite(factor)) {
      throw new InputError('cannot be set, as its pattern in the model starts at 0', { node: key, field: 'demand' });
    }
    text
      .rows(section, key)
      .forEach((words, row) => text.set(section, key, column, factor * Number(words[column]), row));
  }
  return String(text);
}

/** The model's own text with the edits, so that what EPANET's engine runs, and the user gets back, is what was asked. */
export function editModel(before: CorridorNetwork, after: CorridorNetwork): SourceModel | undefined {
  const { model } = before;
  if (model === undefined) return undefined;
  const [text, units] = [new ModelText(model.text), epanetUnits(model.flowUnit)];
  const sites = new Map(before.sites.map((site) => [site.key, site]));
  for (const site of after.sites) if (site !== sites.get(site.key)) editNode(text, units, site, sites.get(site.key));
  const unchanged = new Set(before.corridors);
  for (const corridor of after.corridors) if (!unchanged.has(corridor)) editPipe(text, units, corridor);
  const demands = new Map(after.sites.map(({ key, demand = 0 }) => [key, demand]));
  const wanted = new Map(
    text.idsIn('JUNCTIONS').flatMap((key): [string, number][] => {
      const demand = demands.get(key) ?? 0;
      return demand === (sites.get(key)?.demand ?? 0) ? [] : [[key, demand]];
    }),
  );
  return { ...model, text: wanted.size > 0 ? withDemands(String(text), wanted) : String(text) };
}
