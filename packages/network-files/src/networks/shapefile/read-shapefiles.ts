import { InputError, quote, withPlace } from '@pbnd/graph';
import { nameList } from '../simulation/name-list.js';
import { unzipLayers, type LayerFiles } from './archive.js';
import { readAttributes, type Attributes } from './attributes.js';
import { readProjection, type Projection } from './projection.js';

/** As in GeoJSON. */
export interface ShapeFeature {
  /** Its record in the layer, from 1. */
  readonly record: number;
  readonly geometry: { readonly type: string; readonly coordinates: readonly unknown[] } | null;
  readonly properties: Attributes;
}

export interface ShapeLayer {
  readonly name: string;
  /** What the `.prj` calls the system from which positions were turned into WGS 84. Without one they are as stored. */
  readonly projection?: string;
  /** What a stored height of 1 was taken for, in metres. */
  readonly heightUnit: number;
  readonly features: readonly ShapeFeature[];
  readonly warnings: readonly string[];
}

/** The layers of a zipped shapefile. */
export interface Shapefiles {
  readonly layers: readonly ShapeLayer[];
  readonly warnings: readonly string[];
}

const [HEADER, FILE_CODE, LENGTH_AT] = [100, 9994, 24];
/** Below this, the format means "no value". */
const NO_VALUE = -1e38;

async function readShapes(shp: Uint8Array): Promise<ShapeFeature['geometry'][] | undefined> {
  const { parseShp } = await import('shpjs');
  const view = new DataView(shp.buffer, shp.byteOffset, shp.length);
  // The library stops without a word where a file is cut short.
  if (shp.length < HEADER || view.getInt32(0) !== FILE_CODE || 2 * view.getInt32(LENGTH_AT) > shp.length) return;
  const whole = shp.subarray(0, 2 * view.getInt32(LENGTH_AT));
  try {
    let end = HEADER;
    while (end < whole.length) end += 8 + 2 * view.getUint32(end + 4);
    return end === whole.length ? parseShp(whole) : undefined;
  } catch {
    return undefined;
  }
}

function project(coordinates: readonly unknown[], projection: Projection | undefined): unknown[] {
  if (typeof coordinates[0] !== 'number') return coordinates.map((part) => project(part as unknown[], projection));
  const point = (coordinates as number[]).filter((value, axis) => axis < 2 || value > NO_VALUE);
  return projection?.toGlobe(point) ?? point;
}

async function readLayer({ name, shp, dbf, prj, cpg }: LayerFiles): Promise<ShapeLayer> {
  const shapes = await readShapes(shp);
  if (shapes === undefined) throw new InputError('the .shp is damaged, cut short, or holds solids');
  const projection = await readProjection(new TextDecoder().decode(prj).trim());
  const warnings = [
    ...(prj === undefined ? ['it has no .prj, so its coordinates are taken as they are'] : []),
    ...(dbf === undefined ? ['it has no .dbf, and so no attributes'] : []),
  ];
  const records = dbf ? readAttributes(dbf, cpg, (warning) => warnings.push(warning)) : shapes.map(() => ({}));
  if (records.length !== shapes.length) {
    throw new InputError(`the .shp has ${shapes.length} shapes, but the .dbf has ${records.length} records`);
  }
  const features = shapes.flatMap((shape, index): ShapeFeature[] => {
    const [record, properties] = [index + 1, records[index]];
    if (properties === undefined) return [];
    const geometry = withPlace(
      { field: `layer ${quote(name)}, feature ${record}` },
      () => shape && { type: shape.type, coordinates: project(shape.coordinates, projection) },
    );
    return [{ record, geometry, properties }];
  });
  return { name, projection: projection?.name, heightUnit: projection?.heightUnit ?? 1, features, warnings };
}

/** Reads a zip archive of shapefiles. shpjs and proj4 are loaded by the first call. */
export async function readShapefiles(zip: Uint8Array): Promise<Shapefiles> {
  const { layers: files, strays } = unzipLayers(zip);
  if (files.length === 0) throw new InputError('the archive holds no .shp file');
  const layers: ShapeLayer[] = [];
  for (const layer of files) {
    try {
      layers.push(await readLayer(layer));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      throw new InputError(error.reason, { field: `layer ${quote(layer.name)}`, ...error.place });
    }
  }
  return { layers, warnings: strays.length > 0 ? [`${nameList('file', strays)} in the archive: not used`] : [] };
}
