export interface Point {
  readonly x: number;
  readonly y: number;
}

export interface Link {
  readonly from: number;
  readonly to: number;
  /** About 1 for neighbouring nodes. */
  readonly length: number;
}

/** A connected network in the plane, before it has prices. */
export interface Layout {
  readonly points: readonly Point[];
  readonly links: readonly Link[];
  readonly source: number;
  readonly sink: number;
}
