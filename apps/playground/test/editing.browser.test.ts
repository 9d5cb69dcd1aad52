import { randomInstance } from '@pbnd/instances';
import { writeGraphJson } from '@pbnd/network-files';
import { expect, it } from 'vitest';
import { eventually, useBrowser, withoutWebGl } from './browser.js';
import { DIAMOND_FILE } from './samples.js';

const visit = useBrowser();

async function visitDiamond(options) {
  const user = await visit(options);
  await user.drop(DIAMOND_FILE);
  await user.titled('Diamond');
  return user;
}

it('changes the design when a cost is edited by keyboard, and back on undo', async () => {
  const user = await visitDiamond({ prepare: withoutWebGl });
  expect(await user.built()).toEqual(['n1', 'n2']);
  await user.button('s → north').press('Enter');
  await user.enter('Fixed cost', '-1');
  await user.page.getByText('must be a finite number of at least 0, not -1').waitFor();
  expect(await user.cost()).toBe(14);
  await user.enter('Fixed cost', '10');
  await eventually(user.cost).toBe(20);
  expect(await user.built()).toEqual(['s1', 's2']);

  await user.page.keyboard.press('Control+z');
  await eventually(user.cost).toBe(14);
  await user.page.keyboard.press('Delete');
  await eventually(user.cost).toBe(20);
});

it('draws a network on an empty map, and moves a node', async () => {
  const user = await visit();
  await user.button('Examples').click();
  await user.button('Start with an empty map').click();
  await user.titled('Untitled network');
  const map = user.page.locator('.map-canvas');
  const [left, right] = [
    { x: 150, y: 200 },
    { x: 450, y: 200 },
  ];
  async function clickBoth() {
    for (const position of [left, right]) {
      await user.drawn();
      await map.click({ position });
    }
  }
  await clickBoth();
  await user.button('Add edges').click();
  await clickBoth();
  // The first edge costs 1 and 1 for each unit of conductance, and needs one unit.
  await eventually(user.status).toBe('Optimal');
  expect(await user.cost()).toBe(2);

  await user.button('Select and move').click();
  await user.drawn();
  await map.hover({ position: left });
  expect(await user.page.getByRole('tooltip').innerText()).toMatch(/Node 1\s+Potential\s+1/);
  await map.click({ position: left });
  const height = Number(await user.field('y').inputValue());
  await map.dragTo(map, { sourcePosition: left, targetPosition: { x: left.x, y: 100 }, steps: 4 });
  await eventually(async () => Number(await user.field('y').inputValue())).toBeGreaterThan(height + 1);
  await user.button('Undo').click();
  expect(Number(await user.field('y').inputValue())).toBe(height);
});

it('explains an infeasible plan, and its remedies work', async () => {
  const user = await visit({ prepare: withoutWebGl });
  await user.enter('Gap ε (%)', '20');
  for (const remedy of [/^Raise the inlet pressure to [\d.]+ bar/, /^Lower the demand to [\d.]+ GW/]) {
    await user.enter('Inlet pressure', '80');
    await user.enter('Demand', '200 GW');
    await eventually(user.status).toBe('Infeasible');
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
  const user = await visit({ prepare: withoutWebGl });
  const hard = randomInstance('grid', { edges: 700, costs: 'discrete', exponent: 1 });
  await user.drop({ 'hard.json': writeGraphJson(hard) });
  await user.page.getByRole('heading', { level: 1, name: /grid/ }).waitFor();
  await user.enter('Gap ε (%)', '0');
  await user.result.getByText(/^[\d.]+ s$/).waitFor();
  await user.result.getByText(/^[\d.,]+ %$/).waitFor();
  const live = await user.cost();
  await user.button('Stop').click();
  expect(await user.status()).toBe('Stopped');
  expect(await user.cost()).toBeLessThanOrEqual(live);
  await eventually(() => user.page.workers().length).toBe(1);

  const { status, cost, lowerBound, gap, edges } = JSON.parse(await user.download('JSON'));
  expect(status).toBe('stopped');
  expect(edges.reduce((sum, edge) => sum + edge.cost, 0)).toBeCloseTo(cost, 6);
  expect(gap).toBeCloseTo(cost / lowerBound - 1, 9);
  await user.example('Knapsack');
  expect(await user.status()).toBe('Optimal');
});

it('solves 200 times in a row as a slider moves', async () => {
  const user = await visitDiamond({ viewport: { width: 420, height: 500 } });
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
