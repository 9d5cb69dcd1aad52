import { InputError, quote } from '@pbnd/graph';
import { nameList } from '../simulation/name-list.js';
import { ELEMENTS, limitsPower, readLink, requireOrder, type Scales } from './links.js';
import type { MatgasJunction, MatgasLink, MatgasNetwork } from './matgas-network.js';
import { MatgasFile, type MatgasRow } from './tables.js';

const GAS_CONSTANT = 8.314;
/** In kg/mol. */
const AIR = 0.02896;

function readScales(settings: MatgasRow): Scales {
  if (settings.cell('baseP') !== undefined) {
    throw new InputError('this is the layout of GasModels before 0.6, which is not read', settings.place('baseP'));
  }
  const units = settings.cell('units') ?? 'si';
  if (String(units).toLowerCase() !== 'si') {
    throw new InputError(
      `only "si" is read, not ${quote(units)}; convert the file to SI units`,
      settings.place('units'),
    );
  }
  const isPerUnit = settings.choice('is_per_unit', [0, 1], 0) === 1;
  const base = (name: string): number => (isPerUnit ? settings.number(`base_${name}`, 'positive') : 1);
  return { pressure: base('pressure'), flow: base('flow'), length: base('length') };
}

function readSoundSpeed(settings: MatgasRow): number {
  const get = (name: string, fallback?: number): number => settings.number(name, 'positive', fallback);
  if (settings.cell('sound_speed') !== undefined) return get('sound_speed');
  const hasMass = settings.cell('gas_molar_mass') !== undefined;
  const molarMass = hasMass ? get('gas_molar_mass') : AIR * get('gas_specific_gravity');
  return Math.sqrt((get('compressibility_factor') * get('R', GAS_CONSTANT) * get('temperature')) / molarMass);
}

function readJunction(row: MatgasRow, scales: Scales): MatgasJunction {
  requireOrder(row, 'p_min', 'p_max');
  const pressure = (column: string): number => row.number(column, 'nonNegative') * scales.pressure;
  const isSlack = row.choice('junction_type', [0, 1], 0) === 1;
  const [name, latitude, longitude] = ['pipeline_name', 'lat', 'lon', 'p_nominal'].map((column) => row.cell(column));
  return {
    key: row.key('id'),
    name: name === undefined ? undefined : String(name),
    minPressure: pressure('p_min'),
    maxPressure: pressure('p_max'),
    fixedPressure: isSlack ? pressure('p_nominal') : undefined,
    ...(typeof latitude === 'number' && typeof longitude === 'number' && { latitude, longitude }),
    inflow: 0,
    minDispatch: 0,
    maxDispatch: 0,
  };
}

function addExchange(junction: MatgasJunction, row: MatgasRow, scales: Scales): MatgasJunction {
  const [what, sign] = row.table === 'receipt' ? ['injection', 1] : ['withdrawal', -1];
  const isChosen = row.choice('is_dispatchable', [0, 1], 0) === 1;
  for (const part of ['min', 'max', 'nominal']) row.cell(`${what}_${part}`);
  if (isChosen) requireOrder(row, `${what}_min`, `${what}_max`);
  const ends = (isChosen ? ['min', 'max'] : ['nominal']).map(
    (part) => sign * scales.flow * row.number(`${what}_${part}`, 'finite'),
  );
  if (!isChosen) return { ...junction, inflow: junction.inflow + ends[0] };
  const { minDispatch, maxDispatch } = junction;
  return { ...junction, minDispatch: minDispatch + Math.min(...ends), maxDispatch: maxDispatch + Math.max(...ends) };
}

/** Reads a matgas file of GasModels, with its candidates. What is out of service is left out, and named in `warnings`. */
export function readMatgas(text: string): MatgasNetwork {
  const file = new MatgasFile(text);
  const scales = readScales(file.settings);
  const all = file.rows('junction');
  if (all.length === 0) throw new InputError('not a matgas file: it has no mgc.junction');
  const known = new Set(all.map((row) => row.key('id')));
  const junctions = new Map<string, MatgasJunction>();
  const [idle, powered]: string[][] = [[], []];

  function inService(row: MatgasRow, ...ends: string[]): boolean {
    const stray = ends.find((end) => !known.has(row.key(end)));
    if (stray !== undefined) throw new InputError(`there is no junction ${row.key(stray)}`, row.place(stray));
    const isOn = row.choice('status', [0, 1], 1) === 1 && ends.every((end) => junctions.has(row.key(end)));
    if (!isOn) idle.push(`${row.table} ${row.key('id')}`);
    return isOn;
  }

  for (const row of all) {
    const junction = readJunction(row, scales);
    if (inService(row)) junctions.set(junction.key, junction);
  }
  for (const row of (['receipt', 'delivery', 'transfer'] as const).flatMap((table) => file.rows(table))) {
    const at = junctions.get(row.key('junction_id'));
    if (inService(row, 'junction_id') && at) junctions.set(at.key, addExchange(at, row, scales));
  }
  const links = (Object.keys(ELEMENTS) as (keyof typeof ELEMENTS)[]).flatMap((table) =>
    file.rows(table).flatMap((row): MatgasLink[] => {
      const link = readLink(row, table, scales);
      if (limitsPower(row)) powered.push(link.key);
      return inService(row, 'fr_junction', 'to_junction') ? [link] : [];
    }),
  );
  return {
    title: file.title,
    soundSpeed: readSoundSpeed(file.settings),
    junctions: [...junctions.values()],
    links,
    unread: file.unread(),
    warnings: [
      ...(idle.length > 0 ? [`out of service, and left out: ${nameList('element', idle)}`] : []),
      ...(powered.length > 0 ? [`power_max is not held for ${nameList('element', powered)}`] : []),
    ],
  };
}
