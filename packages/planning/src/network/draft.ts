import type { Place } from '@pbnd/graph';
import type { Course } from './course.js';
import type { Corridor, CorridorNetwork, NetworkTerms, Position, Site } from './network.js';

/** A corridor as a file gives it: its key may be repeated, and its length may have to be measured. */
export interface DraftCorridor extends Omit<Corridor, 'length' | 'route' | 'elevations'> {
  readonly length?: number;
  readonly course?: Course;
  /** At `from` and at `to`, in metres. */
  readonly endElevations?: readonly (number | undefined)[];
  readonly place?: Place;
  /** It joins a place to the map, and has no length on purpose. */
  readonly isLink?: boolean;
}

/** What a reader makes of a file of candidates. */
export interface Draft {
  readonly sites: Map<string, Site>;
  readonly corridors: readonly DraftCorridor[];
  /** Undefined if the file has no positions. */
  readonly geographic?: boolean;
  readonly crs?: CorridorNetwork['crs'];
  readonly lengthUnit?: string;
  /** Whether people typed the nodes' names, and may have spelt one in two ways. */
  readonly namedByHand?: boolean;
  readonly joinsByPosition?: boolean;
  /** Gives the nodes that have only a position the keys of the places that lie on them. */
  readonly nameByPosition?: (draft: Draft, places: ReadonlyMap<string, Position>) => Draft;
  /** For a whole network. They pass on as they are. */
  readonly terms?: NetworkTerms;
  readonly assumptions: readonly string[];
  readonly warnings?: readonly string[];
}

export function pointAt(x: number | undefined, y: number | undefined): Position | undefined {
  return x === undefined || y === undefined ? undefined : [x, y];
}

export function sitesByKey(sites: readonly Site[]): Map<string, Site> {
  return new Map(sites.map((site) => [site.key, site]));
}
