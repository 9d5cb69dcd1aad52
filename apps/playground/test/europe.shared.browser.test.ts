import { existsSync } from 'node:fs';
import { expect, it } from 'vitest';
import { sharedPath, sharedText } from '../../../test/shared-data.js';
import { useBrowser } from './browser.js';

const FILE = 'bench/general-europe-munich-r2.json';
const visit = useBrowser();

it.skipIf(!existsSync(sharedPath(FILE)))('can be used while it solves the European network', async () => {
  const user = await visit();
  await user.drop({ 'europe.json': sharedText(FILE) });
  await user.page.getByRole('heading', { level: 1, name: 'general-europe-munich-r2' }).waitFor();
  await user.result.locator('.cost').waitFor();
  // As it is, the instance may be solved before the page has been tried.
  await user.enter('Demand', '400');
  await user.enter('Gap ε (%)', '0');
  await user.result.getByText(/^[\d.]+ s$/).waitFor();

  await user.tab('Network');
  await user.page.getByLabel(/^Search [\d,]+ nodes/).fill('LKD_N_200');
  await user.button('LKD_N_200').click();
  expect(await user.field('Selection').innerText()).toMatch(/Potential\s+[\d,]+/);
  expect(await user.status()).toBe('Solving…');
  await user.button('Stop').click();
  expect(await user.status()).toBe('Stopped');
  expect(await user.cost()).toBeGreaterThan(0);
});
