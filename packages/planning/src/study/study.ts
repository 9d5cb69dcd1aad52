export const MEDIUM_NAMES = ['hydrogen', 'natural-gas', 'water', 'dc'] as const;
export type MediumName = (typeof MEDIUM_NAMES)[number];

/** One entry of a price list, such as `{ size: 'DN 900', price: '3.2 MEUR/km' }`. */
export interface PricedSize {
  readonly size: string;
  /** The inner diameter. Default: the size. */
  readonly bore?: string;
  /** A length, or for water a Hazen-Williams C. Default: the study's. */
  readonly roughness?: string | number;
  readonly price: string;
  readonly label?: string;
  /** These three are for whole networks. `relining` is the price of relining an existing pipe of this size. */
  readonly material?: string;
  readonly rating?: string;
  readonly relining?: string;
}

/** A planning question. Quantities are texts with units. A workbook's sheet is named as `book.xlsx#Sheet`. */
export interface Study {
  readonly version: 1;
  readonly title?: string;
  readonly medium: MediumName;
  /** The file of candidates: a table, GeoJSON, GasLib, EPANET or MATPOWER. */
  readonly corridors: string;
  /** A table of names, coordinates and elevations. */
  readonly nodes?: string;
  /** Columns that are not recognised, by role: `{ length: 'dist:km' }`. An empty text turns a role off. */
  readonly columns?: Readonly<Record<string, string>>;
  /** A node's key or name, or a coordinate such as "53.53N 8.11E", perhaps labelled: "Port@53.53N 8.11E". */
  readonly source: string;
  readonly sink: string;
  readonly demand: string;
  /** The pressure or voltage at the source. */
  readonly inlet: string;
  /** The least pressure or voltage at the sink. */
  readonly outlet: string;
  /** A table file or a list. Default: the medium's illustrative catalogue. */
  readonly catalogue?: string | readonly PricedSize[];
  /** What an existing pipe costs: "none" (not used; the default), "free", "20 %" of a new one, or a price per length. */
  readonly reuse?: string;
  /** The most new pipes side by side in a corridor. Default: 1. */
  readonly parallel?: number;
  /** Default: catalogue. */
  readonly sizing?: 'catalogue' | 'continuous';
  /** No new pipe is larger. */
  readonly maxSize?: string;
  /** Of new pipes: a length for a gas, the Hazen-Williams C for water. */
  readonly roughness?: string | number;
  /** Of the gas or the conductor. */
  readonly temperature?: string;
  /** Which heating value turns a gas demand in watts into a flow. Default: lower. */
  readonly heatingValue?: 'lower' | 'higher';
  /** Default: copper. */
  readonly conductor?: 'copper' | 'aluminium';
  /** Multiplies lengths that are measured from coordinates. Default: 1. */
  readonly detour?: number;
  /** Ends of GeoJSON lines this near each other are one node. Default: 1 m. */
  readonly snap?: string;
}
