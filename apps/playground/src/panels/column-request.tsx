import type { JSX } from 'preact';
import { set } from '../state/actions.js';
import { SelectField } from '../ui/select-field.js';
import { TextField } from '../ui/text-field.js';
import type { Fault } from '../work/survey.js';
import type { StudyWork } from '../work/work.js';

/** Asks for the column or the unit that a table leaves in doubt. */
export function ColumnRequest({
  fault,
  work,
}: {
  readonly fault: Fault;
  readonly work: StudyWork;
}): JSX.Element | null {
  const { facts } = fault;
  if (facts === undefined || !('role' in facts)) return null;
  const name = (column: string): void => set({ columns: { ...work.study.columns, [facts.role]: column } });
  if (facts.fault === 'missing-unit') {
    const label = `Unit of “${facts.column}”`;
    return (
      <TextField
        label={label}
        value=""
        request=""
        placeholder={`such as ${facts.example}`}
        onCommit={(unit) => name(`${facts.column}:${unit}`)}
      />
    );
  }
  const options = Object.fromEntries([['', 'choose…'], ...facts.columns.map((column) => [column, column])]) as Record<
    string,
    string
  >;
  return <SelectField<string> label={`Column for “${facts.role}”`} value="" options={options} onChange={name} />;
}
