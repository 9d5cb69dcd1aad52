import type { JSX } from 'preact';
import { addEdgeBetween, deleteSelection } from '../state/actions.js';
import { edit, work } from '../state/history.js';
import { select, selection, tool, view } from '../state/selection.js';
import { isStale } from '../state/solving.js';
import { edgesByKey, nodesByKey } from '../state/surveying.js';
import { NETWORK_SHEETS } from '../tables/network-sheets.js';
import { Facts } from '../ui/facts.js';
import { asSentence } from '../ui/format.js';
import { IconButton } from '../ui/icon.js';
import { NodeField } from '../ui/node-field.js';
import { TextField } from '../ui/text-field.js';
import { ProfileChart, shownProfile } from '../views/profile-view.js';
import { setTerminal } from '../work/edits.js';
import type { Row } from '../work/survey.js';
import { isWhole, nounsOf, type Item } from '../work/work.js';
import { CandidateEditor } from './candidate-editor.js';
import { Comparison } from './comparison.js';
import { describeItem } from './describe-item.js';
import { PinField } from './pin-field.js';

/** These have a control of their own, or are better left to the table. */
const OTHER_CELLS = ['key', 'from', 'to', 'size', 'action'];

function CellFields({ kind, row }: { readonly kind: Item['kind']; readonly row: Row }): JSX.Element {
  const sheet = NETWORK_SHEETS[kind].value;
  const columns = sheet.columns.filter(
    (column) =>
      !column.result && (!OTHER_CELLS.includes(column.id) || (column.id !== 'key' && sheet.fault(row, column))),
  );
  return (
    <>
      {columns.map((column) => (
        <TextField
          key={column.id}
          label={column.title}
          unit={column.unit}
          value={sheet.text(row, column)}
          fault={sheet.fault(row, column)}
          onCommit={(text) => sheet.write([{ key: row.key, cells: { [column.id]: text } }])}
        />
      ))}
    </>
  );
}

function NodeEditor({ node }: { readonly node: Row }): JSX.Element {
  const current = work.value;
  const ends = current.kind === 'study' ? current.study : current;
  return (
    <>
      {!isWhole(current) && (
        <div class="button-row">
          {(['source', 'sink'] as const).map((role) => (
            <button
              key={role}
              type="button"
              disabled={ends[role] === node.key}
              onClick={() => edit((now) => setTerminal(now, role, node.key))}
            >
              Make {role}
            </button>
          ))}
        </div>
      )}
      <CellFields kind="node" row={node} />
      <NodeField label="Join to" node={undefined} onCommit={(other) => addEdgeBetween(node.key, other)} />
    </>
  );
}

function EdgeEditor({ edgeKey }: { readonly edgeKey: string }): JSX.Element | null {
  const current = work.value;
  const own = current.kind === 'instance' ? current.edges.find(({ key }) => key === edgeKey) : undefined;
  const edge = edgesByKey.value.get(edgeKey);
  if (own) return <CandidateEditor edge={own} />;
  return edge ? <CellFields kind="edge" row={edge} /> : null;
}

export function Inspector(): JSX.Element | null {
  const item = selection.value;
  const description = item && describeItem(item);
  // While edges are drawn, it would only be in the way.
  if (item === undefined || description === undefined || tool.value === 'edge') return null;
  const node = item.kind === 'node' ? nodesByKey.value.get(item.key) : undefined;
  const edge = item.kind === 'edge' ? edgesByKey.value.get(item.key) : undefined;
  const noun = nounsOf(work.value)[item.kind];
  return (
    <section key={`${item.kind} ${item.key}`} class="card panel stack inspector" aria-label="Selection" tabIndex={-1}>
      <div class="heading-row">
        <div>
          <p class="kicker">
            {noun} {description.name !== item.key && item.key}
          </p>
          <h2>{description.name}</h2>
        </div>
        <IconButton icon="trash" label={`Delete this ${noun}`} onClick={deleteSelection} />
        <IconButton icon="close" label="Deselect" onClick={() => select(undefined)} />
      </div>
      {edge && work.value.kind === 'study' && <PinField edge={edge} />}
      {edge && <Comparison />}
      <div class={isStale.value ? 'stack stale' : 'stack'}>
        <Facts facts={description.facts} />
        {description.limits.map((text) => (
          <p key={text} class="limit">
            {asSentence(text)}
          </p>
        ))}
        {view.value !== 'profile' && shownProfile.value?.isToSelection && <ProfileChart compact />}
      </div>
      <h3>Inputs</h3>
      {node ? <NodeEditor node={node} /> : <EdgeEditor edgeKey={item.key} />}
    </section>
  );
}
