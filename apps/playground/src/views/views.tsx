import type { JSX } from 'preact';
import { useEffect } from 'preact/hooks';
import type { ViewName } from '../gallery/examples.js';
import { sheet, work } from '../state/history.js';
import { view } from '../state/selection.js';
import { isStale } from '../state/solving.js';
import { survey } from '../state/surveying.js';
import { NETWORK_SHEETS } from '../tables/network-sheets.js';
import { priceSheet } from '../tables/price-sheet.js';
import { SheetView } from '../tables/sheet-view.js';
import { IconButton } from '../ui/icon.js';
import { isWhole, type Item } from '../work/work.js';
import { BillView, LimitsView } from './bill-view.js';
import { Empty } from './empty.js';
import { FrontierView } from './frontier-view.js';
import { PathsView } from './paths-view.js';
import { clearSpotlight } from './pointing.js';
import { ProfileView } from './profile-view.js';
import { TreeView } from './tree-view.js';

const lacksMedium = (): boolean => work.value.kind === 'study' && work.value.study.medium === undefined;
const NO_MEDIUM = <Empty>Choose first what the network carries, which gives the tables their units.</Empty>;

const networkView = (kind: Item['kind']) => (): JSX.Element =>
  lacksMedium() ? NO_MEDIUM : <SheetView sheet={NETWORK_SHEETS[kind].value} />;

function PricesView(): JSX.Element {
  const remark = survey.value.prices?.illustrative
    ? 'These prices are only an illustration. Paste or drop your own.'
    : undefined;
  return lacksMedium() ? NO_MEDIUM : <SheetView sheet={priceSheet.value}>{remark}</SheetView>;
}

const VIEWS: Readonly<Record<ViewName, () => JSX.Element>> = {
  nodes: networkView('node'),
  edges: networkView('edge'),
  prices: PricesView,
  bill: BillView,
  limits: LimitsView,
  profile: ProfileView,
  frontier: FrontierView,
  tree: TreeView,
  paths: PathsView,
};
const OF_DESIGN: readonly ViewName[] = ['bill', 'limits', 'profile'];

function tabsOf(): [ViewName, string][] {
  const [isStudy, whole] = [work.value.kind === 'study', isWhole(work.value)];
  const labels: Record<ViewName, string | false> = {
    nodes: isStudy ? 'Sites' : 'Nodes',
    edges: isStudy ? 'Corridors' : 'Edges',
    prices: isStudy && !survey.value.isGrid && 'Prices',
    bill: 'Materials',
    limits: isStudy && 'Limits',
    profile: 'Profile',
    frontier: 'Frontier',
    tree: !whole && 'Tree',
    paths: !whole && 'Paths',
  };
  return Object.entries(labels).filter((entry): entry is [ViewName, string] => entry[1] !== false);
}

/** The tables and charts, in a drawer under the map. */
export function Views(): JSX.Element {
  const tabs = tabsOf();
  const at = tabs.findIndex(([name]) => name === view.value);
  const open = at < 0 ? undefined : tabs[at][0];
  const View = open && VIEWS[open];
  useEffect(() => clearSpotlight, [View]);

  function moveBetweenTabs(event: KeyboardEvent): void {
    const targets: Partial<Record<string, number>> = {
      ArrowLeft: Math.max(0, at) - 1,
      ArrowRight: at + 1,
      Home: 0,
      End: -1,
    };
    const target = targets[event.key];
    if (target === undefined) return;
    event.preventDefault();
    [view.value] = tabs[(target + tabs.length) % tabs.length];
    document.getElementById(`tab-${view.value}`)?.focus();
  }

  return (
    <section class="card views" aria-label="Views">
      <div class="tab-row">
        <div role="tablist" onKeyDown={moveBetweenTabs}>
          {tabs.map(([name, label], place) => (
            <button
              key={name}
              id={`tab-${name}`}
              type="button"
              role="tab"
              aria-selected={name === open}
              tabIndex={place === Math.max(0, at) ? 0 : -1}
              onClick={() => (view.value = name)}
            >
              {label}
            </button>
          ))}
        </div>
        {open && <IconButton icon="down" label="Close the drawer" onClick={() => (view.value = undefined)} />}
      </div>
      {View && (
        <div
          id="view"
          role="tabpanel"
          aria-labelledby={`tab-${open}`}
          class={isStale.value && OF_DESIGN.includes(open) ? 'stale' : ''}
        >
          <View key={sheet.value} />
        </div>
      )}
    </section>
  );
}
