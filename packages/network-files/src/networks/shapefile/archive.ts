import { InputError } from '@pbnd/graph';
import { unzipSync } from 'fflate';
import { fileExtension } from '../../text/input-file.js';
import { requireReadableSize } from '../../text/limits.js';

/** The files of one layer, by their endings. */
export interface LayerFiles extends Partial<Record<'dbf' | 'prj' | 'cpg', Uint8Array>> {
  readonly name: string;
  readonly shp: Uint8Array;
}

const READ = ['shp', 'dbf', 'prj', 'cpg'];
/** Indexes, styles, descriptions, and what an operating system leaves in a folder. */
const HARMLESS =
  /\.(shx|sbn|sbx|qix|fbn|fbx|ain|aih|atx|ixs|mxs|qpj|qmd|qml|sld|lyrx?|xml|lock|txt|md|pdf|html?)$|thumbs\.db$/i;

function isContent(path: string): boolean {
  return !/(^|\/)(__MACOSX\/|\.[^./])|\/$/.test(path);
}

export function holdsShapefile(zip: Uint8Array): boolean {
  let found = false;
  try {
    unzipSync(zip, {
      filter({ name }) {
        found ||= isContent(name) && fileExtension(name) === 'shp';
        return false;
      },
    });
  } catch {
    // Damaged: the reader of workbooks says so.
  }
  return found;
}

function stemOf(path: string): string {
  return path.replace(/\.[^.]*$/, '');
}

/** The layers of an archive in the order of their names, and the files in it that belong to none. */
export function unzipLayers(zip: Uint8Array): { layers: LayerFiles[]; strays: string[] } {
  const paths: string[] = [];
  let [size, parts]: [number, Record<string, Uint8Array>] = [0, {}];
  try {
    parts = unzipSync(zip, {
      filter({ name, originalSize }) {
        if (!isContent(name) || HARMLESS.test(name)) return false;
        paths.push(name);
        if (!READ.includes(fileExtension(name))) return false;
        requireReadableSize((size += originalSize), 'the unpacked archive');
        return true;
      },
    });
  } catch (error) {
    throw error instanceof InputError ? error : new InputError('the archive is damaged, encrypted or cut short');
  }
  const byPath = new Map(Object.entries(parts).map(([path, bytes]) => [path.toLowerCase(), bytes]));
  const shapes = paths.filter((path) => fileExtension(path) === 'shp').sort();
  const shortName = (path: string): string => stemOf(path).replace(/^.*[/\\]/, '');
  const layers = shapes.map((path) => {
    const [dbf, prj, cpg] = ['dbf', 'prj', 'cpg'].map((ending) =>
      byPath.get(`${stemOf(path)}.${ending}`.toLowerCase()),
    );
    const isUnique = shapes.every((other) => other === path || shortName(other) !== shortName(path));
    return { name: isUnique ? shortName(path) : stemOf(path), shp: parts[path], dbf, prj, cpg };
  });
  const stems = new Set(shapes.map((path) => stemOf(path).toLowerCase()));
  const strays = paths.filter((path) => !READ.includes(fileExtension(path)) || !stems.has(stemOf(path).toLowerCase()));
  return { layers, strays };
}
