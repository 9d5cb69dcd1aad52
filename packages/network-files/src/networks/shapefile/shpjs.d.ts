// The package has no types, and those published apart describe an older release.
declare module 'shpjs' {
  export function parseShp(shp: Uint8Array): ({ type: string; coordinates: unknown[] } | null)[];
}
