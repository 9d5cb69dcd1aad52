import type { Point } from './projection.js';

export interface Label extends Point {
  readonly text: string;
  /** Of the node's symbol. */
  readonly radius: number;
  /** Lower ranks choose their places first. Rank 0 is drawn even where it finds no room. */
  readonly rank: number;
  readonly colour: string;
  /** The other ends of the node's built edges. */
  readonly neighbours: readonly Point[];
}

interface Rectangle {
  readonly left: number;
  readonly top: number;
  readonly width: number;
  readonly height: number;
}

const LINE_HEIGHT = 14;
const GAP = 3;
const MOST_LABELS = 120;
const MOST_NEIGHBOURS = 6;
const STUB_PIXELS = [14, 24, 36, 50];

const overlap = (one: Rectangle, other: Rectangle): boolean =>
  one.left < other.left + other.width &&
  other.left < one.left + one.width &&
  one.top < other.top + other.height &&
  other.top < one.top + one.height;

/** Beside the node, then above and below it, then at its corners. */
function placesFor({ x, y, radius }: Label, width: number): Rectangle[] {
  const at = (across: number, down: number): Rectangle => {
    const reach = (radius + GAP) / Math.hypot(across, down);
    const [centreX, centreY] = [x + across * (reach + width / 2), y + down * (reach + LINE_HEIGHT / 2)];
    return { left: centreX - width / 2, top: centreY - LINE_HEIGHT / 2, width, height: LINE_HEIGHT };
  };
  return [at(1, 0), at(-1, 0), at(0, -1), at(0, 1), at(1, -1), at(-1, -1), at(1, 1), at(-1, 1)];
}

const square = ({ x, y }: Point, radius: number): Rectangle => ({
  left: x - radius,
  top: y - radius,
  width: 2 * radius,
  height: 2 * radius,
});

/** Small squares along the first stretch of each of a node's built edges. */
function stubsOf({ x, y, neighbours }: Label): Rectangle[] {
  return neighbours.slice(0, MOST_NEIGHBOURS).flatMap((other) => {
    const length = Math.hypot(other.x - x, other.y - y);
    const shares = STUB_PIXELS.map((pixels) => pixels / length).filter((share) => share < 1);
    return shares.map((share) => square({ x: x + share * (other.x - x), y: y + share * (other.y - y) }, 2));
  });
}

/** Names as many nodes as fit, clear of each other and if possible of the design. Sigma's own labels overlap. */
export function drawLabels(
  context: CanvasRenderingContext2D,
  labels: readonly Label[],
  frame: Point,
  halo: string,
): void {
  const shown = labels
    .filter(({ x, y }) => x >= 0 && y >= 0 && x <= frame.x && y <= frame.y)
    .sort((one, other) => one.rank - other.rank)
    .slice(0, MOST_LABELS);
  const taken = shown.map((label) => square(label, 0.7 * label.radius));
  const stubs = shown.flatMap(stubsOf);
  const clearOf = (obstacles: readonly Rectangle[]) => (place: Rectangle) =>
    !obstacles.some((other) => overlap(place, other));
  Object.assign(context, { textBaseline: 'middle', lineJoin: 'round', lineWidth: 3.5, strokeStyle: halo });
  for (const label of shown) {
    context.font = `${label.rank === 0 ? 'bold 12px' : '11px'} system-ui, sans-serif`;
    const places = placesFor(label, context.measureText(label.text).width).filter(
      ({ left, width }) => left >= 0 && left + width <= frame.x,
    );
    const free = places.filter(clearOf(taken));
    const place = free.find(clearOf(stubs)) ?? (label.rank === 0 ? [...free, ...places] : free).at(0);
    if (place === undefined) continue;
    taken.push(place);
    context.fillStyle = label.colour;
    context.strokeText(label.text, place.left, place.top + LINE_HEIGHT / 2);
    context.fillText(label.text, place.left, place.top + LINE_HEIGHT / 2);
  }
}
