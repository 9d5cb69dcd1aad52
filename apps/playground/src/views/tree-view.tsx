import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { FlatTree } from '../engine/tree.js';
import { answer } from '../state/solving.js';
import { survey } from '../state/surveying.js';
import { asSentence, formatCount } from '../ui/format.js';
import { Empty, NoDesign } from './empty.js';
import { clearSpotlight, pointingAt } from './pointing.js';
import { TreeDiagram } from './tree-diagram.js';
import { MOST_CHILDREN } from './tree-layout.js';
import { useTask } from './use-task.js';

function verdict({ parts }: FlatTree): string {
  const { type, children } = parts[parts.length - 1];
  if (type !== 'mesh') {
    return 'This network is series-parallel. Resistances add in series (S) and conductances in parallel (P), so designs can be put together from the edges up.';
  }
  return `This network is not series-parallel: merging what lies in series (S) and in parallel (P) leaves a mesh (M) of ${formatCount(children.length, 'part')}.`;
}

export function TreeView(): JSX.Element {
  const report = answer.value?.report;
  return report ? <Decomposition source={report.source} sink={report.sink} /> : <NoDesign />;
}

function Decomposition({ source, sink }: Readonly<Record<'source' | 'sink', string>>): JSX.Element {
  const usable = survey.value.edges.filter(({ cells }) => cells.action !== 'omit');
  const links = usable.map((edge) => ({ key: edge.key, source: edge.source, target: edge.target }));
  const { output: tree, error } = useTask('tree', { links, source, sink }, [JSON.stringify(links), source, sink]);
  const [opened, setOpened] = useState<{ tree?: FlatTree; trail: readonly number[] }>({ trail: [] });
  if (tree === undefined) return <Empty>{error === undefined ? 'Taking the network apart…' : asSentence(error)}</Empty>;
  if (tree.parts.length === 0) return <Empty>No route leads from the source to the sink, so there is no tree.</Empty>;

  const trail = opened.tree === tree ? opened.trail : [];
  const root = trail.at(-1) ?? tree.parts.length - 1;
  function go(next: readonly number[]): void {
    clearSpotlight();
    setOpened({ tree, trail: next });
  }
  return (
    <div class="figure">
      <TreeDiagram tree={tree} root={root} onOpen={(part) => part !== root && go([...trail, part])} />
      <aside class="stack">
        <p>{verdict(tree)}</p>
        <p>Filled parts are built. Point at one to find it on the map; click to open it.</p>
        {tree.parts[root].children.length > MOST_CHILDREN && <p>The first {MOST_CHILDREN} parts are shown.</p>}
        {tree.unusedEdges.length > 0 && (
          <p tabIndex={0} {...pointingAt(() => tree.unusedEdges)}>
            Set aside, as on no route from source to sink: {formatCount(tree.unusedEdges.length, 'edge')}.
          </p>
        )}
        {trail.length > 0 && (
          <button type="button" onClick={() => go(trail.slice(0, -1))}>
            Back up the tree
          </button>
        )}
      </aside>
    </div>
  );
}
