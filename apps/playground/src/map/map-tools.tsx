import type { JSX } from 'preact';
import { work } from '../state/history.js';
import { chooseTool, selection, tool } from '../state/selection.js';
import { builtNodes } from '../state/shown.js';
import { isStale } from '../state/solving.js';
import { nodeName, survey } from '../state/surveying.js';
import { IconButton } from '../ui/icon.js';
import { nounsOf } from '../work/work.js';
import type { Stage } from './stage.js';

function hint(): string | undefined {
  const { node } = nounsOf(work.value);
  if (tool.value === 'node') return `Click the map to place a ${node}.`;
  if (tool.value === 'select') return undefined;
  const first = selection.value;
  return first?.kind === 'node' ? `Click the ${node} to join to ${nodeName(first.key)}.` : `Click the first ${node}.`;
}

export function MapTools({ stage }: { readonly stage: Stage }): JSX.Element {
  const [built, nouns, advice] = [builtNodes.value, nounsOf(work.value), hint()];
  const tools = [
    ['select', 'Select and move'],
    ['node', `Add ${nouns.node}s`],
    ['edge', `Add ${nouns.edge}s`],
  ] as const;
  return (
    <>
      <div class="map-tools">
        <div class="card" role="group" aria-label="Editing tool">
          {tools.map(([name, label]) => (
            <IconButton
              key={name}
              icon={name}
              label={label}
              pressed={tool.value === name}
              onClick={() => chooseTool(name)}
            />
          ))}
        </div>
        <div class="card" role="group" aria-label="View">
          <IconButton icon="plus" label="Zoom in" onClick={() => stage.zoom(1)} />
          <IconButton icon="minus" label="Zoom out" onClick={() => stage.zoom(-1)} />
          <IconButton icon="fit" label="Show the whole network" onClick={() => stage.show(survey.value.nodes)} />
          <IconButton
            icon="target"
            label="Zoom to the design"
            disabled={built.size === 0}
            onClick={() => stage.show(survey.value.nodes.filter(({ key }) => built.has(key)))}
          />
        </div>
      </div>
      <div class="map-hints">
        {advice !== undefined && <p role="status">{advice}</p>}
        {isStale.value && <p class="outdated">This design is for the inputs before your change.</p>}
      </div>
    </>
  );
}
