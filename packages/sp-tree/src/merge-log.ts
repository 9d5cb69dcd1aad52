import type { Topology } from '@pbnd/graph';
import { PartKind, type SpForest } from './forest.js';

/** Binary compositions in the order of their making. A piece is an edge, or `edgeCount` plus a composition's number. */
export class MergeLog {
  private count: number;
  private readonly kind: Uint8Array;
  private readonly first: Int32Array;
  private readonly second: Int32Array;
  /** The ends of each piece; in series, `first` touches `tail`. */
  private readonly tail: Int32Array;
  private readonly head: Int32Array;

  constructor({ edgeCount, tail, head }: Topology) {
    this.count = edgeCount;
    this.kind = new Uint8Array(2 * edgeCount);
    this.first = new Int32Array(2 * edgeCount);
    this.second = new Int32Array(2 * edgeCount);
    this.tail = new Int32Array(2 * edgeCount);
    this.head = new Int32Array(2 * edgeCount);
    this.tail.set(tail.subarray(0, edgeCount));
    this.head.set(head.subarray(0, edgeCount));
  }

  /** Records a composition between two nodes, and returns it as a piece. */
  merge(kind: number, first: number, second: number, tail: number, head: number): number {
    const piece = this.count++;
    this.kind[piece] = kind;
    this.first[piece] = first;
    this.second[piece] = second;
    this.tail[piece] = tail;
    this.head[piece] = head;
    return piece;
  }

  /** The trees of the `roots`, each entered at its node in `entries`, with runs of one kind made one part. */
  toForest(roots: readonly number[], entries: readonly number[]): SpForest {
    const pieces = new Int32Array(this.count);
    const from = new Int32Array(this.count);
    const to = new Int32Array(this.count);
    const kind = new Uint8Array(this.count);
    const childStart = new Int32Array(this.count + 1);
    pieces.set(roots);
    from.set(entries);
    let partCount = roots.length;
    const pending: number[] = [];
    for (let part = 0; part < partCount; part++) {
      kind[part] = this.kind[pieces[part]];
      to[part] = this.otherEnd(pieces[part], from[part]);
      childStart[part] = partCount;
      if (kind[part] === PartKind.edge) continue;

      let entry = from[part];
      for (let piece: number | undefined = pieces[part]; piece !== undefined; piece = pending.pop()) {
        while (this.kind[piece] === kind[part]) {
          const forward: boolean = kind[part] === PartKind.parallel || this.tail[piece] === entry;
          pending.push(forward ? this.second[piece] : this.first[piece]);
          piece = forward ? this.first[piece] : this.second[piece];
        }
        pieces[partCount] = piece;
        from[partCount++] = entry;
        if (kind[part] === PartKind.series) entry = this.otherEnd(piece, entry);
      }
      pieces[part] = -1;
    }
    childStart[partCount] = partCount;
    return {
      partCount,
      kind: kind.slice(0, partCount),
      childStart: childStart.slice(0, partCount + 1),
      edge: pieces.slice(0, partCount),
      from: from.slice(0, partCount),
      to: to.slice(0, partCount),
    };
  }

  private otherEnd(piece: number, node: number): number {
    return this.tail[piece] === node ? this.head[piece] : this.tail[piece];
  }
}
