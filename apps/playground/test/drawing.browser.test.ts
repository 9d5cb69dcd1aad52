import { expect, it } from 'vitest';
import { eventually, useBrowser } from './browser.js';

const visit = useBrowser();

/** Solves the scheme, undoes its last edit, reloads it and shares it. `press` works a button. */
async function undoReloadShare(user, press, undo) {
  const settledCost = async () => (await user.status()) === 'Optimal' && user.cost();
  await eventually(settledCost).toBeGreaterThan(0);
  const tight = await user.cost();
  await undo();
  await eventually(() => user.field('Least pressure').inputValue()).toBe('10 m');
  await eventually(settledCost).toBeGreaterThan(0);
  const loose = await user.cost();
  expect(loose).toBeLessThan(tight);

  await user.stored();
  await user.page.reload();
  await user.titled('Untitled scheme');
  expect(await user.cost()).toBe(loose);
  await press(user.button('Share'));
  await eventually(() => user.field('Link').inputValue()).toContain('#v2.');
  const guest = await visit({ address: await user.field('Link').inputValue() });
  expect(await guest.cost()).toBe(loose);
  await guest.tab('Sites');
  await eventually(async () => (await guest.rows()).length).toBe(3);
}

it('a scheme of three nodes is drawn, solved, undone, reloaded and shared', async () => {
  const user = await visit();
  const map = user.page.locator('.map-canvas');
  const spots = [
    { x: 420, y: 200 },
    { x: 600, y: 420 },
    { x: 760, y: 220 },
  ];
  await user.button('Projects').click();
  await user.button('Draw a new scheme').click();
  await user.button('Water').click();
  for (const [at, [label, text]] of [
    ['Held pressure (m)', '40'],
    ['Demand (L/s)', '60'],
    ['Demand (L/s)', '30'],
  ].entries()) {
    await map.click({ position: spots[at] });
    await user.page.getByRole('heading', { level: 2, name: `N${at + 1}` }).waitFor();
    await user.enter(label, text);
  }
  await user.button('Add corridors').click();
  for (const at of [0, 1, 1, 2]) {
    await user.settled();
    await map.click({ position: spots[at] });
  }
  await user.button('Select and move').click();
  await map.click({ position: spots[2] });
  const height = Number(await user.field('Y').inputValue());
  await map.dragTo(map, { sourcePosition: spots[2], targetPosition: { x: 760, y: 120 }, steps: 4 });
  await eventually(async () => Number(await user.field('Y').inputValue())).toBeGreaterThan(height + 50);

  for (const pressure of ['10', '39']) await user.enter('Least pressure', pressure);
  await user.settled();
  await map.hover({ position: spots[1] });
  expect(await user.page.getByRole('tooltip').innerText()).toMatch(/N2\s+Pressure\s+39/);
  await undoReloadShare(
    user,
    (button) => button.click(),
    () => user.button('Undo').click(),
  );
});

it('and so by keyboard alone', async () => {
  const user = await visit();
  const { keyboard } = user.page;
  async function reach(target, key = 'Tab') {
    await target.waitFor();
    for (let presses = 0; !(await target.evaluate((element) => element === document.activeElement)); presses++) {
      expect(presses).toBeLessThan(60);
      await keyboard.press(key);
    }
  }
  async function press(target, key) {
    await reach(target, key);
    await keyboard.press('Enter');
  }
  const type = async (...cells) => {
    for (const cell of cells) await (/^[A-Z]\w{2,}$/.test(cell) ? keyboard.press(cell) : keyboard.type(cell));
  };
  await press(user.button('Projects'));
  await press(user.button('Draw a new scheme'));
  await press(user.button('Water'));
  await press(user.page.getByRole('tab', { name: 'Sites' }));
  await reach(user.page.getByRole('grid'));
  await user.settled();
  await type('well', 'Tab', 'ArrowRight', 'ArrowRight', 'ArrowRight', '40', 'Enter', 'Home');
  await type('mill', 'Tab', 'ArrowRight', 'ArrowRight', '60', 'Enter', 'Home');
  await type('farm', 'Tab', 'ArrowRight', 'ArrowRight', '30', 'Enter');
  await reach(user.page.getByRole('tab', { name: 'Sites' }), 'Shift+Tab');
  await keyboard.press('ArrowRight');
  await reach(user.page.getByRole('grid', { name: 'Corridors' }));
  await type('ArrowRight', 'well', 'Tab', 'mill', 'Tab', '800', 'Enter', 'Home');
  await type('ArrowRight', 'mill', 'Tab', 'farm', 'Tab', '0.5 km', 'Enter');
  await reach(user.field('Least pressure'), 'Shift+Tab');
  await type('10', 'Enter');
  await keyboard.press('Control+a');
  await type('39', 'Enter');
  await user.settled();
  await undoReloadShare(user, press, () => keyboard.press('Control+z'));
});
