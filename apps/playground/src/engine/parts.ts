// The two halves of loading a script that `lazy-parts.ts` has built.
import { InputError } from '@pbnd/graph';
import type { PartMessage } from './messages.js';

const sources = new Map<string, Promise<PartMessage>>();

/** In the page: the answer to a worker's request. */
export function fetchPart(part: string): Promise<PartMessage> {
  const message =
    sources.get(part) ??
    new Promise<PartMessage>((resolve) => {
      const script: HTMLScriptElement & { body?: () => unknown } = document.createElement('script');
      script.onload = script.onerror = (): void => {
        if (script.body === undefined) sources.delete(part);
        resolve({ part, source: script.body?.toString() });
        script.remove();
      };
      script.src = `parts/${part}.js`;
      document.head.append(script);
    });
  sources.set(part, message);
  return message;
}

const modules = new Map<string, Promise<unknown>>();

function evaluate(source: string): unknown {
  const scope = globalThis as unknown as { importScripts: (address: string) => void; loadedPart?: unknown };
  const address = URL.createObjectURL(new Blob([`self.loadedPart=(${source})()`], { type: 'text/javascript' }));
  scope.importScripts(address);
  URL.revokeObjectURL(address);
  return scope.loadedPart;
}

async function requestPart(part: string): Promise<unknown> {
  const listening = new AbortController();
  const { source } = await new Promise<PartMessage>((resolve) => {
    const listen = ({ data }: MessageEvent<Partial<PartMessage>>): void => {
      if (data.part === part) resolve({ ...data, part });
    };
    addEventListener('message', listen, { signal: listening.signal });
    postMessage({ part });
  });
  listening.abort();
  if (source !== undefined) return evaluate(source);
  modules.delete(part);
  throw new InputError(`the page's file parts/${part}.js could not be loaded; check the connection`);
}

/** In a worker: what the build puts in the place of `import()`. */
export function importPart(part: string): Promise<unknown> {
  const module = modules.get(part) ?? requestPart(part);
  modules.set(part, module);
  return module;
}
