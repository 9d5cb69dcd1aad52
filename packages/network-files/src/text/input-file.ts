import type { Shapefiles } from '../networks/shapefile/read-shapefiles.js';

/** A file as it was read from a disk or dropped on a page. */
export interface InputFile {
  readonly name: string;
  readonly bytes: Uint8Array;
  /** The layers of a zipped shapefile, which `loadFile` adds. */
  readonly shapefiles?: Shapefiles;
}

/** In lower case, without the dot, and looking through `.gz`. */
export function fileExtension(name: string): string {
  return /\.([a-z0-9]+)$/.exec(name.toLowerCase().replace(/\.gz$/, ''))?.[1] ?? '';
}

export function startsWithBytes(bytes: Uint8Array, ...prefix: number[]): boolean {
  return prefix.every((byte, index) => bytes[index] === byte);
}

export function isZip(bytes: Uint8Array): boolean {
  return startsWithBytes(bytes, 0x50, 0x4b, 3, 4);
}
