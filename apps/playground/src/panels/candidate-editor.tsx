import type { Attributes, NumberRule } from '@pbnd/graph';
import type { JSX } from 'preact';
import { edit } from '../state/history.js';
import { NumberField } from '../ui/number-field.js';
import { RowList } from '../ui/row-list.js';
import { SelectField } from '../ui/select-field.js';
import { changeAttributes } from '../work/edits.js';
import type { InstanceEdge } from '../work/work.js';

const SIZINGS = { continuous: 'Any size', catalogue: 'From a list' };

const FIELDS: readonly (readonly [name: string, label: string, rule: NumberRule, absent: string])[] = [
  ['fixedCost', 'Fixed cost', 'nonNegative', '0'],
  ['variableCost', 'Cost per unit', 'nonNegative', '0'],
  ['maxConductance', 'Most conductance', 'nonNegativeOrInfinite', 'no limit'],
];

/** The edge at its largest size, as a catalogue of one. */
function toCatalogue({ fixedCost = 0, variableCost = 0, maxConductance }: Attributes): Attributes {
  const conductance = Number.isFinite(maxConductance) ? Number(maxConductance) : 1;
  const sizes = [{ conductance, cost: Number(fixedCost) + Number(variableCost) * conductance }];
  return { sizes, fixedCost: undefined, variableCost: undefined, maxConductance: undefined };
}

function toContinuous(sizes: readonly Attributes[]): Attributes {
  return { sizes: undefined, fixedCost: sizes.at(-1)?.cost ?? 0, maxConductance: sizes.at(-1)?.conductance };
}

export function CandidateEditor({ edge }: { readonly edge: InstanceEdge }): JSX.Element {
  const { attributes } = edge;
  const sizes = Array.isArray(attributes.sizes)
    ? attributes.sizes.map((size) => Object(size) as Attributes)
    : undefined;
  const change = (fields: Attributes): void => edit((work) => changeAttributes(work, edge.key, fields));
  return (
    <>
      <SelectField
        label="Sizing"
        value={sizes ? 'catalogue' : 'continuous'}
        options={SIZINGS}
        onChange={() => change(sizes ? toContinuous(sizes) : toCatalogue(attributes))}
      />
      {sizes ? (
        <RowList headings={['Conductance', 'Cost']} rows={sizes} onChange={(rows) => change({ sizes: rows })}>
          {(size, changeSize, number) => (
            <>
              <NumberField
                bare
                label={`Conductance of size ${number}`}
                rule="nonNegativeOrInfinite"
                value={size.conductance}
                onCommit={(conductance) => changeSize({ conductance, label: undefined })}
              />
              <NumberField
                bare
                label={`Cost of size ${number}`}
                rule="nonNegative"
                value={size.cost}
                onCommit={(cost) => changeSize({ cost })}
              />
            </>
          )}
        </RowList>
      ) : (
        FIELDS.map(([name, label, rule, absent]) => (
          <NumberField
            key={name}
            label={label}
            rule={rule}
            placeholder={absent}
            value={attributes[name]}
            onCommit={(value) => change({ [name]: value })}
            onClear={() => change({ [name]: undefined })}
          />
        ))
      )}
    </>
  );
}
