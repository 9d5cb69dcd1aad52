/** Marsaglia's xorshift: the same numbers in every run. */
export class Random {
  private state = 1;

  /** From 0 up to 1. */
  next(): number {
    let { state } = this;
    state ^= state << 13;
    state ^= state >>> 17;
    this.state = state ^= state << 5;
    return (state >>> 2) / 2 ** 30;
  }
}
