import { mean } from 'd3-array';
import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { boundingBox } from '../map/projection.js';
import { describeOffer } from '../panels/describe-item.js';
import { addNodeAt, inspect } from '../state/actions.js';
import { edit, work } from '../state/history.js';
import { builtNodes, edgeName, pipesByEdge, selection } from '../state/selection.js';
import { formatCount } from '../ui/format.js';
import type { NetworkEdge, NetworkNode } from '../work/work.js';
import { Table, type Column } from './table.js';

function role({ key }: NetworkNode): string {
  if (key === work.value.source) return 'source';
  if (key === work.value.sink) return 'sink';
  return builtNodes.value.has(key) ? 'in the design' : '';
}

const NODE_COLUMNS: readonly Column<NetworkNode>[] = [
  { heading: 'Node', text: ({ key, label }) => label ?? key },
  { heading: 'Role', text: role },
];

const EDGE_COLUMNS: readonly Column<NetworkEdge>[] = [
  { heading: 'Edge', text: edgeName },
  { heading: 'Candidate', text: describeOffer },
  { heading: 'Built', text: ({ key }) => (pipesByEdge.value.has(key) ? 'yes' : '') },
];

/** Near the middle of the map, but each a little further round, so that new nodes do not hide each other. */
function addNode(): void {
  const { nodes } = work.value;
  const box = boundingBox(nodes);
  const radius = Math.hypot(box.x[1] - box.x[0], box.y[1] - box.y[0]) / 8;
  const [x = 0, y = 0] = [mean(box.x), mean(box.y)];
  addNodeAt({ x: x + radius * Math.cos(nodes.length), y: y + radius * Math.sin(nodes.length) });
  if (selection.value) inspect(selection.value);
}

function Search(props: { readonly label: string; readonly onInput: (text: string) => void }): JSX.Element {
  return (
    <input
      type="search"
      aria-label={props.label}
      placeholder={props.label}
      onInput={(event) => props.onInput(event.currentTarget.value.toLowerCase())}
    />
  );
}

/** An instance's x and y may be degrees, which nothing in its file says. */
function GlobeSwitch(): JSX.Element | null {
  const { nodes, terms, geographic } = work.value;
  const fits = nodes.every(({ x, y }) => Math.abs(x) <= 180 && Math.abs(y) <= 90);
  if (terms.kind === 'plan' || !(fits || geographic)) return null;
  const toggle = (): void => edit((current) => ({ ...current, geographic: !geographic }));
  return (
    <label class="input-row">
      <input type="checkbox" checked={geographic} onChange={toggle} /> x and y are longitude and latitude
    </label>
  );
}

/** Every node and edge as a list: the way to edit without a pointer, or without the map. */
export function NetworkView(): JSX.Element {
  const { nodes, edges } = work.value;
  const [nodeSearch, setNodeSearch] = useState('');
  const [edgeSearch, setEdgeSearch] = useState('');
  return (
    <div class="tables even">
      <div class="listing">
        <div class="input-row">
          <Search label={`Search ${formatCount(nodes.length, 'node')}`} onInput={setNodeSearch} />
          <button type="button" onClick={addNode}>
            Add a node
          </button>
        </div>
        <Table
          label="Nodes"
          rows={nodes.filter(({ key, label = '' }) => `${key} ${label}`.toLowerCase().includes(nodeSearch))}
          columns={NODE_COLUMNS}
          item={({ key }) => ({ kind: 'node', key })}
        />
        <GlobeSwitch />
      </div>
      <div class="listing">
        <Search label={`Search ${formatCount(edges.length, 'edge')}`} onInput={setEdgeSearch} />
        <Table
          label="Edges"
          rows={edges.filter((edge) => `${edge.key} ${edgeName(edge)}`.toLowerCase().includes(edgeSearch))}
          columns={EDGE_COLUMNS}
          item={({ key }) => ({ kind: 'edge', key })}
        />
      </div>
    </div>
  );
}
