import type { JSX } from 'preact';
import { useRef } from 'preact/hooks';
import type { FlatTree, Part } from '../engine/tree.js';
import { select, selection } from '../state/selection.js';
import { pipesByEdge } from '../state/shown.js';
import { nodeName } from '../state/surveying.js';
import { formatCount } from '../ui/format.js';
import { useSize } from '../ui/use-size.js';
import { Polyline } from './chart.js';
import { Mark } from './mark.js';
import { layOutTree, type PlacedPart } from './tree-layout.js';

interface TreeDiagramProps {
  readonly tree: FlatTree;
  readonly root: number;
  readonly onOpen: (part: number) => void;
}

const COLUMN = { least: 25, most: 70 };
const ROW = { least: 29, most: 64 };
const MARGIN = 14;
const LETTERS = { series: 'S', parallel: 'P', mesh: 'M' };
const WORDS = { series: 'in series', parallel: 'in parallel', mesh: 'in a mesh' };

function describe({ type, source, sink, children }: Part): string {
  const ends = `from ${nodeName(source)} to ${nodeName(sink)}`;
  return type === 'edge' ? `Edge ${ends}` : `${formatCount(children.length, 'part')} ${WORDS[type]} ${ends}`;
}

function Symbol({ part, folded, built }: { part: Part; folded: boolean; built: boolean }): JSX.Element {
  const look = built ? 'part built' : 'part';
  if (part.type === 'edge') return <circle class={look} r={5.5} />;
  return (
    <>
      <rect class={look} x={-11} y={-9} width={22} height={18} rx={part.type === 'parallel' ? 9 : 3} />
      <text text-anchor="middle" dy="0.35em">
        {LETTERS[part.type]}
        {folded && '+'}
      </text>
    </>
  );
}

export function TreeDiagram({ tree: { parts, edges }, root, onOpen }: TreeDiagramProps): JSX.Element {
  const box = useRef<HTMLDivElement>(null);
  const space = useSize(box);
  const height = space.height - 2 * MARGIN - 4;
  const { placed, columns, depth } = layOutTree(
    parts,
    root,
    space.width / COLUMN.least,
    Math.floor(height / ROW.least),
  );
  const column = Math.max(COLUMN.least, Math.min(COLUMN.most, Math.floor(space.width / columns)));
  const row = Math.max(ROW.least, Math.min(ROW.most, height / depth));
  // A tree that is too wide scrolls, and its root stays where it starts in sight.
  const at = (part: PlacedPart): [number, number] => [
    Math.min(
      (part.column + 0.5) * column,
      part.depth === 0 && columns * column > space.width ? space.width / 2 : Infinity,
    ),
    MARGIN + part.depth * row,
  ];
  const selected = selection.value?.kind === 'edge' ? edges.indexOf(selection.value.key) : -1;

  function renderPart(item: PlacedPart): JSX.Element {
    const part = parts[item.index];
    const keys = edges.slice(part.firstEdge, part.endEdge);
    const [x, y] = at(item);
    return (
      <Mark
        key={item.index}
        x={x}
        y={y}
        label={describe(part)}
        chosen={selected >= part.firstEdge && selected < part.endEdge}
        edges={() => keys}
        onActivate={() => (part.type === 'edge' ? select({ kind: 'edge', key: keys[0] }) : onOpen(item.index))}
      >
        <Symbol
          part={part}
          folded={item.children.length === 0}
          built={keys.some((key) => pipesByEdge.value.has(key))}
        />
      </Mark>
    );
  }

  function renderBranches(parent: PlacedPart): JSX.Element[] {
    const [x, y] = at(parent);
    return parent.children.map((child) => (
      <Polyline
        key={child.index}
        kind="faint"
        points={[[x, y], [x, y + row / 2], [at(child)[0], y + row / 2], at(child)]}
      />
    ));
  }

  return (
    <div ref={box} class="scroll tree-box">
      <svg class="tree" width={columns * column} height={depth * row + 2 * MARGIN} role="group" aria-label="Tree">
        <g>{placed.flatMap(renderBranches)}</g>
        <g>{placed.map(renderPart)}</g>
      </svg>
    </div>
  );
}
