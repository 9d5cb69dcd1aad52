import type { JSX } from 'preact';
import { inspect } from '../state/actions.js';
import { edit, work } from '../state/history.js';
import { chooseFiles } from '../state/opening.js';
import { view } from '../state/selection.js';
import { survey } from '../state/surveying.js';
import { asSentence } from '../ui/format.js';
import { changeQuestion } from '../work/settings.js';
import type { Fault } from '../work/survey.js';
import type { Item } from '../work/work.js';

function wording({ message, place, facts }: Fault): string | undefined {
  if (facts?.fault !== 'missing-value') return asSentence(message);
  // The field itself asks.
  if (place.field !== 'corridors') return undefined;
  return work.value.kind === 'study' && work.value.study.nodes !== undefined
    ? 'A table of nodes needs a file of corridors. Drop one, or paste the rows into Sites.'
    : 'Place sites and join them with corridors, on the map or in the tables, or drop the file of a network.';
}

/** Why there is no answer, and the ways on. */
export function FaultNote({ fault }: { readonly fault: Fault }): JSX.Element | null {
  const { node, edge, field } = fault.place;
  const [current, text, { nodes }] = [work.value, wording(fault), survey.value];
  const item: Item | undefined = node ? { kind: 'node', key: node } : edge ? { kind: 'edge', key: edge } : undefined;
  const lacksLoads = !nodes.some(({ supplies }) => supplies) || !nodes.some(({ cells }) => Number(cells.demand) > 0);
  const button = (label: string, onClick: () => void): JSX.Element => (
    <button type="button" onClick={onClick}>
      {label}
    </button>
  );
  const asksLoads =
    current.kind === 'study' && !current.pair && survey.value.edges.length > 0 && lacksLoads && survey.value.units;
  if (text === undefined && !asksLoads) return null;
  return (
    <div class="stack">
      <p role="alert">{text ?? 'The network needs a supply and a demand.'}</p>
      <div class="button-row wrapping">
        {item && button('Show it', () => inspect(item))}
        {field?.startsWith('catalogue') && button('Show the prices', () => (view.value = 'prices'))}
        {asksLoads && (
          <>
            {button('Enter supplies and demands', () => (view.value = 'nodes'))}
            {current.study.corridors !== undefined && button('Add a table of nodes', chooseFiles)}
            {button('Design for one source and one sink', () => edit(() => changeQuestion(current, true)))}
          </>
        )}
      </div>
    </div>
  );
}
