import type { JSX } from 'preact';
import { deleteSelection } from '../state/actions.js';
import { work } from '../state/history.js';
import { edgesByKey, nodesByKey, select, selection } from '../state/selection.js';
import { Facts } from '../ui/facts.js';
import { IconButton } from '../ui/icon.js';
import { CandidateEditor } from './candidate-editor.js';
import { CorridorEditor } from './corridor-editor.js';
import { describeItem } from './describe-item.js';
import { NodeEditor } from './node-editor.js';

export function Inspector(): JSX.Element {
  const item = selection.value;
  const description = item && describeItem(item);
  if (item === undefined || description === undefined) {
    return (
      <section class="panel inspector idle" aria-label="Selection">
        <p class="muted">Select a node or an edge, on the map or in a table, to see and change it.</p>
      </section>
    );
  }
  const { terms } = work.value;
  const node = item.kind === 'node' ? nodesByKey.value.get(item.key) : undefined;
  const edge = item.kind === 'edge' ? edgesByKey.value.get(item.key) : undefined;
  return (
    <section key={`${item.kind} ${item.key}`} class="panel stack inspector" aria-label="Selection" tabIndex={-1}>
      <div class="heading-row">
        <h2>{description.name}</h2>
        <IconButton icon="trash" label={`Delete this ${item.kind}`} onClick={deleteSelection} />
        <IconButton icon="close" label="Deselect" onClick={() => select(undefined)} />
      </div>
      {node && <NodeEditor node={node} />}
      {edge && (terms.kind === 'plan' ? <CorridorEditor edge={edge} terms={terms} /> : <CandidateEditor edge={edge} />)}
      <Facts facts={[...description.facts, ['Key', item.key]]} />
    </section>
  );
}
