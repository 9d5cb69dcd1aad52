import type { Part } from '../engine/tree.js';

export interface PlacedPart {
  readonly index: number;
  readonly depth: number;
  /** In columns, of which each shown leaf has one. */
  column: number;
  /** Empty for a part that is folded up. */
  readonly children: PlacedPart[];
}

export interface TreeLayout {
  /** Parents before children. */
  readonly placed: readonly PlacedPart[];
  readonly columns: number;
  readonly depth: number;
}

export const MOST_CHILDREN = 150;

/** Unfolds the tree under `root` level by level, as far as it fits. The root itself is always unfolded. */
export function layOutTree(parts: readonly Part[], root: number, mostColumns: number, mostDepth: number): TreeLayout {
  const placed: PlacedPart[] = [{ index: root, depth: 0, column: 0, children: [] }];
  // Under a root that has to scroll anyway, there is no point in folding up all of its parts.
  const room = Math.max(mostColumns, 2 * Math.min(MOST_CHILDREN, parts[root].children.length));
  let columns = 1;
  for (const { index, depth, children } of placed) {
    const shown = parts[index].children.slice(0, MOST_CHILDREN);
    const fits = depth === 0 || (depth < mostDepth && columns + shown.length - 1 <= room);
    if (shown.length === 0 || !fits) continue;
    columns += shown.length - 1;
    for (const child of shown) children.push({ index: child, depth: depth + 1, column: 0, children: [] });
    placed.push(...children);
  }
  const leaves = placed.filter(({ children }) => children.length === 0);
  leaves.sort((one, other) => parts[one.index].firstEdge - parts[other.index].firstEdge);
  leaves.forEach((leaf, column) => (leaf.column = column));
  for (const part of placed.toReversed()) {
    const { children } = part;
    if (children.length > 0) part.column = (children[0].column + children[children.length - 1].column) / 2;
  }
  return { placed, columns, depth: placed[placed.length - 1].depth };
}
