import type { Point } from './projection.js';
import type { NodeLook, Station } from './scene.js';

type Context = CanvasRenderingContext2D;
type Spot = Point & { readonly angle: number };

function turned(context: Context, { x, y, angle }: Spot, draw: () => void): void {
  context.save();
  context.translate(x, y);
  context.rotate(angle);
  context.beginPath();
  draw();
  context.restore();
}

function polygon(context: Context, ...corners: number[]): void {
  for (let at = 0; at < corners.length; at += 2) context.lineTo(corners[at], corners[at + 1]);
  context.closePath();
}

export function traceNode(context: Context, { x, y }: Point, shape: NodeLook['shape'], radius: number): void {
  const reach = 1.3 * radius;
  context.beginPath();
  if (shape === 'circle') context.arc(x, y, radius, 0, 2 * Math.PI);
  else if (shape === 'square') context.roundRect(x - radius, y - radius, 2 * radius, 2 * radius, 2);
  else polygon(context, x - reach, y, x, y - reach, x + reach, y, x, y + reach);
}

export function drawArrow(context: Context, spot: Spot, size: number): void {
  turned(context, spot, () => {
    polygon(context, -size, -0.85 * size, size, 0, -size, 0.85 * size, -0.45 * size, 0);
    context.stroke();
    context.fill();
  });
}

export function drawCross(context: Context, spot: Spot): void {
  turned(context, spot, () => {
    for (const side of [-4, 4]) {
      context.moveTo(-4, side);
      context.lineTo(4, -side);
    }
    context.stroke();
  });
}

export const raisesPressure = ({ element }: Station): boolean => element === 'pump' || element === 'compressor';

/** As in the reports: a triangle in a circle for what raises the pressure, a bow tie for a valve. */
export function drawStation(context: Context, spot: Spot, station: Station, ground: string): void {
  turned(context, spot, () => {
    Object.assign(context, { fillStyle: ground, strokeStyle: station.colour, lineWidth: 1.8 });
    if (raisesPressure(station)) context.arc(0, 0, 8, 0, 2 * Math.PI);
    else polygon(context, -6, -5, 6, 5, 6, -5, -6, 5);
    context.fill();
    context.stroke();
    if (!raisesPressure(station)) return;
    context.beginPath();
    polygon(context, -3, -4.5, 5, 0, -3, 4.5);
    context.fillStyle = station.colour;
    context.fill();
  });
}
