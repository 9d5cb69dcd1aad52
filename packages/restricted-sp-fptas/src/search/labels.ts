/** About 1 GB. A search that needs more stops, rather than take the process down. */
export const MOST_LABELS = 2 ** 25;

function doubled<Values extends Int32Array | Float64Array>(values: Values): Values {
  const larger = new (values.constructor as new (length: number) => Values)(2 * values.length);
  larger.set(values);
  return larger;
}

/** Paths from the source, each an earlier label and one more arc. Label 0 is the empty path. */
export class Labels {
  cost = new Float64Array(256);
  resource = new Float64Array(256);
  node = new Int32Array(256);
  /** The most labels held at once. */
  count = 1;
  private arc = new Int32Array(256);
  private parent = new Int32Array(256);
  /** Released labels form a list through `parent`. */
  private released = -1;

  constructor(source: number) {
    this.node[0] = source;
  }

  add(parent: number, arc: number, node: number, cost: number, resource: number): number {
    let label = this.released;
    if (label >= 0) this.released = this.parent[label];
    else if ((label = this.count++) === this.arc.length) this.grow();
    this.parent[label] = parent;
    this.arc[label] = arc;
    this.node[label] = node;
    this.cost[label] = cost;
    this.resource[label] = resource;
    return label;
  }

  /** Frees a label that was never extended. */
  release(label: number): void {
    this.parent[label] = this.released;
    this.released = label;
  }

  arcsOf(label: number): number[] {
    const arcs: number[] = [];
    for (let at = label; at > 0; at = this.parent[at]) arcs.push(this.arc[at]);
    return arcs.reverse();
  }

  private grow(): void {
    this.cost = doubled(this.cost);
    this.resource = doubled(this.resource);
    this.node = doubled(this.node);
    this.arc = doubled(this.arc);
    this.parent = doubled(this.parent);
  }
}
