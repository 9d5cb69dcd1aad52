import { solveDesign } from '@pbnd/design-solvers';
import { readGraphJson } from '@pbnd/network-files';
import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { eventually, PAGE, useBrowser } from './browser.js';
import { diamond, exampleFiles, WATER_TABLES } from './samples.js';
import { MODEL_LINK, PLAN_LINK } from './version-1-links.js';

const visit = useBrowser();
const errorShown = (user) => user.page.locator('.notice.error').innerText();

it('imports a study with its tables, and exports it in every format', async () => {
  const user = await visit();
  const files = Object.entries(exampleFiles(...WATER_TABLES, 'water.study.json'));
  await user.choose(...files.map(([name, text]) => ({ name, mimeType: 'text/plain', buffer: Buffer.from(text) })));
  await user.titled('A gravity main');

  const report = JSON.parse(await user.download('JSON'));
  expect(Math.round(report.cost)).toBe(await user.cost());
  expect((await user.download('CSV')).trim().split('\n')).toHaveLength(report.pipes.length + 1);
  const { features } = JSON.parse(await user.download('GeoJSON'));
  expect(features.filter(({ geometry }) => geometry.type === 'LineString')).toHaveLength(report.pipes.length);
  expect(await user.download('SVG')).toMatch(/<svg[^]*Town Tank/);
  expect(await user.download('EPANET')).toContain('[PIPES]');
  expect(solveDesign(readGraphJson(await user.download('Instance'))).cost).toBeCloseTo(report.cost, 3);

  const saved = await user.download('Project');
  await user.example('Knapsack');
  await user.drop({ 'saved.json': saved });
  await user.titled('A gravity main');
  expect(await user.cost()).toBe(Math.round(report.cost));
});

it('names the fault in a bad file and keeps the work', async () => {
  const user = await visit();
  await user.drop({ 'edges.csv': 'from,to,fixedCost\na,b,1\nb,c,dear\n' });
  await eventually(() => errorShown(user)).toMatch(/edges\.csv, line 3.*fixedCost.*"dear"/);
  await user.drop({ 'cut.json': '{"nodes": [' });
  await eventually(() => errorShown(user)).toContain('cut.json, line 1: broken JSON');
  await user.titled('Diamond');
  expect(await user.cost()).toBe(14);
});

it('keeps the work of each tab over a reload, and the latest for a new visit', async () => {
  const user = await visit();
  await user.enter('Demand', '3');
  await user.stored();
  const other = await visit({ beside: user, address: PAGE.href });
  await other.titled('Diamond');
  await other.example('Knapsack');
  await user.page.reload();
  await user.titled('Diamond');
  expect(await user.cost()).toBe(28);
});

it('makes projects of the work that version 1 kept in the browser and in the tab', async () => {
  const user = await visit();
  const released = (name) =>
    JSON.parse(readFileSync(new URL(`../../../test/released/files/${name}.work.json`, import.meta.url), 'utf8'));
  await user.page.evaluate(
    ([ofBrowser, ofTab]) => {
      history.replaceState(ofTab, '');
      indexedDB.open('keyval-store').onsuccess = ({ target: { result } }) =>
        result.transaction('keyval', 'readwrite').objectStore('keyval').put(ofBrowser, 'pbnd-playground-work');
    },
    [released('partition'), released('water')],
  );
  await user.stored();
  for (let visits = 0; visits < 2; visits++) {
    await user.page.reload();
    await user.titled('A gravity main');
    expect(await user.cost()).toBe(20_384_070);
  }
  await user.button('Projects').click();
  await eventually(() => user.page.locator('.project-row strong').allInnerTexts()).toEqual([
    'A gravity main to the town tank',
    'Partition',
    'Diamond',
  ]);
});

it('opens links of version 1, and explains a later or damaged one', async () => {
  const user = await visit();
  await user.titled('Diamond');
  expect(await user.cost()).toBe(14);
  await user.page.goto(PAGE.href + PLAN_LINK);
  await user.titled('One pipe');
  expect(await user.cost()).toBe(200);

  await user.page.goto(PAGE.href + MODEL_LINK.replace('#v1', '#v3'));
  await eventually(() => errorShown(user)).toContain('format version 3');
  await user.page.goto(PAGE.href + MODEL_LINK.slice(0, -30));
  await eventually(() => errorShown(user)).toContain('damaged or cut short');
  await user.titled('One pipe');
});

it('shows a name that looks like markup as text', async () => {
  const name = '<img src=x onerror=alert(1)>';
  const user = await visit();
  await user.drop({ 'markup.json': JSON.stringify(diamond({ north: name, name })) });
  await user.titled(name);
  await user.tab('Materials');
  await user.button(`s → ${name}`).click();
  await user.page.getByRole('heading', { level: 2, name: `s – ${name}` }).waitFor();
  for (const tab of ['Profile', 'Tree', 'Nodes']) {
    await user.tab(tab);
    await eventually(() => user.page.locator('#view').textContent()).toContain(name);
    expect(await user.page.locator('img').count()).toBe(0);
  }
  for (const kind of ['SVG', 'HTML']) {
    const text = await user.download(kind);
    expect(text).toContain('img src=x');
    expect(text).not.toContain('<img');
  }
  await user.button('Projects').click();
  await eventually(() => user.page.locator('.project-row').first().innerText()).toContain(name);
  expect(await user.page.locator('img').count()).toBe(0);
});
