import { randomInstance } from '@pbnd/instances';
import { writeGraphJson } from '@pbnd/network-files';
import { expect, it } from 'vitest';
import { eventually, useBrowser } from './browser.js';

const visit = useBrowser();

it('changes the design when a cost is edited by keyboard, and back on undo', async () => {
  const user = await visit();
  expect(await user.built()).toEqual(['n1', 'n2']);
  await user.button('s → north').press('Enter');
  await user.enter('Fixed cost', '-1');
  await user.page.getByText('Must be a finite number of at least 0, not -1').waitFor();
  expect(await user.cost()).toBe(14);
  await user.enter('Fixed cost', '10');
  await eventually(user.cost).toBe(20);
  expect(await user.built()).toEqual(['s1', 's2']);

  await user.page.keyboard.press('Control+z');
  await eventually(user.cost).toBe(14);
  await user.page.keyboard.press('Delete');
  await eventually(user.cost).toBe(20);
});

it('draws a network without units on an empty map', async () => {
  const user = await visit();
  await user.button('Projects').click();
  await user.button('Draw without units').click();
  await user.titled('Untitled network');
  async function clickBoth() {
    for (const x of [450, 700]) await user.page.locator('.map-canvas').click({ position: { x, y: 300 } });
  }
  await clickBoth();
  await user.button('Add edges').click();
  await clickBoth();
  // The first edge costs 1 and 1 for each unit of conductance, and needs one unit.
  await eventually(user.status).toBe('Optimal');
  expect(await user.cost()).toBe(2);
});

it('explains an infeasible plan, and its remedies work', async () => {
  const user = await visit();
  await user.example('Hydrogen from Wilhelmshaven to Munich');
  await user.unfold('More settings');
  await user.enter('Gap to prove (%)', '20');
  for (const remedy of [/^Raise the inlet pressure to [\d.]+ bar/, /^Lower the demand to [\d.]+ GW/]) {
    await user.enter('Inlet pressure', '80');
    await user.enter('Demand', '200 GW');
    await eventually(user.status).toBe('No design exists');
    await user.page.getByRole('button', { name: remedy }).click();
    await eventually(user.status).toMatch(/Optimal|Within the gap/);
  }
  await user.tab('Frontier');
  for (const [demand, complaint] of [
    ['13 bar', 'bar is a unit of pressure'],
    ['-2 GW', 'must be above 0'],
  ]) {
    await user.enter('Demand', demand);
    await eventually(() => user.result.innerText()).toContain(complaint);
    await eventually(() => user.page.locator('#view').innerText()).toContain(complaint);
  }
});

it('stops a long solve and keeps the best design', async () => {
  const user = await visit();
  const hard = randomInstance('grid', { edges: 700, costs: 'discrete', exponent: 1 });
  await user.drop({ 'hard.json': writeGraphJson(hard) });
  await user.page.getByRole('heading', { level: 1, name: /grid/ }).waitFor();
  await user.unfold('More settings');
  await user.enter('Gap to prove (%)', '0');
  await user.page
    .locator('.figures:not(.stale) .tiles')
    .getByText(/^[\d.]+ s$/)
    .waitFor();
  await user.result.getByText(/^[\d.,]+ %$/).waitFor();
  const live = await user.cost();
  await user.button('Stop').click();
  expect(await user.status()).toBe('Stopped');
  expect(await user.cost()).toBeLessThanOrEqual(live);

  const { status, cost, lowerBound, gap, edges } = JSON.parse(await user.download('JSON'));
  expect(status).toBe('stopped');
  expect(edges.reduce((sum, edge) => sum + edge.cost, 0)).toBeCloseTo(cost, 6);
  expect(gap).toBeCloseTo(cost / lowerBound - 1, 9);
  await user.example('Knapsack');
  expect(await user.status()).toBe('Optimal');
});

it('solves 200 times in a row as a slider moves', async () => {
  const user = await visit({ viewport: { width: 420, height: 500 } });
  const solves = await user.field('Demand slider').evaluate(async (slider) => {
    const result = document.querySelector('.result');
    const seen = [];
    for (let step = 0; step < 200; step++) {
      slider.value = (step * 37) % 101;
      slider.dispatchEvent(new Event('input'));
      do await new Promise((resolve) => setTimeout(resolve));
      while (result.ariaBusy === 'true');
      seen.push([slider.ariaValueText, result.querySelector('.cost b').textContent].map(Number));
    }
    return seen;
  });
  expect(solves).toHaveLength(200);
  for (const [demand, cost] of solves) {
    const ratio = cost / Math.min(2 + 12 * demand, 16 + 4 * demand);
    expect(ratio).toBeGreaterThan(0.999);
    expect(ratio).toBeLessThan(1.011);
  }
  expect(user.page.workers().length).toBeLessThanOrEqual(3);
});
