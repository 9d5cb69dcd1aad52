/** Union-find over the nodes. */
export class Components {
  private readonly parent: Int32Array;

  constructor(count: number) {
    this.parent = new Int32Array(count);
    for (let node = 0; node < count; node++) this.parent[node] = node;
  }

  find(node: number): number {
    const { parent } = this;
    let root = node;
    while (parent[root] !== root) root = parent[root] = parent[parent[root]];
    return root;
  }

  /** False if they were joined already. */
  join(first: number, second: number): boolean {
    const one = this.find(first);
    const other = this.find(second);
    this.parent[one] = other;
    return one !== other;
  }
}
