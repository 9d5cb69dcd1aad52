interface Link {
  readonly from: string;
  readonly to: string;
}

/** What hangs from a link that is the only way to it. */
export interface Branch {
  /** The link's far end. */
  readonly node: string;
  /** The sum of the weights beyond it. */
  readonly weight: number;
}

/** The links without which some nodes have no way to any of the `roots`. */
export function findBranches<Edge extends Link>(
  links: readonly Edge[],
  roots: ReadonlySet<string>,
  weightOf: (node: string) => number,
): Map<Edge, Branch> {
  const ROOT = undefined;
  const merged = (node: string): string | undefined => (roots.has(node) ? ROOT : node);
  const incident = new Map<string | undefined, Edge[]>();
  for (const link of links) {
    for (const end of [merged(link.from), merged(link.to)]) {
      if (!incident.get(end)?.push(link)) incident.set(end, [link]);
    }
  }
  // Tarjan's search for bridges: `low` is the earliest node that a subtree reaches by another way.
  const order = new Map<string | undefined, number>([[ROOT, 0]]);
  const path: { node?: string; via?: Edge; next: number; low: number; weight: number }[] = [
    { next: 0, low: 0, weight: 0 },
  ];
  const branches = new Map<Edge, Branch>();
  for (let top = path.at(-1); top; top = path.at(-1)) {
    const link = incident.get(top.node)?.at(top.next++);
    if (link) {
      const other = merged(link.from) === top.node ? merged(link.to) : merged(link.from);
      const seen = order.get(other);
      if (seen === undefined) {
        path.push({ node: other, via: link, next: 0, low: order.size, weight: weightOf(other ?? '') });
        order.set(other, order.size);
      } else if (link !== top.via) top.low = Math.min(top.low, seen);
      continue;
    }
    path.pop();
    const parent = path.at(-1);
    if (!parent || !top.via || top.node === undefined) continue;
    if (top.low === order.get(top.node)) branches.set(top.via, { node: top.node, weight: top.weight });
    parent.low = Math.min(parent.low, top.low);
    parent.weight += top.weight;
  }
  return branches;
}
