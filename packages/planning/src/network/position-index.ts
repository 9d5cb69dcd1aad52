import { distanceBetween, inSpace } from './geometry.js';
import type { Position } from './network.js';

/** In reaches. Wide cells mean that most searches look into just one. */
const CELL_WIDTH = 16;
const MARGIN = 1 / CELL_WIDTH;

/** Cells that share a number share a list, which costs only time. */
function cellNumber(x: number, y: number, z: number): number {
  return (Math.imul(x, 73_856_093) ^ Math.imul(y, 19_349_663) ^ Math.imul(z, 83_492_791)) >> 1;
}

/** Finds a recorded position near a given one, in constant time on average. */
export class PositionIndex {
  private readonly cells = new Map<number, { key: string; position: Position }[]>();
  private readonly reach: number;
  private readonly geographic: boolean;

  constructor(reach: number, geographic: boolean) {
    this.reach = reach;
    this.geographic = geographic;
  }

  add(key: string, position: Position): void {
    const [x, y, z] = this.scaled(position).map(Math.floor);
    const cell = this.cells.get(cellNumber(x, y, z));
    if (cell) cell.push({ key, position });
    else this.cells.set(cellNumber(x, y, z), [{ key, position }]);
  }

  /** The key of the nearest position within reach. */
  find(position: Position): string | undefined {
    const [xs, ys, zs] = this.scaled(position).map((value) => {
      const [low, high] = [Math.floor(value - MARGIN), Math.floor(value + MARGIN)];
      return low === high ? [low] : [low, high];
    });
    let nearest: string | undefined;
    let least = this.reach;
    const search = (cell: number): void => {
      for (const entry of this.cells.get(cell) ?? []) {
        const distance = distanceBetween(position, entry.position, this.geographic);
        if (distance <= least) [nearest, least] = [entry.key, distance];
      }
    };
    for (const x of xs) for (const y of ys) for (const z of zs) search(cellNumber(x, y, z));
    return nearest;
  }

  /** In cell widths. */
  private scaled(position: Position): number[] {
    return inSpace(position, this.geographic).map((value) => value / (CELL_WIDTH * this.reach));
  }
}
