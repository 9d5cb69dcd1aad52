import type { Adjacency } from '@pbnd/graph';
import { invertOrder } from './factor.js';

export const NONE = -1;

/** Where the exact factor has entries. */
export interface FillPattern {
  readonly columnStart: Int32Array;
  /** Rising within each column. */
  readonly row: Int32Array;
  /** The entry that each edge's weight starts in; `NONE` for a loop. */
  readonly entryOfEdge: Int32Array;
  /** The first column of the panel that each column is in: a run of columns whose rows below the run are the same. */
  readonly panelStart: Int32Array;
}

/** A row's entries are the paths from its neighbours up the elimination tree (Liu, 1990), so this takes O(entries). */
export function findFillPattern(adjacency: Adjacency, edgeCount: number, order: Int32Array): FillPattern {
  const { nodeCount, start, neighbour, edge } = adjacency;
  const position = invertOrder(order);
  const parent = new Int32Array(nodeCount).fill(NONE);
  const lastRow = new Int32Array(nodeCount);

  // Counting two places ahead lets the second pass advance `columnStart` into its final place.
  const columnStart = new Int32Array(nodeCount + 2);
  for (let current = 0; current < nodeCount; current++) {
    for (let arc = start[order[current]], end = start[order[current] + 1]; arc < end; arc++) {
      for (let column = position[neighbour[arc]]; column < current && lastRow[column] !== current;) {
        lastRow[column] = current;
        columnStart[column + 2]++;
        if (parent[column] === NONE) parent[column] = current;
        column = parent[column];
      }
    }
  }

  const panelStart = new Int32Array(nodeCount);
  for (let column = 1; column < nodeCount; column++) {
    const continues = parent[column - 1] === column && columnStart[column + 1] === columnStart[column + 2] + 1;
    panelStart[column] = continues ? panelStart[column - 1] : column;
  }
  for (let column = 0; column < nodeCount; column++) columnStart[column + 2] += columnStart[column + 1];

  const row = new Int32Array(columnStart[nodeCount + 1]);
  const entryOfEdge = new Int32Array(edgeCount).fill(NONE);
  lastRow.fill(0);
  for (let current = 0; current < nodeCount; current++) {
    for (let arc = start[order[current]], end = start[order[current] + 1]; arc < end; arc++) {
      const first = position[neighbour[arc]];
      if (first > current) continue;
      for (let column = first; column < current && lastRow[column] !== current; column = parent[column]) {
        lastRow[column] = current;
        row[columnStart[column + 1]++] = current;
      }
      entryOfEdge[edge[arc]] = columnStart[first + 1] - 1;
    }
  }
  return { columnStart, row, entryOfEdge, panelStart };
}
