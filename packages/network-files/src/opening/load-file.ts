import { withPlace } from '@pbnd/graph';
import { holdsShapefile } from '../networks/shapefile/archive.js';
import { readShapefiles } from '../networks/shapefile/read-shapefiles.js';
import { isZip, type InputFile } from '../text/input-file.js';

/**
 * Does the reading that has to wait for a library, so that all later steps need not wait: a zipped shapefile gains its
 * layers. Any other file comes back as it is.
 *
 * @example
 * const plan = preparePlan(study, await Promise.all(files.map(loadFile)));
 */
export async function loadFile<File extends InputFile>(file: File): Promise<File> {
  if (file.shapefiles || !isZip(file.bytes) || !holdsShapefile(file.bytes)) return file;
  try {
    return { ...file, shapefiles: await readShapefiles(file.bytes) };
  } catch (error) {
    return withPlace({ file: file.name }, () => {
      throw error;
    });
  }
}
