import { setTimeout } from 'node:timers/promises';
import { expect, onTestFinished, test } from 'vitest';
import { watchSearch } from '../src/solving/watch-search.js';

test('Ctrl-C gives the best so far of a search that awaits', async () => {
  const before = process.listeners('SIGINT');
  const added = () => process.listeners('SIGINT').filter((listener) => !before.includes(listener));
  onTestFinished(() => added().forEach((listener) => process.off('SIGINT', listener)));
  async function search({ signal }) {
    let rounds = 0;
    while (!signal.aborted) {
      await setTimeout(1);
      if (++rounds === 3) added().forEach((listener) => listener('SIGINT'));
    }
    return rounds;
  }
  expect(await watchSearch(search, {})).toBe(3);
});
