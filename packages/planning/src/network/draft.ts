import type { Place } from '@pbnd/graph';
import type { Corridor, Site } from './network.js';

/** A corridor as a file gives it: its key may be repeated, and its length may have to be measured. */
export interface DraftCorridor extends Omit<Corridor, 'length'> {
  readonly length?: number;
  readonly place?: Place;
}

/** What a reader makes of a file of candidates. */
export interface Draft {
  readonly sites: Map<string, Site>;
  readonly corridors: readonly DraftCorridor[];
  /** Undefined if the file has no positions. */
  readonly geographic?: boolean;
  readonly lengthUnit?: string;
  readonly assumptions: readonly string[];
  readonly warnings?: readonly string[];
}

export function sitesByKey(sites: readonly Site[]): Map<string, Site> {
  return new Map(sites.map((site) => [site.key, site]));
}
