import { chromium } from 'playwright-core';
import { build, preview } from 'vite';
import { expect, onTestFinished, test } from 'vitest';
import { folderWith } from '../../cli/test/run-cli.js';
import config from '../vite.config.js';
import { findChromium, FLAGS } from './browser.js';

/** A page whose title becomes the status of a looped question, solved in a worker. */
function pageFolder() {
  return folderWith({
    'index.html': '<script type="module" src="./main.js"></script>',
    'main.js': `import Solver from './worker.js?worker';
      new Solver().onmessage = ({ data }) => (document.title = data);`,
    'worker.js': `import { randomNetwork } from '@pbnd/instances';
      import { designNetwork } from '@pbnd/network-design';
      let loads = 0;
      for (const name of ['instantiate', 'instantiateStreaming']) {
        const original = WebAssembly[name];
        WebAssembly[name] = (...values) => (loads++, original(...values));
      }
      const solve = async (family) => {
        const { status } = await designNetwork(randomNetwork(family, { edges: 10 }), { epsilon: 0 });
        return status + ' ' + loads;
      };
      solve('water-tree').then(async (tree) => [tree, await solve('power-expansion')].join()).then(postMessage, (error) => postMessage(String(error)));`,
  });
}

async function titleOf(url) {
  const browser = await chromium.launch({ executablePath: findChromium(), args: FLAGS });
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  await page.goto(url);
  await page.waitForFunction(() => document.title !== '');
  return page.title();
}

test("with Vite's own settings, HiGHS finds its file", async () => {
  const settings = { root: pageFolder(), configFile: false, logLevel: 'error', resolve: config.resolve };
  await build(settings);
  const server = await preview({ ...settings, preview: { host: '127.0.0.1', port: 0 } });
  onTestFinished(() => server.close());
  expect(await titleOf(server.resolvedUrls.local[0])).toBe('optimal 0,optimal 1');
});
