import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

const packages = fileURLToPath(new URL('packages', import.meta.url));

export default defineConfig({
  resolve: { alias: [{ find: /^@pbnd\/([a-z-]+)$/, replacement: `${packages}/$1/src/index.ts` }] },
  test: {
    maxWorkers: '100%',
    // Libraries keep no global state, so a worker loads and compiles them once for all its files.
    isolate: false,
    testTimeout: 120_000,
    hookTimeout: 120_000,
    projects: [
      {
        extends: true,
        test: {
          name: 'unit',
          include: ['{packages,apps}/*/test/**/*.test.ts', 'test/*.test.ts'],
          exclude: ['**/*.shared.test.ts', '**/*.browser.test.ts'],
          setupFiles: ['test/seed.ts'],
        },
      },
      { extends: true, test: { name: 'shared', include: ['{packages,apps}/*/test/**/*.shared.test.ts'] } },
      { extends: true, test: { name: 'browser', include: ['apps/*/test/**/*.browser.test.ts'] } },
      { extends: true, test: { name: 'install', include: ['test/install/*.test.ts'] } },
    ],
  },
});
