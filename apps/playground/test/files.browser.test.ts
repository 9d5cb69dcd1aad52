import { solveDesign } from '@pbnd/design-solvers';
import { readGraphJson } from '@pbnd/network-files';
import { expect, it } from 'vitest';
import { eventually, PAGE, useBrowser, withoutWebGl } from './browser.js';
import { diamond, DIAMOND_FILE, exampleFiles, WATER_TABLES } from './samples.js';
import { MODEL_LINK, PLAN_LINK } from './version-1-links.js';

const visit = useBrowser();
const prepare = withoutWebGl;
const errorShown = (user) => user.page.locator('.notice.error').innerText();

it('imports a study with its tables, and exports it in every format', async () => {
  const user = await visit({ prepare });
  const files = Object.entries(exampleFiles(...WATER_TABLES, 'water.study.json'));
  const chooser = user.page.waitForEvent('filechooser');
  await user.button('Open').click();
  await (
    await chooser
  ).setFiles(files.map(([name, text]) => ({ name, mimeType: 'text/plain', buffer: Buffer.from(text) })));
  await user.titled('A gravity main');

  const report = JSON.parse(await user.download('JSON'));
  expect(Math.round(report.cost)).toBe(await user.cost());
  expect((await user.download('CSV')).trim().split('\n')).toHaveLength(report.pipes.length + 1);
  const { features } = JSON.parse(await user.download('GeoJSON'));
  expect(features.filter(({ geometry }) => geometry.type === 'LineString')).toHaveLength(report.pipes.length);
  expect(await user.download('SVG')).toMatch(/<svg[^]*Town Tank/);
  expect(await user.download('EPANET')).toContain('[PIPES]');
  expect(solveDesign(readGraphJson(await user.download('Instance'))).cost).toBeCloseTo(report.cost, 3);

  const saved = await user.download('Work');
  await user.example('Knapsack');
  await user.drop({ 'saved.json': saved });
  await user.titled('A gravity main');
  expect(await user.cost()).toBe(Math.round(report.cost));
});

it('names the fault in a bad file and keeps the work', async () => {
  const user = await visit({ prepare });
  await user.drop(DIAMOND_FILE);
  await user.titled('Diamond');
  await user.drop({ 'edges.csv': 'from,to,fixedCost\na,b,1\nb,c,dear\n' });
  await eventually(() => errorShown(user)).toMatch(/edges\.csv, line 3.*fixedCost.*"dear"/);
  await user.drop({ 'cut.json': '{"nodes": [' });
  await eventually(() => errorShown(user)).toContain('cut.json, line 1: broken JSON');
  await user.titled('Diamond');
  expect(await user.cost()).toBe(14);
});

it('keeps the work of each tab over a reload, and the latest for a new visit', async () => {
  const user = await visit({ prepare });
  await user.drop(DIAMOND_FILE);
  await user.titled('Diamond');
  await user.enter('Demand', '3');
  await user.page.reload();
  await user.titled('Diamond');
  expect(await user.cost()).toBe(28);

  const other = await visit({ prepare, beside: user });
  await other.titled('Diamond');
  await other.example('Knapsack');
  await user.page.reload();
  await user.titled('Diamond');
});

it('shares the work by a link', async () => {
  const user = await visit({ prepare });
  await user.enter('Demand', '7 GW');
  await user.settled();
  await user.button('Share').click();
  await eventually(() => user.field('Link').inputValue()).toContain('#v1.');
  const guest = await visit({ prepare, address: await user.field('Link').inputValue() });
  expect(await guest.field('Demand').inputValue()).toBe('7 GW');
  expect(await guest.cost()).toBe(await user.cost());
});

it('opens links of version 1, and explains a later or damaged one', async () => {
  const user = await visit({ prepare, address: PAGE.href + MODEL_LINK });
  await user.titled('Diamond');
  expect(await user.cost()).toBe(14);
  await user.page.goto(PAGE.href + PLAN_LINK);
  await user.titled('One pipe');
  expect(await user.cost()).toBe(200);

  await user.page.goto(PAGE.href + MODEL_LINK.replace('#v1', '#v2'));
  await eventually(() => errorShown(user)).toContain('format version 2');
  await user.page.goto(PAGE.href + MODEL_LINK.slice(0, -30));
  await eventually(() => errorShown(user)).toContain('damaged or cut short');
  await user.button('Undo').click();
  await user.titled('Diamond');
});

it('shows a name that looks like markup as text', async () => {
  const name = '<img src=x onerror=alert(1)>';
  const user = await visit();
  await user.drop({ 'markup.json': JSON.stringify(diamond({ north: name, name })) });
  await user.titled(name);
  await user.tab('Materials');
  await user.button(`s → ${name}`).click();
  await user.page.getByRole('heading', { level: 2, name: `s – ${name}` }).waitFor();
  for (const tab of ['Profile', 'Tree', 'Network']) {
    await user.tab(tab);
    await eventually(() => user.page.locator('#view').textContent()).toContain(name);
    expect(await user.page.locator('img').count()).toBe(0);
  }
  for (const kind of ['SVG', 'HTML']) {
    const text = await user.download(kind);
    expect(text).toContain('img src=x');
    expect(text).not.toContain('<img');
  }
});
