import { strToU8, zipSync } from 'fflate';

export const UTM_32N =
  'PROJCS["ETRS_1989_UTM_Zone_32N",GEOGCS["GCS_ETRS_1989",DATUM["D_ETRS_1989",SPHEROID["GRS_1980",6378137.0,298.257222101]],PRIMEM["Greenwich",0.0],UNIT["Degree",0.0174532925199433]],PROJECTION["Transverse_Mercator"],PARAMETER["False_Easting",500000.0],PARAMETER["False_Northing",0.0],PARAMETER["Central_Meridian",9.0],PARAMETER["Scale_Factor",0.9996],PARAMETER["Latitude_Of_Origin",0.0],UNIT["Meter",1.0]]';

function numbers(method, size, values) {
  const bytes = Buffer.alloc(size * values.length);
  values.forEach((value, at) => bytes[method](value, size * at));
  return bytes;
}
const big = (...values) => numbers('writeInt32BE', 4, values);
const little = (...values) => numbers('writeInt32LE', 4, values);
const doubles = (...values) => numbers('writeDoubleLE', 8, values);

function shp(shapes) {
  const isLine = Array.isArray(shapes[0][0]);
  const hasZ = (isLine ? shapes[0][0] : shapes[0]).length === 3;
  const type = (isLine ? 3 : 1) + (hasZ ? 10 : 0);
  const line = (points) => [
    doubles(0, 0, 0, 0),
    little(1, points.length, 0),
    doubles(...points.flatMap(([x, y]) => [x, y])),
    hasZ ? doubles(0, 0, ...points.map(([, , z]) => z)) : doubles(),
  ];
  const records = shapes.map((shape, at) => {
    const content = Buffer.concat([little(type), ...(isLine ? line(shape) : [doubles(...shape)])]);
    return Buffer.concat([big(at + 1, content.length / 2), content]);
  });
  const body = Buffer.concat(records);
  return Buffer.concat([big(9994, 0, 0, 0, 0, 0, 50 + body.length / 2), little(1000, type), Buffer.alloc(64), body]);
}

function dbf(rows, { encoding = 'utf8', deleted = [], language = 0 }) {
  const names = Object.keys(rows[0]);
  const padded = (text, width, fill) => Buffer.concat([Buffer.from(text, encoding), Buffer.alloc(width, fill)], width);
  const header = Buffer.alloc(32);
  header.writeUInt32LE(rows.length, 4);
  header.writeUInt16LE(33 + 32 * names.length, 8);
  header.writeUInt16LE(1 + 20 * names.length, 10);
  header[29] = language;
  const fields = names.map((name) => {
    const field = padded(name.slice(0, 10), 32, 0);
    field.write(rows.some((row) => typeof row[name] === 'number') ? 'N' : 'C', 11);
    field[16] = 20;
    return field;
  });
  const records = rows.flatMap((row, at) => [
    Buffer.from(deleted.includes(at + 1) ? '*' : ' '),
    ...names.map((name) => padded(String(row[name] ?? ''), 20, ' ')),
  ]);
  return Buffer.concat([header, ...fields, Buffer.from([13]), ...records]);
}

/** The files of a layer. A feature is `[point or line, attributes]`. */
export function layer(name, features, { prj = UTM_32N, cpg = '', ...options } = {}) {
  const rows = features.map(([, attributes]) => attributes);
  return {
    [`${name}.shp`]: shp(features.map(([shape]) => shape)),
    [`${name}.dbf`]: dbf(rows, options),
    ...(prj && { [`${name}.prj`]: strToU8(prj) }),
    ...(cpg && { [`${name}.cpg`]: strToU8(cpg) }),
  };
}

export function archive(...layers) {
  return { name: 'map.zip', bytes: zipSync(Object.assign({}, ...layers)) };
}
