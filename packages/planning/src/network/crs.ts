import type { CorridorNetwork } from './network.js';

/** The `crs` member of a GeoJSON document, which must go wherever its coordinates go. */
export function crsOf(document: unknown): CorridorNetwork['crs'] {
  const crs = (document as { crs?: unknown } | null)?.crs;
  if (typeof crs === 'string') return { type: 'name', properties: { name: crs } };
  return typeof crs === 'object' && crs !== null && !Array.isArray(crs) ? { ...crs } : undefined;
}
