import { build, type Plugin, type Rolldown } from 'vite';
import { inlineHighs } from './inline-highs.js';

/** The file in `parts/` for each module that few questions need. */
const PARTS = new Map([
  ['highs', 'highs'],
  ['epanet-js', 'epanet'],
  ['shpjs', 'shapefile'],
  ['proj4', 'projections'],
  ['world-atlas/countries-50m.json?raw', 'atlas'],
]);

async function bundle(entry: string): Promise<string> {
  const [{ output }] = (await build({
    configFile: false,
    logLevel: 'error',
    plugins: [inlineHighs()],
    build: {
      write: false,
      lib: { entry, name: 'part', formats: ['iife'] },
      rolldownOptions: {
        checks: { bundlerTimings: false },
        input: entry,
        output: { exports: 'named' },
        transform: { define: { 'import.meta': '{}' } },
      },
    },
  })) as Rolldown.RolldownOutput[];
  return output[0].code;
}

/**
 * A page that opens from file:// can load nothing but script tags, and its workers nothing at all. So each of these
 * modules becomes a script, which the page loads and hands on when a worker asks: see `src/engine/parts.ts`.
 */
export function lazyParts(): { readonly asker: () => Plugin; readonly writer: Plugin } {
  const entries = new Map<string, string>();
  const asker = (): Plugin => ({
    name: 'ask-for-parts',
    enforce: 'pre',
    apply: 'build',
    async transform(code, id) {
      let changed = code;
      for (const [specifier, name] of PARTS) {
        const call = `import('${specifier}')`;
        if (!code.includes(call)) continue;
        entries.set(name, (await this.resolve(specifier, id))?.id ?? this.error(`${specifier} is not installed`));
        changed = changed.replaceAll(call, `(globalThis as any).importPart('${name}')`);
      }
      return changed === code ? undefined : { code: changed, map: null };
    },
  });
  const writer: Plugin = {
    name: 'write-parts',
    apply: 'build',
    async generateBundle() {
      for (const [name, entry] of entries) {
        const source = `document.currentScript.body=function(){${await bundle(entry)}\nreturn part};`;
        this.emitFile({ type: 'asset', fileName: `parts/${name}.js`, source });
      }
    },
  };
  return { asker, writer };
}
