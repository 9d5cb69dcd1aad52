/** Tells a best-first search when to follow one branch to its end instead, which is where designs are found. */
export class DiveClock {
  private readonly restShare: number;
  private start: number | undefined;
  private next = 0;

  /** After a dive, the search rests from diving for `restShare` times as long. */
  constructor(restShare: number) {
    this.restShare = restShare;
  }

  isDiving(now: number): boolean {
    if (now >= this.next) this.start ??= now;
    return this.start !== undefined;
  }

  endDive(now: number): void {
    this.next = now + this.restShare * (now - (this.start ?? now));
    this.start = undefined;
  }
}
