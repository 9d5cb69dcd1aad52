interface Terminals {
  /** The nodes where flow enters and leaves this part. */
  readonly source: string;
  readonly sink: string;
}

export interface SpLeaf extends Terminals {
  readonly type: 'edge';
  readonly edge: string;
  /** Whether the edge points from this part's sink to its source. */
  readonly reversed: boolean;
}

export interface SpComposition extends Terminals {
  readonly type: 'series' | 'parallel';
  /** Two or more, none of this type; in series, in order from source to sink. */
  readonly children: readonly SpTree[];
}

export type SpTree = SpLeaf | SpComposition;

export interface TreeFold<Value> {
  edge(leaf: SpLeaf): Value;
  series(values: Value[], part: SpComposition): Value;
  parallel(values: Value[], part: SpComposition): Value;
}

/** Computes a value from the leaves up, visiting them in order. O(m), and without recursion: a tree can be m deep. */
export function foldTree<Value>(tree: SpTree, fold: TreeFold<Value>): Value {
  if (tree.type === 'edge') return fold.edge(tree);
  const above: { part: SpComposition; values: Value[] }[] = [];
  let current: (typeof above)[number] = { part: tree, values: [] };
  while (true) {
    const { part, values } = current;
    const child = part.children.at(values.length);
    if (child === undefined) {
      const value = fold[part.type](values, part);
      const parent = above.pop();
      if (parent === undefined) return value;
      parent.values.push(value);
      current = parent;
    } else if (child.type === 'edge') {
      values.push(fold.edge(child));
    } else {
      above.push(current);
      current = { part: child, values: [] };
    }
  }
}
