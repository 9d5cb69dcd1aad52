import type { Adjacency } from '@pbnd/graph';
import type { Arena } from '../arrays.js';
import { invertOrder } from './factor.js';

export const NONE = -1;
/** A column with at most this many entries is short: it joins no panel, and where it adds fill is listed. */
export const SHORT = 6;

/** Where the exact factor has entries. */
export interface FillPattern {
  readonly columnStart: Int32Array;
  /** Rising within each column. */
  readonly row: Int32Array;
  /** The entry that each edge's weight starts in; `NONE` for a loop. */
  readonly entryOfEdge: Int32Array;
  /** The first column of the panel that each column is in: a run of columns whose rows below the run are the same. */
  readonly panelStart: Int32Array;
  /** For each pair of entries of each short column in turn, the entry that their product adds to. */
  readonly shortTargets: Int32Array;
}

function listShortTargets(columnStart: Int32Array, row: Int32Array, targets: Int32Array): Int32Array {
  for (let column = 0, next = 0; next < targets.length; column++) {
    const end = columnStart[column + 1];
    if (end - columnStart[column] > SHORT) continue;
    for (let first = columnStart[column]; first < end - 1; first++) {
      let low = columnStart[row[first]];
      for (let second = first + 1; second < end; second++) {
        for (let high = columnStart[row[first] + 1] - 1; row[low] < row[second];) {
          const middle = (low + high + 1) >> 1;
          if (row[middle] <= row[second]) low = middle;
          else high = middle - 1;
        }
        targets[next++] = low;
      }
    }
  }
  return targets;
}

/** A row's entries are the paths from its neighbours up the elimination tree (Liu, 1990), so this takes O(entries). */
export function findFillPattern(adjacency: Adjacency, edgeCount: number, order: Int32Array, arena: Arena): FillPattern {
  const { nodeCount, start, neighbour, edge } = adjacency;
  const position = invertOrder(order, arena);
  const parent = arena.ints(nodeCount).fill(NONE);
  const lastRow = arena.ints(nodeCount);

  // Counting two places ahead lets the second pass advance `columnStart` into its final place.
  const columnStart = arena.ints(nodeCount + 2);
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

  const panelStart = arena.ints(nodeCount);
  for (let column = 1; column < nodeCount; column++) {
    const continues = parent[column - 1] === column && columnStart[column + 1] === columnStart[column + 2] + 1;
    panelStart[column] = continues && columnStart[column + 2] > SHORT ? panelStart[column - 1] : column;
  }
  let shortPairs = 0;
  for (let column = 0; column < nodeCount; column++) {
    const count = columnStart[column + 2];
    if (count <= SHORT) shortPairs += (count * (count - 1)) >> 1;
    columnStart[column + 2] += columnStart[column + 1];
  }

  const row = arena.ints(columnStart[nodeCount + 1]);
  const entryOfEdge = arena.ints(edgeCount).fill(NONE);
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
  const shortTargets = listShortTargets(columnStart, row, arena.ints(shortPairs));
  return { columnStart, row, entryOfEdge, panelStart, shortTargets };
}
