import type { JSX } from 'preact';
import { addEdgeBetween } from '../state/actions.js';
import { edit, work } from '../state/history.js';
import { NodeField } from '../ui/node-field.js';
import { NumberField } from '../ui/number-field.js';
import { TextField } from '../ui/text-field.js';
import { changeNode, mergeAttributes, moveNode, setTerminal } from '../work/edits.js';
import type { NetworkNode } from '../work/work.js';

export function NodeEditor({ node }: { readonly node: NetworkNode }): JSX.Element {
  const { key } = node;
  const { geographic, terms } = work.value;
  const change = (fields: Partial<NetworkNode>): void => edit((current) => changeNode(current, key, fields));
  const setElevation = (elevation?: number): void =>
    change({ attributes: mergeAttributes(node.attributes, { elevation }) });
  const coordinate = (axis: 'x' | 'y', label: string): JSX.Element => (
    <NumberField
      label={geographic ? label : axis}
      rule="finite"
      value={node[axis]}
      onCommit={(value) => edit((current) => moveNode(current, key, { ...node, [axis]: value }))}
    />
  );
  return (
    <>
      <div class="button-row">
        {(['source', 'sink'] as const).map((role) => (
          <button
            key={role}
            type="button"
            disabled={work.value[role] === key}
            onClick={() => edit((current) => setTerminal(current, role, key))}
          >
            Make {role}
          </button>
        ))}
      </div>
      <TextField label="Name" value={node.label ?? key} onCommit={(label) => change({ label: label || undefined })} />
      {coordinate('x', 'Longitude')}
      {coordinate('y', 'Latitude')}
      {terms.kind === 'plan' && terms.settings.medium === 'water' && (
        <NumberField
          label="Elevation"
          unit="m"
          rule="finite"
          placeholder="not known"
          value={node.attributes.elevation}
          onCommit={setElevation}
          onClear={setElevation}
        />
      )}
      <NodeField label="Add an edge to" node={undefined} onCommit={(other) => addEdgeBetween(key, other)} />
    </>
  );
}
