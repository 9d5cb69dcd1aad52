import { presentReport } from '@pbnd/reports';
import type { JSX } from 'preact';
import { colouring } from '../state/selection.js';
import { chosenLoading, report } from '../state/shown.js';
import { Segments } from '../ui/segments.js';
import { coloursBy, scales } from './scene.js';

/** What the map shows of the design: which loading, and what its colours mean. */
export function MapSwitches(): JSX.Element | null {
  const shown = report.value;
  if (shown === undefined || scales.value === undefined) return null;
  const loadings = shown.loadings?.filter(({ state }) => state) ?? [];
  const level = presentReport(shown).title(scales.value.levelFigure);
  return (
    <div class="map-switches">
      <div class="card">
        <Segments
          label="Colour by"
          value={coloursBy.value}
          options={{ level, size: 'Size' }}
          onChange={(value) => (colouring.value = value)}
        />
      </div>
      {loadings.length > 1 && (
        <label class="card loading">
          <span class="muted wide-only">Loading</span>
          <select
            aria-label="Loading"
            value={shown.loading}
            onChange={(event) => (chosenLoading.value = event.currentTarget.value)}
          >
            {loadings.map(({ name }) => (
              <option key={name} value={name}>
                {name}
              </option>
            ))}
          </select>
        </label>
      )}
    </div>
  );
}
