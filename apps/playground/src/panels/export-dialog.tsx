import type { JSX } from 'preact';
import type { ExportKind } from '../engine/write.js';
import { readBasemap } from '../map/basemap.js';
import { work } from '../state/history.js';
import { showError } from '../state/notices.js';
import { runErrand } from '../state/opening.js';
import { currentAnswer } from '../state/solving.js';
import { Dialog } from '../ui/dialog.js';

interface Choice {
  readonly kind: ExportKind;
  readonly name: string;
  readonly description: string;
}

const RESULTS: readonly Choice[] = [
  { kind: 'json', name: 'JSON', description: 'The whole result, for programs' },
  { kind: 'csv', name: 'CSV', description: 'What to build, for a spreadsheet' },
  { kind: 'geojson', name: 'GeoJSON', description: 'The design as a GIS layer' },
  { kind: 'svg', name: 'SVG', description: 'The map, for a document' },
  { kind: 'html', name: 'HTML', description: 'A report in one file' },
];
const EPANET: Choice = { kind: 'inp', name: 'EPANET', description: 'The design as an .inp model' };
const QUESTIONS: readonly Choice[] = [
  { kind: 'work', name: 'Work', description: 'To open here again, or to pass on' },
  { kind: 'instance', name: 'Instance', description: 'For pbnd solve and solveDesign' },
];

async function download(kind: ExportKind): Promise<void> {
  try {
    const basemap = work.value.geographic && (kind === 'svg' || kind === 'html') ? readBasemap() : undefined;
    const input = { kind, work: work.value, result: currentAnswer.value?.result, basemap };
    const { name, text } = await runErrand('Writing the file', 'write', input);
    const address = URL.createObjectURL(new Blob([text], { type: 'application/octet-stream' }));
    Object.assign(document.createElement('a'), { href: address, download: name }).click();
    setTimeout(() => URL.revokeObjectURL(address), 60_000);
  } catch (error) {
    showError('The file could not be written.', error);
  }
}

export function ExportDialog({ onClose }: { readonly onClose: () => void }): JSX.Element {
  const report = currentAnswer.value?.report;
  const hasDesign = report?.cost !== undefined;
  const cards = (choices: readonly Choice[], disabled: boolean): JSX.Element => (
    <div class="cards">
      {choices.map(({ kind, name, description }) => (
        <button key={kind} type="button" disabled={disabled} onClick={() => void download(kind).then(onClose)}>
          <strong>{name}</strong> <span>{description}</span>
        </button>
      ))}
    </div>
  );
  return (
    <Dialog title="Export" onClose={onClose}>
      <h3>The result{!hasDesign && ' (there is no design yet)'}</h3>
      {cards(report?.medium === 'water' ? [...RESULTS, EPANET] : RESULTS, !hasDesign)}
      <h3>The question</h3>
      {cards(QUESTIONS, false)}
    </Dialog>
  );
}
