import type { Corridor } from '@pbnd/planning';
import type { JSX } from 'preact';
import { edit } from '../state/history.js';
import { NumberField } from '../ui/number-field.js';
import { changeEdge } from '../work/edits.js';
import type { NetworkEdge, PlanTerms } from '../work/work.js';

interface CorridorEditorProps {
  readonly edge: NetworkEdge;
  readonly terms: PlanTerms;
}

export function CorridorEditor({ edge, terms }: CorridorEditorProps): JSX.Element {
  const { length, costFactor, existing } = edge.attributes as Partial<Corridor>;
  const change = (fields: Partial<Corridor>): void => edit((work) => changeEdge(work, edge.key, fields));
  const isShort = terms.lengthUnit === 'm' || terms.lengthUnit === 'ft';
  const isLine = terms.settings.medium === 'dc';
  return (
    <>
      <NumberField
        label="Length"
        unit={isShort ? 'm' : 'km'}
        scale={isShort ? 1 : 1000}
        rule="nonNegative"
        value={length}
        onCommit={(metres) => change({ length: metres })}
      />
      <NumberField
        label="Cost factor"
        rule="nonNegative"
        placeholder="1"
        value={costFactor}
        onCommit={(factor) => change({ costFactor: factor })}
        onClear={() => change({ costFactor: undefined })}
      />
      <NumberField
        label={isLine ? 'Existing line' : 'Existing pipe'}
        unit={isLine ? 'mm²' : 'mm'}
        scale={isLine ? 1e-6 : 1e-3}
        rule="positive"
        placeholder="none"
        value={existing?.size}
        onCommit={(size) => change({ existing: { ...existing, size } })}
        onClear={() => change({ existing: undefined })}
      />
    </>
  );
}
