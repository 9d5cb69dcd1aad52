import { addEdgeBetween, addNodeAt, moveNode } from '../state/actions.js';
import { select, selection, tool } from '../state/selection.js';
import type { Item } from '../work/work.js';
import { distance, itemAt } from './geometry.js';
import type { Point } from './projection.js';
import { geometry } from './scene.js';
import type { Stage } from './stage.js';

export interface Hover {
  readonly item: Item;
  readonly pixel: Point;
}

const LEAST_DRAG_PIXELS = 5;
/** Of the wheel, for one step of zoom. */
const WHEEL_PIXELS = 180;

function click(stage: Stage, pixel: Point, item: Item | undefined): void {
  const first = selection.value;
  // The map must not shift under what is being drawn.
  if (tool.value !== 'select') stage.move(stage.camera.value);
  if (tool.value === 'node' && item?.kind !== 'node') addNodeAt(stage.camera.value.pointAt(pixel));
  else if (tool.value === 'edge' && item?.kind === 'node' && first?.kind === 'node' && first.key !== item.key)
    addEdgeBetween(first.key, item.key);
  else select(item);
}

/** Clicks, drags, pinches and the wheel. Only the selected node can be dragged, so that panning moves none. */
export function bindGestures(stage: Stage, canvas: HTMLElement, onHover: (hover: Hover | undefined) => void): void {
  const pointers = new Map<number, Point>();
  let press: { readonly start: Point; readonly item?: Item; readonly grabs: boolean; moved: boolean } | undefined;
  const pixelOf = ({ offsetX: x, offsetY: y }: MouseEvent): Point => ({ x, y });
  const under = (pixel: Point): Item | undefined => itemAt(geometry.value, stage.camera.value, pixel);

  canvas.addEventListener('pointerdown', (event) => {
    if (event.button !== 0) return;
    canvas.setPointerCapture(event.pointerId);
    const start = pixelOf(event);
    const item = under(start);
    const grabs = item?.kind === 'node' && selection.value?.kind === 'node' && selection.value.key === item.key;
    pointers.set(event.pointerId, start);
    press = { start, item, grabs: grabs && pointers.size === 1, moved: pointers.size > 1 };
    stage.isPointedAt = true;
    onHover(undefined);
  });

  canvas.addEventListener('pointermove', (event) => {
    const [pixel, before] = [pixelOf(event), pointers.get(event.pointerId)];
    if (!before || !press) {
      const item = under(pixel);
      canvas.style.cursor = item ? 'pointer' : '';
      onHover(item && { item, pixel });
      return;
    }
    press.moved ||= distance(pixel, press.start) >= LEAST_DRAG_PIXELS;
    if (!press.moved) return;
    pointers.set(event.pointerId, pixel);
    const camera = stage.camera.value;
    const other = [...pointers].find(([id]) => id !== event.pointerId)?.[1];
    if (press.grabs) stage.ghost.value = camera.pointAt(pixel);
    else if (other) stage.move(camera.zoomed(distance(pixel, other) / (distance(before, other) || 1) || 1, other));
    else stage.move(camera.panned({ x: pixel.x - before.x, y: pixel.y - before.y }));
  });

  for (const name of ['pointerup', 'pointercancel'] as const) {
    canvas.addEventListener(name, (event) => {
      if (!pointers.delete(event.pointerId) || !press || pointers.size > 0) return;
      const landing = stage.ghost.value;
      stage.ghost.value = undefined;
      if (name === 'pointerup' && !press.moved) click(stage, press.start, press.item);
      else if (name === 'pointerup' && landing && press.item) {
        stage.move(stage.camera.value);
        moveNode(press.item.key, landing);
      }
      press = undefined;
    });
  }

  canvas.addEventListener('pointerleave', () => {
    stage.isPointedAt = false;
    onHover(undefined);
  });
  canvas.addEventListener(
    'wheel',
    (event) => {
      event.preventDefault();
      const pixels = event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 33) * (event.ctrlKey ? 4 : 1);
      stage.zoom(-pixels / WHEEL_PIXELS, pixelOf(event));
      onHover(undefined);
    },
    { passive: false },
  );
}
