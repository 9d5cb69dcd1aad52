import { distance } from './geometry.js';
import type { Point, Rectangle } from './projection.js';

export interface Label extends Point {
  readonly text: string;
  /** Written small, under the text. */
  readonly value: string;
  /** Of the symbol. */
  readonly radius: number;
  /** Lower ranks choose their places first. Those up to 1 are bold, and may lie on a pipe. */
  readonly rank: number;
  readonly colour: string;
}

interface Surroundings {
  readonly frame: Point;
  /** Panels may cover what lies left and right of these. */
  readonly margins: readonly [number, number];
  readonly halo: string;
  /** Lines to keep clear of. */
  readonly obstacles: readonly (readonly Point[])[];
}

const LINE_HEIGHT = 13;
const GAP = 3;
const MOST_LABELS = 260;
const CELL = 5;
const FONT = 'system-ui, sans-serif';

/** The small squares of the canvas that something covers. */
class Cover {
  private readonly cells = new Set<number>();

  add(place: Rectangle): void {
    for (const cell of Cover.cellsOf(place)) this.cells.add(cell);
  }

  isClear(place: Rectangle): boolean {
    return !Cover.cellsOf(place).some((cell) => this.cells.has(cell));
  }

  private static cellsOf({ left, top, width, height }: Rectangle): number[] {
    const cells: number[] = [];
    for (let x = Math.round(left / CELL); x <= Math.round((left + width) / CELL - 0.5); x++)
      for (let y = Math.round(top / CELL); y <= Math.round((top + height) / CELL - 0.5); y++) cells.push(4096 * x + y);
    return cells;
  }
}

const square = ({ x, y }: Point, radius: number): Rectangle => ({
  left: x - radius,
  top: y - radius,
  width: 2 * radius,
  height: 2 * radius,
});

/** Beside the symbol, then above and below it, then at its corners. */
function placesFor({ x, y, radius }: Label, width: number, height: number): Rectangle[] {
  const at = (across: number, down: number): Rectangle => {
    const reach = (radius + GAP) / Math.hypot(across, down);
    const [centreX, centreY] = [x + across * (reach + width / 2), y + down * (reach + height / 2)];
    return { left: centreX - width / 2, top: centreY - height / 2, width, height };
  };
  return [at(1, 0), at(-1, 0), at(0, -1), at(0, 1), at(1, -1), at(-1, -1), at(1, 1), at(-1, 1)];
}

function coverOf({ obstacles, frame }: Surroundings): Cover {
  const cover = new Cover();
  for (const points of obstacles) {
    points.slice(1).forEach((to, at) => {
      const from = points[at];
      const steps = Math.min(distance(from, to), frame.x + frame.y) / CELL;
      for (let step = 0; step < steps; step++) {
        const share = step / steps;
        cover.add(square({ x: from.x + share * (to.x - from.x), y: from.y + share * (to.y - from.y) }, 2));
      }
    });
  }
  return cover;
}

/** Writes as many labels as fit, clear of each other and if possible of the design. */
export function drawLabels(context: CanvasRenderingContext2D, labels: readonly Label[], around: Surroundings): void {
  const shown = labels.toSorted((one, other) => one.rank - other.rank).slice(0, MOST_LABELS);
  const [left, right] = around.margins;
  const [taken, lines] = [new Cover(), coverOf(around)];
  for (const label of shown) taken.add(square(label, 0.6 * label.radius));
  Object.assign(context, { textAlign: 'center', textBaseline: 'middle', lineWidth: 3.5, strokeStyle: around.halo });
  for (const label of shown) {
    const rows = [
      { text: label.text, font: `${label.rank <= 1 ? 'bold 12px' : '11.5px'} ${FONT}` },
      { text: label.value, font: `10px ${FONT}` },
    ].filter(({ text }) => text !== '');
    if (rows.length === 0) continue;
    const widths = rows.map(({ text, font }) => Object.assign(context, { font }).measureText(text).width);
    const free = placesFor(label, Math.max(...widths), LINE_HEIGHT * rows.length).filter(
      (place) =>
        place.left >= (label.x > left ? left : 0) &&
        place.left + place.width <= (label.x < right ? right : around.frame.x) &&
        taken.isClear(place),
    );
    const place = free.find((spot) => lines.isClear(spot)) ?? (label.rank <= 2 ? free.at(0) : undefined);
    if (place === undefined) continue;
    taken.add(place);
    rows.forEach(({ text, font }, row) => {
      const [x, y] = [place.left + place.width / 2, place.top + (row + 0.5) * LINE_HEIGHT];
      Object.assign(context, { font, fillStyle: label.colour });
      context.strokeText(text, x, y);
      context.fillText(text, x, y);
    });
  }
}
