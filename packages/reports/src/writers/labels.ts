import { COLOURS, element, svgText, textWidth, type MarkupAttributes, type Point } from './markup.js';

export interface LabelLine {
  readonly text: string;
  readonly size: number;
  /** How much wider than ordinary text it runs. */
  readonly stretch?: number;
  readonly style?: MarkupAttributes;
}

/** Where a label may go from its anchor, best first. */
const AROUND: readonly Point[] = [
  [1, 0],
  [-1, 0],
  [1, -1],
  [-1, 1],
  [1, 1],
  [-1, -1],
  [0, -1],
  [0, 1],
];
const CELL = 3;
const LINE_HEIGHT = 1.15;

/** Places labels so that they cover neither each other nor what has been marked, on a coarse grid of the picture. */
export class Labels {
  readonly markup: string[] = [];
  private readonly taken: Uint8Array;
  private readonly width: number;
  private readonly height: number;

  constructor(width: number, height: number) {
    this.width = Math.floor(width / CELL);
    this.height = Math.floor(height / CELL);
    this.taken = new Uint8Array(this.width * this.height);
  }

  markBox(left: number, top: number, width: number, height: number): void {
    for (const cell of this.cellsOf(left, top, width, height)) if (cell >= 0) this.taken[cell] = 1;
  }

  markLine(points: readonly Point[], thickness: number): void {
    for (let index = 1; index < points.length; index++) {
      const [[x1, y1], [x2, y2]] = [points[index - 1], points[index]];
      const steps = Math.min(this.width + this.height, Math.ceil(Math.hypot(x2 - x1, y2 - y1) / CELL) + 1);
      for (let step = 0; step <= steps; step++) {
        const [x, y] = [x1 + ((x2 - x1) * step) / steps, y1 + ((y2 - y1) * step) / steps];
        this.markBox(x - thickness / 2, y - thickness / 2, thickness, thickness);
      }
    }
  }

  /**
   * Puts the label `gap` away from the anchor (centred on it for 0) where there is room, and says whether there was.
   * It may cover `leeway` cells that are taken.
   */
  place([x, y]: Point, gap: number, lines: readonly LabelLine[], { force = false, leeway = 0 } = {}): boolean {
    const width = Math.max(...lines.map(({ text, size, stretch = 1 }) => stretch * textWidth(text, size)));
    const height = lines.reduce((sum, { size }) => sum + size * LINE_HEIGHT, 0);
    const spots = (gap === 0 ? [[0, 0] as const] : AROUND).map(([across, down]) => {
      const away = across !== 0 && down !== 0 ? gap * 0.7 : gap;
      const [left, top] = [x + across * (away + width / 2) - width / 2, y + down * (away + height / 2) - height / 2];
      const covered = this.cellsOf(left, top, width, height).reduce(
        (sum, cell) => sum + (cell < 0 ? 4 : this.taken[cell]),
        0,
      );
      return { left, top, across, covered };
    });
    const { left, top, across, covered } = spots.reduce((best, spot) => (spot.covered < best.covered ? spot : best));
    if (covered > leeway && !force) return false;
    this.markBox(left - 4, top - 1, width + 8, height + 2);
    this.draw(lines, [left + ((1 - across) * width) / 2, top], ['end', 'middle', 'start'][across + 1]);
    return true;
  }

  /** The halo is a second copy, since office programs do not know `paint-order`. */
  private draw(lines: readonly LabelLine[], [x, top]: Point, anchor: string): void {
    let y = top;
    for (const { text, size, style } of lines) {
      y += size * LINE_HEIGHT;
      const at: Point = [x, y - size * 0.25];
      const halo = svgText(at, text, {
        fill: '#fff',
        stroke: '#fff',
        'stroke-width': 3,
        opacity: 0.8,
        'aria-hidden': 'true',
      });
      this.markup.push(
        element(
          'g',
          { 'font-size': size, 'text-anchor': anchor, fill: COLOURS.ink, ...style },
          halo + svgText(at, text),
        ),
      );
    }
  }

  /** −1 stands for a cell outside the picture. */
  private cellsOf(left: number, top: number, width: number, height: number): number[] {
    const cells: number[] = [];
    for (let row = Math.floor(top / CELL); row * CELL < top + height; row++) {
      for (let column = Math.floor(left / CELL); column * CELL < left + width; column++) {
        const inside = row >= 0 && row < this.height && column >= 0 && column < this.width;
        cells.push(inside ? row * this.width + column : -1);
      }
    }
    return cells;
  }
}
