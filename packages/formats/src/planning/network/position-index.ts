import { DEGREE, distanceBetween, EARTH_RADIUS } from './geometry.js';
import type { Position } from './network.js';

/** Finds a recorded position near a given one, in constant time on average. */
export class PositionIndex {
  private readonly cells = new Map<string, { key: string; position: Position }[]>();
  private readonly reach: number;
  private readonly geographic: boolean;

  constructor(reach: number, geographic: boolean) {
    this.reach = reach;
    this.geographic = geographic;
  }

  add(key: string, position: Position): void {
    const name = this.scaled(position).map(Math.floor).join();
    const cell = this.cells.get(name);
    if (cell) cell.push({ key, position });
    else this.cells.set(name, [{ key, position }]);
  }

  /** The key of the nearest position within reach. */
  find(position: Position): string | undefined {
    // Cells are twice the reach wide, so two along each axis cover it.
    const [xs, ys, zs] = this.scaled(position).map((value) => [Math.floor(value - 0.5), Math.floor(value + 0.5)]);
    let nearest: string | undefined;
    let least = this.reach;
    for (const name of xs.flatMap((x) => ys.flatMap((y) => zs.map((z) => `${x},${y},${z}`)))) {
      for (const entry of this.cells.get(name) ?? []) {
        const distance = distanceBetween(position, entry.position, this.geographic);
        if (distance <= least) [nearest, least] = [entry.key, distance];
      }
    }
    return nearest;
  }

  /** In space, where neither the poles nor the date line are special, and in cell widths. */
  private scaled([x, y]: Position): number[] {
    const radius = EARTH_RADIUS * Math.cos(y * DEGREE);
    const point = this.geographic
      ? [radius * Math.cos(x * DEGREE), radius * Math.sin(x * DEGREE), EARTH_RADIUS * Math.sin(y * DEGREE)]
      : [x, y, 0];
    return point.map((value) => value / (2 * this.reach));
  }
}
