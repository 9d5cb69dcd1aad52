import { InputError, quote, type Place } from '@pbnd/graph';
import type { ShapeLayer, Shapefiles } from '@pbnd/network-files';
import type { StudyFile } from '../study/study-files.js';
import type { Draft } from './draft.js';
import { draftFromGeoJson, type GeoJsonSettings } from './from-geojson.js';
import { featurePlace } from './geojson-features.js';
import { warnOf } from './unused.js';

/** A field's name is cut off after this many letters. */
const LONGEST_NAME = 10;
/** ArcGIS adds the length in the layer's own unit. It is measured again, on the globe. */
const DRAWN_LENGTH = /^shape_+(len|leng|lengt|length|le_1|stle|stlen)$/iu;

function holds(layer: ShapeLayer, types: RegExp): boolean {
  return layer.features.some(({ geometry }) => types.test(geometry?.type ?? ''));
}

function archiveOf({ shapefiles }: StudyFile): Shapefiles {
  if (shapefiles) return shapefiles;
  throw new InputError('a zipped shapefile must first pass through loadFile');
}

/** All layers, or those named as in `map.zip#mains,sites`. */
function chosenLayers(file: StudyFile): ShapeLayer[] {
  const { layers } = archiveOf(file);
  const wanted = file.sheet?.split(',').map((name) => name.trim()) ?? layers.map(({ name }) => name);
  return wanted.map((name) => {
    const layer = layers.find((it) => it.name.toLowerCase() === name.toLowerCase());
    if (layer) return layer;
    throw new InputError(`there is no layer ${quote(name)}; found ${layers.map((it) => quote(it.name)).join(', ')}`);
  });
}

/** Layers as one GeoJSON document. A field is spelt as in the first layer that has it. */
function documentOf(layers: readonly ShapeLayer[]): unknown {
  const spellings = new Map<string, string>();
  function spelling(name: string): string {
    const first = spellings.get(name.toLowerCase()) ?? name;
    spellings.set(name.toLowerCase(), first);
    return first;
  }
  const features = layers.flatMap(({ features: own, projection }) =>
    own.map(({ geometry, properties }) => {
      const kept = Object.entries(properties).filter(([name]) => !projection || !DRAWN_LENGTH.test(name));
      return { geometry, properties: Object.fromEntries(kept.map(([name, value]) => [spelling(name), value])) };
    }),
  );
  return { features };
}

/** Runs `read` on the layers as GeoJSON. Its errors name the layer and the record. */
function readLayers<T>(
  layers: readonly ShapeLayer[],
  read: (document: unknown, locate: (place: Place) => Place) => T,
): T {
  const names = new Map(
    layers
      .flatMap(({ name, features }) => features.map(({ record }) => `layer ${quote(name)}, feature ${record}`))
      .map((name, at) => [featurePlace(at + 1).field, name]),
  );
  function locate({ line, field, ...place }: Place): Place {
    const [feature, ...rest] = (field ?? featurePlace(line ?? 0).field ?? '').split(', ');
    const name = names.get(feature);
    return { ...place, field: name === undefined ? field : [name, ...rest].join(', ') };
  }
  try {
    return read(documentOf(layers), locate);
  } catch (error) {
    throw error instanceof InputError ? new InputError(error.reason, locate(error.place), error.facts) : error;
  }
}

function layerWarnings({ name, features, warnings }: ShapeLayer): string[] {
  const fields = Object.keys(features.at(0)?.properties ?? {});
  const cut = fields.filter((field) => field.length === LONGEST_NAME && /^(dia|.*bore).*_m$/iu.test(field));
  const doubt = warnOf(
    'field',
    cut,
    'read as metres, but a shapefile cuts "_mm" to this; if so, give the unit by --column',
  );
  return [...warnings, ...doubt].map((warning) => `layer ${quote(name)}: ${warning}`);
}

function describe(layers: readonly ShapeLayer[]): string {
  let count = 0;
  const parts = layers.map(({ name, features, projection, heightUnit }) => {
    const system = projection === undefined ? '' : `, from ${projection}`;
    const heights = heightUnit === 1 ? '' : `, any third coordinate in units of ${heightUnit.toPrecision(4)} m`;
    return `${quote(name)} (features ${count + 1} to ${(count += features.length)}${system}${heights})`;
  });
  return `Layers read: ${parts.join(', ')}.`;
}

/** A zipped shapefile's points, for a table of nodes. */
export function readPointLayers<T>(file: StudyFile, read: (document: unknown) => T): T {
  const layers = chosenLayers(file).filter((layer) => holds(layer, /Point/u));
  if (layers.length === 0) throw new InputError('the archive has no layer of points');
  return readLayers(layers, read);
}

export function pointLayerWarnings(file: StudyFile): string[] {
  const warnings = chosenLayers(file).flatMap((layer) =>
    holds(layer, /Point/u) ? layerWarnings(layer) : warnOf('layer', [layer.name], 'not used for the nodes'),
  );
  return [...archiveOf(file).warnings, ...warnings];
}

/** Lines are corridors and points are sites, as in GeoJSON. */
export function draftFromShapefile(file: StudyFile, settings: GeoJsonSettings): Draft {
  const chosen = chosenLayers(file);
  const layers = chosen.filter((layer) => holds(layer, /Line|Point/u));
  if (!layers.some((layer) => holds(layer, /Line/u))) throw new InputError('the archive has no layer of lines');
  const [placed, loose] = [true, false].map((has) =>
    layers.find(({ projection }) => (projection !== undefined) === has),
  );
  if (placed && loose) {
    throw new InputError(
      `the layer ${quote(loose.name)} has no .prj to place it on the globe beside ${quote(placed.name)}`,
    );
  }
  const draft = readLayers(layers, (document, locate) => {
    const read = draftFromGeoJson(document, settings);
    return { ...read, corridors: read.corridors.map((it) => ({ ...it, place: it.place && locate(it.place) })) };
  });
  const idle = chosen.filter((layer) => !layers.includes(layer)).map(({ name }) => name);
  return {
    ...draft,
    assumptions: [describe(layers), ...draft.assumptions],
    warnings: [
      ...archiveOf(file).warnings,
      ...warnOf('layer', idle, 'not used, for lack of lines or points'),
      ...layers.flatMap(layerWarnings),
      ...(draft.warnings ?? []),
    ],
  };
}
