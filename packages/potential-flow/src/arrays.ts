import type { Topology } from '@pbnd/graph';

const LARGEST_SHARED_BUFFER = 1 << 16;
const BYTES_PER_NODE_OR_EDGE = 128;

/** Hands out zeroed arrays. Small ones share buffers: one each would cost more than the arithmetic done in them. */
export class Arena {
  private readonly size: number;
  private buffer: ArrayBuffer;
  private used = 0;

  constructor({ nodeCount, edgeCount }: Topology) {
    this.size = Math.min(BYTES_PER_NODE_OR_EDGE * (nodeCount + edgeCount), LARGEST_SHARED_BUFFER);
    this.buffer = new ArrayBuffer(this.size);
  }

  floats(length: number): Float64Array {
    const offset = this.reserve(8 * length);
    return offset < 0 ? new Float64Array(length) : new Float64Array(this.buffer, offset, length);
  }

  ints(length: number): Int32Array {
    const offset = this.reserve(4 * length);
    return offset < 0 ? new Int32Array(length) : new Int32Array(this.buffer, offset, length);
  }

  bytes(length: number): Uint8Array {
    const offset = this.reserve(length);
    return offset < 0 ? new Uint8Array(length) : new Uint8Array(this.buffer, offset, length);
  }

  /** The offset of that much room in the buffer, or −1 if it is too much to share. */
  private reserve(bytes: number): number {
    if (4 * bytes > this.size) return -1;
    if (this.used + bytes > this.size) {
      this.buffer = new ArrayBuffer(this.size);
      this.used = 0;
    }
    const offset = this.used;
    this.used += (bytes + 7) & ~7;
    return offset;
  }
}

/** `Infinity` if any value is NaN. */
export function largestMagnitude(values: Float64Array): number {
  let largest = 0;
  for (let index = 0; index < values.length; index++) largest = larger(largest, values[index]);
  return largest;
}

/** The larger of `largest` and the magnitude of `value`, with NaN as `Infinity`. Much quicker than `Math.max`. */
export function larger(largest: number, value: number): number {
  const magnitude = Math.abs(value);
  if (magnitude <= largest) return largest;
  return magnitude > largest ? magnitude : Infinity;
}
