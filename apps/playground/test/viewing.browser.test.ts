import { expect, it } from 'vitest';
import { EXAMPLES, FIRST_EXAMPLE } from '../src/gallery/examples.js';
import { eventually, PAGE, useBrowser } from './browser.js';
import { HAMLET, PRICES } from './samples.js';

const visit = useBrowser();

/** How many pixels of the network have about this colour. */
function countPixels({ page }, colour) {
  return page.locator('.map-canvas').evaluate((canvas, wanted) => {
    const { data } = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height);
    let count = 0;
    for (let at = 0; at < data.length; at += 4)
      if (data[at + 3] > 100 && wanted.every((value, channel) => Math.abs(data[at + channel] - value) < 4)) count++;
    return count;
  }, colour);
}

const REUSED = [0x14, 0x63, 0x9e];
const FOCUS = [0x2f, 0x7d, 0xf6];

it('opens on a whole network, solved and drawn, and fetches only what that needs', async () => {
  const user = await visit({ address: PAGE.href });
  await user.titled(EXAMPLES[FIRST_EXAMPLE].title);
  expect(await user.result.innerText()).toMatch(/(Optimal|Within the gap)[^]*MEUR[^]*Lower bound[^]*Proven gap/);
  expect(await user.field('Legend').innerText()).toMatch(/Pressure \(bar\)[^]*Supply[^]*limit/);
  expect(await user.page.locator('.map-canvas').boundingBox()).toMatchObject({ x: 0, width: 1200 });
  expect(await countPixels(user, REUSED)).toBe(0);
  await user.button('Size').click();
  await eventually(() => countPixels(user, REUSED)).toBeGreaterThan(200);
  expect(user.parts.toSorted()).toEqual(['atlas', 'highs']);
});

it("solves the paper's examples, with their views and without HiGHS or EPANET", async () => {
  const user = await visit();
  for (const { title, note, group, view } of Object.values(EXAMPLES).filter(({ group }) => group !== 'network')) {
    await user.example(title);
    expect(await user.status(), title).toMatch(/Optimal|Within the gap/);
    expect(await user.cost(), title).toBeGreaterThan(0);
    expect(await user.page.locator('.introduction').innerText()).toContain(note);
    expect(await user.result.locator('.conclusion').count(), title).toBe(group === 'reduction' ? 1 : 0);
    await user.page
      .locator(view === 'bill' ? '#view tbody tr' : '#view .mark')
      .first()
      .waitFor();
  }
  expect(user.parts).toEqual(['atlas']);
});

it('links the tree to the map', async () => {
  const user = await visit();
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

it('shows the paths and the frontier', async () => {
  const user = await visit();
  await user.tab('Paths');
  await user.field('The chosen path: 2 fixed + 12 variable = 14').waitFor();
  await user.field('A path: 16 fixed + 4 variable = 20').waitFor();

  await user.tab('Frontier');
  await user.button('Potential bound 0.25: cost 32').click();
  await eventually(user.cost).toBe(32);
  expect(await user.built()).toEqual(['s1', 's2']);
});

it('fits a phone in every view, with the question on the first screen, in the dark', async () => {
  const user = await visit({
    viewport: { width: 340, height: 640 },
    colorScheme: 'dark',
    hasTouch: true,
    isMobile: true,
  });
  await user.drop({ ...HAMLET, ...PRICES });
  await user.titled('hamlet');
  const { y, height } = await user.field('Least pressure').boundingBox();
  expect(y + height).toBeLessThan(640);
  await user.enter('Least pressure', '20');
  await eventually(user.status).toBe('Optimal');
  const measure = () => [document.documentElement.scrollWidth, getComputedStyle(document.body).backgroundColor];
  for (const tab of await user.page.getByRole('tab').allInnerTexts()) {
    await user.tab(tab);
    expect(await user.page.evaluate(measure), tab).toEqual([340, 'rgb(24, 32, 42)']);
  }
  await user.page.getByRole('button', { name: 'Factor on all demands 1: cost 25,000' }).waitFor();
  await user.button('Dark theme').click();
  expect(await user.page.evaluate(measure)).toEqual([340, 'rgb(255, 255, 255)']);
});
