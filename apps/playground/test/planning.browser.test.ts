import { availableParallelism } from 'node:os';
import { expect, it } from 'vitest';
import { eventually, useBrowser } from './browser.js';
import { exampleFiles, HAMLET, PRICES, ROUTES, SITES } from './samples.js';

const visit = useBrowser();

async function visitHamlet(options) {
  const user = await visit(options);
  await user.drop({ ...HAMLET, ...PRICES });
  await user.titled('hamlet');
  await user.enter('Least pressure', '20');
  await eventually(user.status).toBe('Optimal');
  return user;
}

it('takes tables one by one, asks for what they lack, and keeps the prices through a change of medium', async () => {
  const user = await visit();
  await user.example('A DC link from Peterhead to Birmingham');
  await user.drop({ ...ROUTES, ...PRICES });
  await user.titled('routes');
  expect(await user.status()).toBe('Needs input');
  await user.button('Hydrogen').click();
  await user.button('Add a table of nodes').waitFor();
  await user.unfold('More settings');
  await user.field('Medium').selectOption('Water');
  await user.drop(SITES);
  await eventually(() => user.field('Files').innerText()).toMatch(/3 sites, 2 corridors[^]*3 sizes[^]*2 demands/);
  await user.enter('Least pressure', '20');
  await eventually(user.cost).toBe(25_000);

  await user.drop({ 'dear.csv': 'DN,Price (EUR/m)\n100,dear\n' });
  await eventually(() => user.page.locator('.notice.error').innerText()).toMatch(/dear\.csv, line 2/);
  expect([await user.status(), await user.cost()]).toEqual(['Optimal', 25_000]);
});

it('gives a reservoir no inlet of its own, and is not green beside a pressure below zero', async () => {
  const user = await visit();
  const ridge = HAMLET['hamlet.inp'].replace('mill 10', 'mill 59.9');
  await user.drop({ 'hamlet.inp': ridge, ...PRICES });
  await user.titled('hamlet');
  await user.unfold('More settings');
  await user.field('Design for').selectOption('pair');
  for (const [label, text] of Object.entries({ Source: 'lake', Sink: 'farm', Demand: '20', 'Outlet pressure': '10' }))
    await user.enter(label, text);
  await eventually(() => user.field('Inlet pressure').getAttribute('aria-required')).toBe('true');
  expect([await user.field('Inlet pressure').inputValue(), await user.status()]).toEqual(['', 'Needs input']);
  await user.enter('Inlet pressure', '0');
  await eventually(user.status).toBe('Pressure below zero');
  expect(await user.field('Legend').innerText()).toContain('Falls short');
});

it('pins and forbids a pipe, says what that costs, and shows where no design exists', async () => {
  const user = await visitHamlet();
  await user.tab('Corridors');
  await user.cell(1, 0).click();
  expect(await user.field('Selection').innerText()).toMatch(/mill – farm[^]*DN 50, new/);
  await user.page.getByRole('button', { name: /^farm: [\d.]+ m$/ }).waitFor();
  await user.field('Build').selectOption('Pinned to DN 200');
  await eventually(() => user.result.innerText()).toMatch(
    /45,000[^]*\+20,000 EUR \(\+80\.0 %\) against the design before; 1 corridor changed/,
  );

  await user.cell(0, 0).click();
  await user.field('Build').selectOption('Pinned to DN 50');
  await eventually(user.status).toBe('No design exists');
  expect(await user.field('Legend').innerText()).toContain('Falls short');
  await user.button('List what falls short').click();
  expect(await user.page.locator('#view').innerText()).toMatch(/Least pressure\s+(farm|mill)/);

  await user.field('Build').selectOption('Forbidden');
  await eventually(() => user.result.innerText()).toMatch(/Needs input[^]*"mill": has a demand, but no route/);
  for (let step = 0; step < 3; step++) await user.button('Undo').click();
  expect([await user.status(), await user.cost()]).toEqual(['Optimal', 25_000]);
  await user.button('Redo').click();
  expect(await user.cost()).toBe(45_000);
});

it('pastes from a spreadsheet, and marks a bad cell or field and the answer that no longer fits', async () => {
  const user = await visitHamlet();
  await user.tab('Prices');
  await user.cell(0, 1).click();
  await user.paste('12\r\n21\r\n');
  await eventually(user.cost).toBe(27_000);

  await user.tab('Sites');
  await user.cell(0, 0).click();
  await user.paste('Id\tDemand (m3/h)\nfarm\tlots\nmill\t18\n');
  await eventually(() => user.cell(1, 3).getAttribute('aria-invalid')).toBe('true');
  expect(await user.page.locator('.sheet-bar').innerText()).toContain('"lots" is not a number');
  expect(await user.cell(0, 3).innerText()).toBe('18 m3/h');
  await eventually(() => user.result.innerText()).toMatch(/Needs input[^]*27,000[^]*Out of date/);
  await user.button('Download').click();
  expect(await user.page.getByRole('button', { name: /^EPANET/ }).isDisabled()).toBe(true);
  await user.page.keyboard.press('Escape');
  await user.cell(1, 3).click();
  await user.page.keyboard.type('1\n');
  await eventually(user.status).toBe('Optimal');
  expect(await user.download('EPANET')).toMatch(/mill 10 5(\.0000\d+)? ; a comment/);

  await user.unfold('More settings');
  for (const [label, text, message] of [
    ['Least pressure', '20 kg', 'the unit "kg" is unknown'],
    ['Gap to prove (%)', '-1', 'at least 0'],
  ]) {
    const before = await user.field(label).inputValue();
    await user.enter(label, text);
    await user.page.locator('.field-error', { hasText: message }).waitFor();
    await eventually(() => user.result.innerText()).toMatch(/Needs input[^]*Out of date/);
    await user.enter(label, before);
    await eventually(user.status).toBe('Optimal');
  }
});

it('keeps each project with its last design, a stopped one too, over an example and a reload', async () => {
  const user = await visitHamlet();
  await user.drop(exampleFiles('town.study.json', 'town.inp', 'town-prices.csv'));
  await user.page.getByRole('heading', { level: 1, name: 'A looped town' }).waitFor();
  await user.unfold('More settings');
  await user.enter('Any one may fail', 'P9, P10, P11');
  await user.enter('Gap to prove (%)', '0');
  await user.page.getByRole('img', { name: /^Cost and bound over time/ }).waitFor();
  await user.page.locator('.figures:not(.stale)').waitFor();
  const live = await user.cost();
  await user.stop();
  const stopped = await user.cost();
  expect([await user.status(), stopped <= live]).toEqual(['Stopped', true]);

  await user.stored();
  await user.page.reload();
  await user.titled('A looped town');
  expect([await user.status(), await user.cost()]).toEqual(['Stopped', stopped]);
  await user.field('Loading').selectOption({ index: 0 });
  expect(JSON.parse(await user.download('JSON'))).toMatchObject({ status: 'stopped', cost: stopped });
  expect(await user.download('nodes.csv')).toContain('Hospital');

  await user.example('Knapsack');
  await user.page.reload();
  await user.titled('Knapsack');
  await user.button('Projects').click();
  await eventually(() => user.page.locator('.project-row strong').allInnerTexts()).toEqual([
    expect.stringMatching(/^A looped town/),
    'hamlet',
    'Diamond',
  ]);
  await user.page.getByRole('button', { name: /^hamlet 25,000 EUR/ }).click();
  await user.titled('hamlet');
  expect(await user.cost()).toBe(25_000);
});

it('makes a copy, and overwrites nothing, when two tabs change one project', async () => {
  const user = await visitHamlet();
  await user.stored();
  const other = await visit({ beside: user, address: user.page.url() });
  await other.enter('Least pressure', '25');
  await other.stored();
  await user.enter('Least pressure', '30');
  await user.page.getByText('so this is now a copy').waitFor();
  await user.stored();
  for (const [tab, pressure] of [
    [user, '30 m'],
    [other, '25 m'],
  ]) {
    await tab.page.reload();
    expect(await tab.field('Least pressure').inputValue()).toBe(pressure);
  }
});

it.skipIf(availableParallelism() < 2)('gives a long search a second worker, and ends that with it', async () => {
  const user = await visit();
  await user.drop(exampleFiles('town.study.json', 'town.inp', 'town-prices.csv'));
  await user.page.getByRole('heading', { level: 1, name: 'A looped town' }).waitFor();
  await user.unfold('More settings');
  await user.enter('Any one may fail', 'P9, P10, P11');
  await user.enter('Gap to prove (%)', '0');
  await user.page.locator('.figures:not(.stale)').waitFor();
  await eventually(() => user.page.locator('.remarks').allTextContents().then(String)).toMatch(/second job joined/);
  const workers = user.page.workers().length;
  await user.stop();
  await eventually(() => user.page.workers().length).toBe(workers - 1);
});
