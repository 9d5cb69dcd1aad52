export const PartKind = { edge: 0, series: 1, parallel: 2 } as const;

/**
 * Series-parallel trees in arrays. The roots come first, and every part comes before its children: loop upwards to go
 * from the roots to the edges, and downwards to go back. A child never has its parent's kind.
 */
export interface SpForest {
  readonly partCount: number;
  /** A `PartKind` for each part. */
  readonly kind: Uint8Array;
  /** The children of part `p` are the parts `childStart[p]` up to `childStart[p + 1]`; in series, from `from[p]` on. */
  readonly childStart: Int32Array;
  /** The edge that a part is; -1 for a composition. It is reversed if its tail is not the part's `from`. */
  readonly edge: Int32Array;
  /** The nodes where flow enters and leaves each part. */
  readonly from: Int32Array;
  readonly to: Int32Array;
}

export interface ForestFold {
  edge(edge: number): number;
  /** Joins two values in series; a longer run is joined from its first child on. */
  series(first: number, second: number): number;
  parallel(first: number, second: number): number;
}

/** A number for every part, computed from the edges up, in O(m). */
export function foldForest({ partCount, kind, childStart, edge }: SpForest, fold: ForestFold): Float64Array {
  const values = new Float64Array(partCount);
  for (let part = partCount - 1; part >= 0; part--) {
    let value = kind[part] === PartKind.edge ? fold.edge(edge[part]) : values[childStart[part]];
    for (let child = childStart[part] + 1; child < childStart[part + 1]; child++) {
      value = kind[part] === PartKind.series ? fold.series(value, values[child]) : fold.parallel(value, values[child]);
    }
    values[part] = value;
  }
  return values;
}
