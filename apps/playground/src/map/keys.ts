import { addNodeAt, moveNode } from '../state/actions.js';
import { selection } from '../state/selection.js';
import { nodesByKey } from '../state/surveying.js';
import type { Point } from './projection.js';
import type { Stage } from './stage.js';

const ARROWS = new Map<string, Point>([
  ['ArrowLeft', { x: -1, y: 0 }],
  ['ArrowRight', { x: 1, y: 0 }],
  ['ArrowUp', { x: 0, y: -1 }],
  ['ArrowDown', { x: 0, y: 1 }],
]);
const NUDGE_PIXELS = 10;
const PAN_PIXELS = 80;

export const KEY_HELP =
  'Map of the network. Arrow keys pan, plus and minus zoom, N adds a node in the middle, and Shift with an arrow key ' +
  'moves the selected node. The tables under the map list every node and edge.';

function nudgeSelection(stage: Stage, arrow: Point): void {
  const node = selection.value?.kind === 'node' ? nodesByKey.value.get(selection.value.key) : undefined;
  if (node === undefined) return;
  const camera = stage.camera.value;
  const { x, y } = camera.pixelOf(node);
  stage.move(camera);
  moveNode(
    node.key,
    camera.pointAt({ x: x + NUDGE_PIXELS * arrow.x, y: y + NUDGE_PIXELS * arrow.y }),
    `nudge ${node.key}`,
  );
}

export function handleMapKey(stage: Stage, event: KeyboardEvent): void {
  if (event.ctrlKey || event.metaKey || event.altKey) return;
  const [arrow, camera] = [ARROWS.get(event.key), stage.camera.value];
  if (arrow && event.shiftKey) nudgeSelection(stage, arrow);
  else if (arrow) stage.move(camera.panned({ x: -PAN_PIXELS * arrow.x, y: -PAN_PIXELS * arrow.y }));
  else if (event.key === '+' || event.key === '=') stage.zoom(1);
  else if (event.key === '-') stage.zoom(-1);
  else if (event.key.toLowerCase() === 'n') {
    stage.move(camera);
    addNodeAt(camera.pointAt(stage.middle()));
  } else return;
  event.preventDefault();
}
