import { closestName, InputError, quote, withPlace } from '@pbnd/graph';
import { readTable, type Table } from '@pbnd/network-files';
import type { StudyFile } from '../study/study-files.js';

interface RoleSpecification {
  /** The usual headers, most telling first. */
  readonly names: readonly string[];
  /** An example of its unit, if it needs one. */
  readonly unit?: string;
}

function role(names: string, unit?: string): RoleSpecification {
  return { names: names.split(', '), unit };
}

const DIAMETER =
  'inner diameter, internal diameter, diameter, pipe diameter, nominal diameter, dn, durchmesser, cross section, crosssectional area';

const CORRIDOR_ROLES = {
  from: role('from, from node, from id, start, start node, source, origin, node1, bus0, upstream, von'),
  to: role('to, to node, to id, end, end node, target, destination, sink, node2, bus1, downstream, nach'),
  ends: role('node id, node ids, nodes, ends'),
  id: role('id, key, corridor id, pipe id, edge id, link id'),
  name: role('name, corridor, label'),
  length: role('length, pipe length, line length, route length, distance, len, dist, länge', 'km'),
  costFactor: role('cost factor, terrain factor, cost multiplier, price factor, factor'),
  existing: role(`existing, existing diameter, existing size, existing pipe, existing line, ${DIAMETER}`, 'mm'),
  rating: role('max pressure, maop, pressure rating', 'bar'),
  geometry: role('wkt, geometry, geom'),
  latitudes: role('lat, lats, latitude, latitudes'),
  longitudes: role('lon, long, lng, lons, longitude, longitudes'),
  fromLatitude: role('from lat, from latitude, start lat, lat from, lat1'),
  fromLongitude: role('from lon, from long, from longitude, start lon, lon from, lon1'),
  toLatitude: role('to lat, to latitude, end lat, lat to, lat2'),
  toLongitude: role('to lon, to long, to longitude, end lon, lon to, lon2'),
};

const NODE_ROLES = {
  node: role('id, key, node, node id, name, city, place, site'),
  nodeName: role('name, label, city, place'),
  latitude: role('latitude, lat'),
  longitude: role('longitude, lon, long, lng'),
  x: role('x, easting'),
  y: role('y, northing'),
  elevation: role('elevation, height, altitude, elev, ground level, höhe', 'm'),
};

const CATALOGUE_ROLES = {
  size: role(`${DIAMETER}, size, area`, 'mm'),
  price: role('price, cost, unit cost, unit price, capex, preis, kosten', 'EUR/m'),
  label: role('label, name, type'),
};

const TABLES = { corridors: CORRIDOR_ROLES, nodes: NODE_ROLES, catalogue: CATALOGUE_ROLES };

/** What a column can mean. */
export const ROLES = { ...CORRIDOR_ROLES, ...NODE_ROLES, ...CATALOGUE_ROLES };
export type Role = keyof typeof ROLES;
export type ColumnMap = Readonly<Partial<Record<Role, string>>>;

export function checkColumnMap(columns: Readonly<Record<string, string>> = {}): ColumnMap {
  const stranger = Object.keys(columns).find((name) => !Object.hasOwn(ROLES, name));
  if (stranger === undefined) return columns;
  const near = closestName(stranger, Object.keys(ROLES));
  const hint = near ? `did you mean ${quote(near)}?` : `the roles are ${Object.keys(ROLES).join(', ')}`;
  throw new InputError(`a column cannot have the role ${quote(stranger)}; ${hint}`, { field: 'columns' });
}

const USUAL_UNITS = ['', 'km', 'm', 'mm', 'mm2', 'in', 'inch', 'inches', 'ft', 'mi', 'EUR/m', 'kEUR/km', 'MEUR/km'];

/** Reads one of a study's tables and hands it to `read`; errors name the file. */
export function withTable<T>(
  file: StudyFile,
  kind: keyof typeof TABLES,
  mapped: ColumnMap,
  read: (table: Table) => T,
): T {
  const knownHeaders = Object.entries(TABLES[kind]).flatMap(([key, { names, unit }]) => {
    const mapping = mapped[key as Role];
    const all = mapping ? [...names, mapping.replace(/:[^:]*$/u, '')] : names;
    return unit ? all.flatMap((name) => USUAL_UNITS.map((suffix) => name + suffix)) : all;
  });
  return withPlace({ file: file.name }, () => {
    const table = readTable(file.bytes, { knownHeaders, sheet: file.sheet });
    if (table.rows.length === 0) {
      throw new InputError('the table has no rows under its header', { line: table.headerLine });
    }
    return read(table);
  });
}
