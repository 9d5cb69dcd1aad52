import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { openFiles } from '../state/opening.js';

const holdsFiles = (event: DragEvent): boolean => event.dataTransfer?.types.includes('Files') ?? false;

/** Makes the whole page a place to drop files. */
export function DropZone(): JSX.Element | null {
  const [isOver, setOver] = useState(false);
  useEffect(() => {
    const listening = new AbortController();
    function listen(name: 'dragover' | 'dragleave' | 'drop', handle: (event: DragEvent) => void): void {
      const listener = (event: DragEvent): void => {
        if (!holdsFiles(event)) return;
        event.preventDefault();
        handle(event);
      };
      addEventListener(name, listener, { signal: listening.signal });
    }
    listen('dragover', () => setOver(true));
    listen('dragleave', (event) => setOver(event.relatedTarget !== null));
    listen('drop', (event) => {
      setOver(false);
      void openFiles([...(event.dataTransfer?.files ?? [])]);
    });
    return () => listening.abort();
  }, []);
  if (!isOver) return null;
  return (
    <div class="drop-zone">
      <h2>Drop to open</h2>
      <p>
        An EPANET model, tables, a map, a study or an instance; several at once, or more later. Files stay in this
        browser.
      </p>
    </div>
  );
}
