/** After a redraw, the page is left alone for this many times as long as the redraw took. */
const REST_FACTOR = 5;

/** Spaces out updates that redraw the map, which without a graphics card can take longer than finding a design. */
export class Pacer {
  private resting = false;
  private pending: (() => void) | undefined;

  /** Runs `update` now, or after the rest unless a later one takes its place. */
  offer(update: () => void): void {
    this.pending = update;
    if (this.resting) return;
    this.resting = true;
    const start = performance.now();
    this.flush();
    const rest = (): void => void setTimeout(() => this.wake(), REST_FACTOR * (performance.now() - start));
    requestAnimationFrame(() => requestAnimationFrame(rest));
  }

  /** Runs the update that is waiting, if there is one. */
  flush(): void {
    const update = this.pending;
    this.cancel();
    update?.();
  }

  cancel(): void {
    this.pending = undefined;
  }

  private wake(): void {
    this.resting = false;
    if (this.pending !== undefined) this.offer(this.pending);
  }
}
