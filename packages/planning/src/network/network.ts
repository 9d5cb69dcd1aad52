/** Longitude and latitude in degrees, or x and y on a plane. */
export type Position = readonly [number, number];

export interface Site {
  readonly key: string;
  readonly name?: string;
  readonly position?: Position;
  /** In metres. */
  readonly elevation?: number;
}

/** A pipe or line that is there already. */
export interface ExistingPipe {
  /** The inner diameter in m, or a conductor's cross-section in m². */
  readonly size: number;
  /** In m for a gas, the Hazen-Williams C for water. Default: as the study's `roughness` says. */
  readonly roughness?: number;
  /** For water, in place of a C: the roughness in m, by Darcy-Weisbach. */
  readonly roughnessHeight?: number;
  /** For water, in place of a C: Manning's n. */
  readonly manning?: number;
  /** For water: the velocity heads that its fittings lose. */
  readonly minorLoss?: number;
  /** The greatest allowed pressure: in Pa (absolute) for a gas, in m of head for water. */
  readonly rating?: number;
}

/** A place where pipes may be laid. One of length 0 is a connection without loss or cost. */
export interface Corridor {
  readonly key: string;
  readonly name?: string;
  readonly from: string;
  readonly to: string;
  /** In metres. */
  readonly length: number;
  /** Multiplies every price in this corridor. Default: 1. */
  readonly costFactor?: number;
  readonly existing?: ExistingPipe;
  /** The course on the map, ends included. Default: a straight line. */
  readonly route?: readonly Position[];
  /** Of each point of a `route` that runs from `from` to `to`, in metres. */
  readonly elevations?: readonly number[];
}

/** The candidates of a study, as plain data in SI units. A site on no corridor is a landmark. */
export interface CorridorNetwork {
  readonly sites: readonly Site[];
  readonly corridors: readonly Corridor[];
  /** Whether positions are longitude and latitude. */
  readonly geographic: boolean;
  /** Their reference system as GeoJSON's `crs` member, if the file names one. */
  readonly crs?: Readonly<Record<string, unknown>>;
  /** The unit in which to report lengths. Default: km. */
  readonly lengthUnit?: string;
  /** How the input was understood, for the report. */
  readonly assumptions?: readonly string[];
  readonly warnings?: readonly string[];
}
