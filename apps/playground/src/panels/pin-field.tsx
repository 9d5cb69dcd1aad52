import type { JSX } from 'preact';
import { survey } from '../state/surveying.js';
import { NETWORK_SHEETS } from '../tables/network-sheets.js';
import { SelectField } from '../ui/select-field.js';
import type { SurveyEdge } from '../work/survey.js';

const PIN = 'size ';

/** Takes the choice for one corridor from the solver: a size, what is there, or nothing. */
export function PinField({ edge }: { readonly edge: SurveyEdge }): JSX.Element {
  const sheet = NETWORK_SHEETS.edge.value;
  const [size, action] = ['size', 'action'].map((id) => sheet.text(edge, { id, title: '' }));
  const sizes = edge.takesSizes ? (survey.value.prices?.labels ?? []) : [];
  const value = size ? PIN + size : action;
  const options = {
    '': 'Free',
    ...Object.fromEntries(sizes.map((label) => [PIN + label, `Pinned to ${label}`])),
    ...((edge.cells.existing !== undefined || !edge.takesSizes) && { keep: 'Kept as it is' }),
    omit: 'Forbidden',
  };
  function choose(next: string): void {
    const isPin = next.startsWith(PIN);
    sheet.write([{ key: edge.key, cells: { size: isPin ? next.slice(PIN.length) : '', action: isPin ? '' : next } }]);
  }
  const all = value in options ? options : { ...options, [value]: value };
  return <SelectField<string> label="Build" value={value} options={all} onChange={choose} />;
}
