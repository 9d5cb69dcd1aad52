import { closestName, InputError, quote } from '@pbnd/graph';

interface RoleSpecification {
  /** The usual headers, most telling first. */
  readonly names: readonly string[];
  /** An example of its unit, if it needs one. */
  readonly unit?: string;
  /** Whether its header may give a unit, though it needs none. */
  readonly takesUnit?: boolean;
  /** Short names that mean this only with a unit, as ID does in "ID (mm)". */
  readonly namesWithUnit?: readonly string[];
  /** No real value is larger, in whatever unit. */
  readonly most?: number;
}

function role(names: string, unit?: string, more?: Partial<RoleSpecification>): RoleSpecification {
  return { names: names.split(', '), unit, ...more };
}

const latitude = (names: string): RoleSpecification => role(names, undefined, { most: 90 });
const longitude = (names: string): RoleSpecification => role(names, undefined, { most: 360 });
const height = (names: string): RoleSpecification => role(names, 'm', { most: 30_000 });
const diameter = (names: string, ...namesWithUnit: string[]): RoleSpecification =>
  role(names, 'mm', { most: 10_000, namesWithUnit });

const DIAMETER =
  'diameter, pipe diameter, nominal diameter, nominal size, nominal bore, dn, durchmesser, nennweite, cross section, crosssectional area';
const ELEVATION =
  'elevation, height, altitude, elev, ground level, ground elevation, reduced level, rl, gl, alt, z, höhe, geländehöhe, cota, cote';

/** These describe a pipe, in a table of corridors and in a price list alike. */
const PIPE_ROLES = {
  bore: diameter(
    'inner diameter, internal diameter, inside diameter, bore, internal bore, existing bore, inner dia, internal dia, innendurchmesser',
    'id',
    'di',
  ),
  outerDiameter: diameter('outer diameter, outside diameter, external diameter, od, außendurchmesser', 'da', 'de'),
  wallThickness: role('wall thickness, wall, thickness, wanddicke, wandstärke', 'mm', { most: 500 }),
  sdr: role('sdr'),
  roughness: role(
    'hazen williams c, hazen williams, hazen williams coefficient, hw c, c hw, c factor, c value, roughness, roughness coefficient, pipe roughness, rauheit, c',
    undefined,
    { takesUnit: true, namesWithUnit: ['k', 'ks'], most: 500 },
  ),
};

const CORRIDOR_ROLES = {
  from: role('from, from node, from id, start, start node, source, origin, node1, bus0, upstream, von'),
  to: role('to, to node, to id, end, end node, target, destination, sink, node2, bus1, downstream, nach'),
  ends: role('node id, node ids, nodes, ends'),
  id: role('id, key, corridor id, pipe id, edge id, link id'),
  name: role('name, corridor, label'),
  length: role('length, pipe length, line length, route length, distance, len, dist, länge', 'km'),
  costFactor: role('cost factor, terrain factor, cost multiplier, price factor, factor', undefined, {
    takesUnit: true,
    most: 1000,
  }),
  existing: role(`existing, existing diameter, existing size, existing pipe, existing line, ${DIAMETER}`, 'mm'),
  rating: role('max pressure, maop, pressure rating', 'bar'),
  minorLoss: role('minor loss, minor losses, minor loss coefficient, minor loss k, loss coefficient, k minor, zeta'),
  fromElevation: height('from elevation, start elevation, elevation from, upstream elevation, from elev, from z'),
  toElevation: height('to elevation, end elevation, elevation to, downstream elevation, to elev, to z'),
  geometry: role('wkt, geometry, geom'),
  latitudes: role('lat, lats, latitude, latitudes'),
  longitudes: role('lon, long, lng, lons, longitude, longitudes'),
  fromLatitude: latitude('from lat, from latitude, start lat, lat from, lat1'),
  fromLongitude: longitude('from lon, from long, from longitude, start lon, lon from, lon1'),
  toLatitude: latitude('to lat, to latitude, end lat, lat to, lat2'),
  toLongitude: longitude('to lon, to long, to longitude, end lon, lon to, lon2'),
};

const price = (names: string): RoleSpecification => role(names, undefined, { takesUnit: true });

/** Of corridors in a whole network. */
const TERM_ROLES = {
  action: role('action, actions, build, option, options, work, works'),
  group: role('group, size group, pipe group'),
  tag: role('tag, tags, zone'),
  maxVelocity: role('max velocity, maximum velocity, velocity limit, v max', 'm/s'),
  maxLoss: role('max loss, max head loss, maximum head loss, max gradient, max pressure drop', 'm/km'),
  station: role('station, device, element, equipment'),
  stationPrice: price('station price, station cost, device price, device cost, price, cost'),
  maxLift: role('max lift, maximum lift, lift, max boost', 'm'),
  maxRatio: role('max ratio, maximum ratio, pressure ratio, compression ratio, ratio', undefined, { most: 100 }),
  reactance: role('reactance, reactance pu, x pu, x pu 100 mva, x', undefined, { most: 100 }),
  limit: role('limit, thermal limit, capacity, rating, rate a', 'MW'),
  circuits: role('existing circuits, circuits'),
  newCircuits: role('max new circuits, new circuits, max circuits'),
  circuitPrice: price('cost per circuit, price per circuit, circuit cost, circuit price, cost, price'),
};

function levels(qualifiers: string, more = ''): string {
  const names = qualifiers.split(', ').flatMap((word) => ['pressure', 'voltage'].map((level) => `${word} ${level}`));
  return names.join(', ') + more;
}

/** Of nodes in a whole network. */
const LOAD_ROLES = {
  demand: role(
    'demand, base demand, nodal demand, water demand, gas demand, hydrogen demand, power demand, load, consumption, offtake, withdrawal, bedarf, verbrauch',
    'L/s',
  ),
  supply: role('supply, injection, inflow, production, generation, einspeisung', 'L/s'),
  minSupply: role('min supply, minimum supply, supply min, min generation, gen min, min injection', 'L/s'),
  maxSupply: role(
    'max supply, maximum supply, supply max, supply capacity, max generation, gen max, max injection, capacity',
    'L/s',
  ),
  heldPressure: role(levels('held, fixed, supply, source, inlet'), 'bar'),
  pressure: role('pressure, voltage, druck', 'bar'),
  head: role('head, fixed head, held head, total head, water level, hgl', 'm'),
  minPressure: role(
    levels(
      'min, minimum, least, required, residual, min residual, delivery',
      ', pressure min, p min, v min, min pressure head, residual head, min residual head',
    ),
    'bar',
  ),
  maxPressure: role(levels('max, maximum, greatest', ', pressure max, p max, v max'), 'bar'),
  fireFlow: role('fire flow, fire demand, fire flow demand, required fire flow', 'L/s'),
  nodeTag: role('tag, tags, zone'),
};

const NODE_ROLES = {
  node: role('id, key, node, node id, name, node name, city, place, site, bus, junction'),
  nodeName: role('name, node name, label, city, place'),
  latitude: latitude('latitude, lat'),
  longitude: longitude('longitude, lon, long, lng'),
  point: role('wkt, geometry, geom'),
  x: role('x, easting'),
  y: role('y, northing'),
  elevation: height(ELEVATION),
};

const CATALOGUE_ROLES = {
  size: role(`${DIAMETER}, size, area`, 'mm'),
  price: role(
    'price, cost, unit cost, unit price, cost new pipe, new pipe cost, new price, capex, preis, kosten',
    'EUR/m',
  ),
  label: role('label, name, type'),
  material: role('material, werkstoff'),
  pressureClass: role(
    'pressure rating, rating, pressure class, class, pn, max pressure, maop, working pressure',
    undefined,
    {
      takesUnit: true,
    },
  ),
  reliningPrice: role(
    'relining, relining price, relining cost, reline price, reline cost, lining cost, cleaning cost, cost cleaned pipe',
    'EUR/m',
  ),
};

const TABLES = {
  corridors: { ...CORRIDOR_ROLES, ...PIPE_ROLES, ...TERM_ROLES },
  nodes: { ...NODE_ROLES, ...LOAD_ROLES },
  catalogue: { ...CATALOGUE_ROLES, ...PIPE_ROLES },
};
export type TableKind = keyof typeof TABLES;
export const TABLE_KINDS: readonly TableKind[] = ['corridors', 'nodes', 'catalogue'];

/** What a column can mean. */
export const ROLES = { ...TABLES.corridors, ...TABLES.nodes, ...TABLES.catalogue };
export type Role = keyof typeof ROLES;
export type ColumnMap = Readonly<Partial<Record<Role, string>>>;

export function checkColumnMap(columns: Readonly<Record<string, string>> = {}): ColumnMap {
  const stranger = Object.keys(columns).find((name) => !Object.hasOwn(ROLES, name));
  if (stranger === undefined) return columns;
  const near = closestName(stranger, Object.keys(ROLES));
  const hint = near ? `did you mean ${quote(near)}?` : `the roles are ${Object.keys(ROLES).join(', ')}`;
  throw new InputError(`a column cannot have the role ${quote(stranger)}; ${hint}`, { field: 'columns' });
}

const USUAL_UNITS = [
  '',
  'km',
  'm',
  'mm',
  'mm2',
  'in',
  'inch',
  'inches',
  'ft',
  'mi',
  'EUR/m',
  'kEUR/km',
  'MEUR/km',
  'L/s',
  'm3/h',
  'bar',
  'MW',
  'GW',
];

export function rolesOf(kind: TableKind): Role[] {
  return Object.keys(TABLES[kind]) as Role[];
}

/** Two kinds of table have this role, so a column that is named for it may be in only one of them. */
export function isShared(name: Role): boolean {
  return Object.hasOwn(PIPE_ROLES, name);
}

/** Headers that tell the header row of such tables from their titles. */
export function knownHeadersOf(kinds: readonly TableKind[], mapped: ColumnMap): string[] {
  return kinds.flatMap(rolesOf).flatMap((name) => {
    const [{ names, unit }, mapping] = [ROLES[name], mapped[name]];
    const all = [...names.filter((header) => header !== 'c'), ...(mapping ? [mapping.replace(/:[^:]*$/u, '')] : [])];
    return unit ? all.flatMap((header) => USUAL_UNITS.map((suffix) => header + suffix)) : all;
  });
}
