const EMPTY = -1;

/** A hash table from unordered pairs of nodes to integers; a `Map` is several times slower and holds only 2²⁴ keys. */
export class PairTable {
  /** Three numbers a slot: the lower node, the higher node and the value. */
  private readonly slots: Int32Array;
  private readonly shift: number;

  constructor(mostPairs: number) {
    this.shift = Math.clz32(Math.ceil(1.25 * mostPairs) + 1);
    this.slots = new Int32Array(3 * 2 ** (32 - this.shift)).fill(EMPTY);
  }

  /** The pair's value, which becomes `value` if the pair is new. */
  claim(first: number, second: number, value: number): number {
    const { slots } = this;
    const low = Math.min(first, second);
    const high = Math.max(first, second);
    const mixed = Math.imul(low, 0x9e3779b1) ^ Math.imul(high, 0x85ebca6b);
    let at = 3 * (Math.imul(mixed ^ (mixed >>> 15), 0xc2b2ae35) >>> this.shift);
    while (slots[at] !== EMPTY) {
      if (slots[at] === low && slots[at + 1] === high) return slots[at + 2];
      at = at + 3 === slots.length ? 0 : at + 3;
    }
    slots[at] = low;
    slots[at + 1] = high;
    slots[at + 2] = value;
    return value;
  }
}
