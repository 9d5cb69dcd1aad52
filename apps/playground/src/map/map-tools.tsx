import type { JSX } from 'preact';
import { work } from '../state/history.js';
import { builtNodes, chooseTool, nodeName, selection, tool } from '../state/selection.js';
import { IconButton } from '../ui/icon.js';
import type { Drawing } from './drawing.js';

const TOOLS = [
  ['select', 'Select and move'],
  ['node', 'Add nodes'],
  ['edge', 'Add edges'],
] as const;

function hint(): string | undefined {
  if (tool.value === 'node') return 'Click the map to place a node.';
  if (tool.value === 'select') return undefined;
  const first = selection.value;
  return first?.kind === 'node' ? `Click the node to join to ${nodeName(first.key)}.` : 'Click the first node.';
}

export function MapTools({ drawing }: { readonly drawing: Drawing }): JSX.Element {
  const built = builtNodes.value;
  const advice = hint();
  return (
    <>
      <div class="map-buttons left" role="group" aria-label="Editing tool">
        {TOOLS.map(([name, label]) => (
          <IconButton
            key={name}
            icon={name}
            label={label}
            pressed={tool.value === name}
            onClick={() => chooseTool(name)}
          />
        ))}
      </div>
      <div class="map-buttons right" role="group" aria-label="View">
        <IconButton icon="plus" label="Zoom in" onClick={() => drawing.zoom(1)} />
        <IconButton icon="minus" label="Zoom out" onClick={() => drawing.zoom(-1)} />
        <IconButton icon="fit" label="Show the whole network" onClick={() => drawing.frame(work.value.nodes)} />
        <IconButton
          icon="target"
          label="Zoom to the design"
          disabled={built.size === 0}
          onClick={() => drawing.frame(work.value.nodes.filter(({ key }) => built.has(key)))}
        />
      </div>
      {advice !== undefined && (
        <p class="map-hint" role="status">
          {advice}
        </p>
      )}
    </>
  );
}
