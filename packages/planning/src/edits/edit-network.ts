import { InputError, withPlace, type Place } from '@pbnd/graph';
import { Measures } from '../media/measures.js';
import type { Corridor, CorridorNetwork, Position, Site } from '../network/network.js';
import type { NetworkStudy } from '../study/network-study.js';
import { lengthUnit } from '../units/quantity.js';
import { editModel } from './edit-model.js';
import { corridorSetters, siteSetters, type Setters } from './edit-rows.js';
import type { CorridorEdit, EditedCell } from './edits.js';

/** Takes each fault, and the edit at fault is left out. */
export type OnFault = (fault: InputError) => void;

function attempt<Value>(place: Place, onFault: OnFault | undefined, action: () => Value): Value | undefined {
  try {
    return withPlace(place, action);
  } catch (error) {
    if (!onFault || !(error instanceof InputError)) throw error;
    onFault(error);
    return undefined;
  }
}

function editRow<Row, Field extends string>(
  given: Row,
  edit: Readonly<Partial<Record<NoInfer<Field>, EditedCell>>>,
  setters: Setters<Row, Field>,
  [place, onFault]: readonly [Place, OnFault | undefined],
): Row {
  let row = given;
  for (const field of Object.keys(setters) as Field[]) {
    if (edit[field] === undefined) continue;
    const text = String(edit[field] ?? '');
    const set = (): Partial<Row> => setters[field](text.trim() === '' ? undefined : text, row);
    row = { ...row, ...attempt({ ...place, field }, onFault, set) };
  }
  return row;
}

function withRoute(corridor: Corridor, { route }: CorridorEdit): Corridor {
  if (route === undefined) return corridor;
  const elevations = route.every((point) => point.length > 2) ? route.map((point) => point[2]) : undefined;
  return { ...corridor, route: route.map(([x, y]): Position => [x, y]), elevations };
}

/** The course's ends follow sites that have moved. */
function following(corridor: Corridor, moved: ReadonlyMap<string, Position>): Corridor {
  const { route, from, to } = corridor;
  if (!route || !(moved.has(from) || moved.has(to))) return corridor;
  return {
    ...corridor,
    route: [moved.get(from) ?? route[0], ...route.slice(1, -1), moved.get(to) ?? route[route.length - 1]],
  };
}

function withUnits({ units = {} }: NetworkStudy, network: CorridorNetwork, measures: Measures): CorridorNetwork {
  const unit = (name: keyof typeof units, find: (spelling: string) => { symbol: string }): string | undefined =>
    withPlace({ field: `units.${name}` }, () => (units[name] === undefined ? undefined : find(units[name]).symbol));
  return {
    ...network,
    lengthUnit: unit('length', lengthUnit) ?? network.lengthUnit,
    flowUnit: unit('flow', (spelling) => measures.flowScale(spelling)) ?? measures.flowUnit,
    pressureUnit: unit('pressure', (spelling) => measures.pressureScale(spelling)) ?? measures.pressureUnit,
  };
}

/** The network with a study's edits and units. Doing it twice changes nothing more. */
export function editNetwork(study: NetworkStudy, network: CorridorNetwork, onFault?: OnFault): CorridorNetwork {
  if (study.edits === undefined && study.units === undefined) return network;
  const { sites: siteEdits = [], corridors: corridorEdits = [], ...frame } = study.edits ?? {};
  const measures = new Measures(study).adopt(network);
  const sites = new Map<string, Site>(network.sites.map((site) => [site.key, site]));
  const [moved, removed] = [new Map<string, Position>(), new Set<string>()];
  const setSite = siteSetters(measures);
  for (const edit of siteEdits) {
    const { key } = edit;
    const before = sites.get(key);
    const site = editRow(before ?? { key }, edit, setSite, [{ node: key }, onFault]);
    sites.set(key, site);
    if (edit.removed) removed.add(key);
    if (site.position && site.position !== before?.position) moved.set(key, site.position);
  }

  const corridors = new Map(network.corridors.map((corridor) => [corridor.key, following(corridor, moved)]));
  const setCorridor = corridorSetters(measures, sites);
  for (const edit of corridorEdits) {
    const { key, size, action } = edit;
    const before = corridors.get(key);
    if (edit.removed) {
      corridors.delete(key);
      continue;
    }
    const cells = {
      ...(before === undefined && { from: null, to: null, length: null }),
      ...edit,
      ...(size && !action && { action: 'size' }),
    };
    const blank = { key, from: '', to: '', length: NaN };
    corridors.set(key, withRoute(editRow(before ?? blank, cells, setCorridor, [{ edge: key }, onFault]), edit));
  }

  const edited = {
    ...network,
    ...frame,
    sites: [...sites.values()].filter(({ key }) => !removed.has(key)),
    corridors: [...corridors.values()].filter(({ from, to }) => !removed.has(from) && !removed.has(to)),
  };
  const model = network.model && (attempt({}, onFault, () => editModel(network, edited)) ?? network.model);
  return withUnits(study, { ...edited, model }, measures);
}
