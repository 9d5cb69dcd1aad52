const BYTES_WAITING = 48;
const BYTES_SETTLED = 8;
/** A search that needs more stops, rather than take the process down. */
const MOST_BYTES = 2 ** 30;

function doubled<Values extends Int32Array | Float64Array>(values: Values): Values {
  const larger = new (values.constructor as new (length: number) => Values)(2 * values.length);
  larger.set(values);
  return larger;
}

/**
 * Paths from the source. A label is a path that waits to be extended; label 0, at first, is the empty path. Once
 * settled it shrinks to a step, which is only its last arc and the step before, and its place is used again.
 */
export class Labels {
  cost = new Float64Array(256);
  resource = new Float64Array(256);
  node = new Int32Array(256);
  private arc = new Int32Array(256);
  /** The step that a label extends; for a free place, the next free one. */
  private previous = new Int32Array(256);
  private placeCount = 1;
  private free = -1;
  private stepArc = new Int32Array(256);
  private stepBefore = new Int32Array(256);
  private stepCount = 0;

  constructor(source: number) {
    this.node[0] = source;
  }

  get isFull(): boolean {
    return BYTES_WAITING * this.placeCount + BYTES_SETTLED * this.stepCount > MOST_BYTES;
  }

  add(step: number, arc: number, node: number, cost: number, resource: number): number {
    let label = this.free;
    if (label >= 0) this.free = this.previous[label];
    else if ((label = this.placeCount++) === this.arc.length) this.addPlaces();
    this.previous[label] = step;
    this.arc[label] = arc;
    this.node[label] = node;
    this.cost[label] = cost;
    this.resource[label] = resource;
    return label;
  }

  release(label: number): void {
    this.previous[label] = this.free;
    this.free = label;
  }

  /** Turns a label into a step. */
  settle(label: number): number {
    const step = this.stepCount++;
    if (step === this.stepArc.length) {
      this.stepArc = doubled(this.stepArc);
      this.stepBefore = doubled(this.stepBefore);
    }
    this.stepArc[step] = this.arc[label];
    this.stepBefore[step] = this.previous[label];
    this.release(label);
    return step;
  }

  arcsTo(step: number): number[] {
    const arcs: number[] = [];
    for (let at = step; at > 0; at = this.stepBefore[at]) arcs.push(this.stepArc[at]);
    return arcs.reverse();
  }

  private addPlaces(): void {
    this.cost = doubled(this.cost);
    this.resource = doubled(this.resource);
    this.node = doubled(this.node);
    this.arc = doubled(this.arc);
    this.previous = doubled(this.previous);
  }
}
