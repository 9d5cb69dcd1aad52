import { computed, signal } from '@preact/signals';
import type { Coasts } from '../engine/coasts.js';
import { Runner } from '../engine/runner.js';
import { survey } from '../state/surveying.js';
import type { Palette } from './palette.js';
import type { Camera, Point } from './projection.js';

/** Zoomed in to fewer degrees than this, the outlines are too coarse to be believed. */
const LEAST_SPAN = 0.8;
const FINEST_PIXELS = 1.5;

export const basemapShown = computed(() => survey.value.geographic);
export const coasts = signal<Coasts | undefined>(undefined);
let runner: Runner | undefined;

/** Fetches them once, for the first map on the globe. Without them the map is plain. */
export function requestCoasts(): void {
  if (runner !== undefined) return;
  runner = new Runner();
  runner.run('coasts', undefined, (reply) => {
    if (!reply.fault) coasts.value = reply.output;
    runner?.close();
  });
}

/** Draws sea and land on a canvas of `frame` pixels. */
export function drawBasemap(
  context: CanvasRenderingContext2D,
  { rings }: Coasts,
  { camera, frame, palette }: { readonly camera: Camera; readonly frame: Point; readonly palette: Palette },
): void {
  const [first, last] = [camera.pointAt({ x: 0, y: 0 }), camera.pointAt(frame)];
  if (first.y - last.y < LEAST_SPAN) return;
  context.fillStyle = palette.sea;
  context.fillRect(0, 0, frame.x, frame.y);
  Object.assign(context, { fillStyle: palette.page, strokeStyle: palette.border, lineWidth: 1 });
  for (const { points, box } of rings) {
    if (box.x[1] < first.x || box.x[0] > last.x || box.y[1] < last.y || box.y[0] > first.y) continue;
    context.beginPath();
    let [lastX, lastY] = [Infinity, Infinity];
    for (let at = 0; at < points.length; at += 2) {
      // What lies off the canvas is pressed onto its rim, where it needs few points.
      const x = Math.max(-9, Math.min(frame.x + 9, points[at] * camera.scaleX + camera.shiftX));
      const y = Math.max(-9, Math.min(frame.y + 9, points[at + 1] * camera.scaleY + camera.shiftY));
      if (Math.abs(x - lastX) + Math.abs(y - lastY) < FINEST_PIXELS) continue;
      context.lineTo((lastX = x), (lastY = y));
    }
    context.closePath();
    context.fill();
    context.stroke();
  }
}
