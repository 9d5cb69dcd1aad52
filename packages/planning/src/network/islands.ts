interface Ends {
  readonly from: string;
  readonly to: string;
}

/** For each node on a corridor, a node that stands for all those it is joined to. */
export function findIslands({ corridors }: { readonly corridors: readonly Ends[] }): Map<string, string> {
  const neighbours = new Map<string, string[]>();
  for (const { from, to } of corridors) {
    for (const [node, other] of [
      [from, to],
      [to, from],
    ]) {
      const list = neighbours.get(node);
      if (list) list.push(other);
      else neighbours.set(node, [other]);
    }
  }
  const islands = new Map<string, string>();
  for (const root of neighbours.keys()) {
    const reached = [root];
    for (const node of reached) {
      if (islands.has(node)) continue;
      islands.set(node, root);
      for (const other of neighbours.get(node) ?? []) reached.push(other);
    }
  }
  return islands;
}
