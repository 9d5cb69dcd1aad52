import { edit } from '../state/history.js';
import { nodesByKey, selection } from '../state/selection.js';
import { moveNode } from '../work/edits.js';
import type { Drawing } from './drawing.js';
import type { Point } from './projection.js';

const ARROWS = new Map<string, Point>([
  ['ArrowLeft', { x: -1, y: 0 }],
  ['ArrowRight', { x: 1, y: 0 }],
  ['ArrowUp', { x: 0, y: -1 }],
  ['ArrowDown', { x: 0, y: 1 }],
]);
const NUDGE_PIXELS = 10;
const PAN_SHARE = 0.1;

function nudgeSelection(drawing: Drawing, arrow: Point): void {
  const node = selection.value?.kind === 'node' ? nodesByKey.value.get(selection.value.key) : undefined;
  if (node === undefined) return;
  const { x, y } = drawing.pixelOf(node);
  const point = drawing.pointAt({ x: x + NUDGE_PIXELS * arrow.x, y: y + NUDGE_PIXELS * arrow.y });
  edit((work) => moveNode(work, node.key, point), `nudge ${node.key}`);
}

function pan(drawing: Drawing, arrow: Point): void {
  drawing.sigma
    .getCamera()
    .updateState(({ x, y, ratio }) => ({ x: x + PAN_SHARE * ratio * arrow.x, y: y - PAN_SHARE * ratio * arrow.y }));
}

export function handleMapKey(drawing: Drawing, event: KeyboardEvent): void {
  if (event.ctrlKey || event.metaKey || event.altKey) return;
  const arrow = ARROWS.get(event.key);
  if (arrow !== undefined) (event.shiftKey ? nudgeSelection : pan)(drawing, arrow);
  else if (event.key === '+' || event.key === '=') drawing.zoom(1);
  else if (event.key === '-') drawing.zoom(-1);
  else return;
  event.preventDefault();
}
