import type { JSX } from 'preact';
import { useEffect } from 'preact/hooks';
import { MapView } from './map/map-view.js';
import { DropZone } from './panels/drop-zone.js';
import { Header } from './panels/header.js';
import { Inspector } from './panels/inspector.js';
import { NoticeBar } from './panels/notice-bar.js';
import { ResultPanel } from './panels/result-panel.js';
import { SettingsPanel } from './settings/settings-panel.js';
import { sheet, work } from './state/history.js';
import { Views } from './views/views.js';

function Introduction(): JSX.Element {
  const { title, note } = work.value;
  useEffect(() => {
    document.title = `${title} · pbnd playground`;
  }, [title]);
  return (
    <div class="introduction">
      <h1>{title}</h1>
      {note !== undefined && <p>{note}</p>}
    </div>
  );
}

export function App(): JSX.Element {
  return (
    <>
      <Header />
      <NoticeBar />
      {sheet.value > 0 && (
        <main>
          <Introduction />
          <SettingsPanel key={`settings ${sheet.value}`} />
          <MapView />
          <div class="side">
            <ResultPanel />
            <Inspector />
          </div>
          <Views />
        </main>
      )}
      <DropZone />
    </>
  );
}
