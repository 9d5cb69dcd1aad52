import { MAP_COLOURS } from '@pbnd/reports';
import { expect, it } from 'vitest';
import { EXAMPLES } from '../src/gallery/examples.js';
import { eventually, useBrowser, withoutWebGl } from './browser.js';
import { DIAMOND_FILE } from './samples.js';

const visit = useBrowser();
const TABS = ['Materials', 'Profile', 'Frontier', 'Tree', 'Paths', 'Network'];

/** How many pixels of the map have just this colour. */
async function countPixels({ page }, colour) {
  const picture = await page.locator('.map-canvas').screenshot();
  return page.evaluate(
    async ([bytes, wanted]) => {
      const image = await createImageBitmap(new Blob([Uint8Array.from(atob(bytes), (letter) => letter.charCodeAt(0))]));
      const context = new OffscreenCanvas(image.width, image.height).getContext('2d');
      context.drawImage(image, 0, 0);
      const { data } = context.getImageData(0, 0, image.width, image.height);
      return data.filter((_, at) => at % 4 === 0 && wanted.every((value, channel) => data[at + channel] === value))
        .length;
    },
    [picture.toString('base64'), colour],
  );
}

const REUSED = [...Buffer.from(MAP_COLOURS.reused.slice(1), 'hex')];
const FOCUS = [0xc2, 0x18, 0x5b];

it('opens on a solved and drawn example, and solves every other', async () => {
  const user = await visit();
  await user.titled(EXAMPLES.hydrogen.title);
  expect(await user.result.innerText()).toMatch(/MEUR[^]*Lower bound[^]*Proven gap[^]*Method/);
  expect(await user.field('Legend').innerText()).toMatch(/Pressure \(bar\)[^]*Diameter \(mm\)/);
  await eventually(() => countPixels(user, REUSED)).toBeGreaterThan(200);

  for (const { title, note, group, view } of Object.values(EXAMPLES)) {
    if (title !== EXAMPLES.hydrogen.title) await user.example(title);
    expect(await user.status(), title).toMatch(/Optimal|Within the gap/);
    expect(await user.cost(), title).toBeGreaterThan(0);
    expect(await user.page.locator('.introduction').innerText()).toContain(note);
    expect(await user.result.locator('.conclusion').count(), title).toBe(group === 'reduction' ? 1 : 0);
    await user.page
      .locator(view === 'bill' ? '#view tbody tr' : '#view .mark')
      .first()
      .waitFor();
  }
});

it('links the tree to the map', async () => {
  const user = await visit();
  await user.drop(DIAMOND_FILE);
  await user.titled('Diamond');
  await user.tab('Tree');
  const south = user.button('Edge from s to south');
  await south.waitFor();
  expect(await user.page.getByRole('button', { name: '2 parts in series from s to t' }).count()).toBe(2);
  expect(await countPixels(user, FOCUS)).toBe(0);
  await south.hover();
  await eventually(() => countPixels(user, FOCUS)).toBeGreaterThan(20);
  await south.click();
  expect(await user.field('Fixed cost').inputValue()).toBe('8');
});

it('says that WebGL is missing, and still shows the paths and the frontier', async () => {
  const user = await visit({ prepare: withoutWebGl });
  await user.page.getByText('The map needs WebGL 2').waitFor();
  await user.drop(DIAMOND_FILE);
  await user.titled('Diamond');
  await user.tab('Paths');
  await user.field('The chosen path: 2 fixed + 12 variable = 14').waitFor();
  await user.field('A path: 16 fixed + 4 variable = 20').waitFor();

  await user.tab('Frontier');
  await user.button('Potential bound 0.25: cost 32').click();
  await eventually(user.cost).toBe(32);
  expect(await user.built()).toEqual(['s1', 's2']);
});

it('fits a phone in every view, in the dark', async () => {
  const user = await visit({ viewport: { width: 340, height: 700 }, colorScheme: 'dark', prepare: withoutWebGl });
  const measure = () => [document.documentElement.scrollWidth, getComputedStyle(document.body).backgroundColor];
  for (const tab of TABS) {
    await user.tab(tab);
    expect(await user.page.evaluate(measure), tab).toEqual([340, 'rgb(24, 32, 42)']);
  }
  await user.button('Dark theme').click();
  expect(await user.page.evaluate(measure)).toEqual([340, 'rgb(255, 255, 255)']);
});
