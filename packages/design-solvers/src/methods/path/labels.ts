import type { Topology } from '@pbnd/graph';

/** Partial paths from the source, each one edge longer than its parent. */
export class Labels {
  readonly node: number[] = [];
  readonly length: number[] = [];
  readonly fixedCost: number[] = [];
  private readonly parent: number[] = [];
  private readonly edge: number[] = [];

  add(parent: number, edge: number, node: number, length: number, fixedCost: number): number {
    this.parent.push(parent);
    this.edge.push(edge);
    this.length.push(length);
    this.fixedCost.push(fixedCost);
    return this.node.push(node) - 1;
  }

  edgesOf(label: number): number[] {
    const edges: number[] = [];
    for (let at = label; this.parent[at] >= 0; at = this.parent[at]) edges.push(this.edge[at]);
    return edges.reverse();
  }
}

/** The simple path that is left of a walk from `source` when its cycles are cut out. */
export function withoutCycles({ tail, head }: Topology, source: number, walk: readonly number[]): number[] {
  const nodes = [source];
  for (const edge of walk) nodes.push(tail[edge] + head[edge] - nodes[nodes.length - 1]);
  const lastVisit = new Map(nodes.map((node, position) => [node, position]));
  const path: number[] = [];
  for (let at = lastVisit.get(source) as number; at < walk.length; at = lastVisit.get(nodes[at + 1]) as number) {
    path.push(walk[at]);
  }
  return path;
}
