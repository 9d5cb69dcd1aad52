/** Longitude and latitude, in degrees. */
export type MapPoint = readonly [number, number];

export interface SchemeNode {
  readonly key: string;
  readonly line: number;
  readonly name?: string;
  readonly elevation: number;
  /** In L/s, as the mean over a day. */
  readonly demand: number;
  readonly minPressure?: number;
  readonly position?: MapPoint;
}

export interface SchemePipe {
  readonly key: string;
  readonly line: number;
  readonly from: string;
  readonly to: string;
  readonly length: number;
  /** Of a pipe that exists. */
  readonly diameter?: number;
  readonly roughness?: number;
  /** Whether a new pipe may be laid beside the one that exists. */
  readonly parallel: boolean;
  /** Its course on the map, in either direction. */
  readonly route?: readonly MapPoint[];
}

export interface SchemeSize {
  readonly diameter: number;
  readonly roughness: number;
  /** In rupees a metre. */
  readonly price: number;
}

/** A JalTantra workbook, in its own units: metres, diameters in mm, and the Hazen-Williams C as roughness. */
export interface VillageScheme {
  readonly title: string;
  readonly source: SchemeNode & { readonly head: number };
  readonly nodes: readonly SchemeNode[];
  readonly pipes: readonly SchemePipe[];
  readonly sizes: readonly SchemeSize[];
  readonly supplyHours: number;
  readonly roughness: number;
  readonly minPressure: number;
  readonly maxPressure?: number;
  /** In m/s. */
  readonly maxVelocity?: number;
  /** In m/km. */
  readonly maxHeadLoss?: number;
  /** Names every sheet, block, setting and column that is not read. */
  readonly warnings: readonly string[];
}
