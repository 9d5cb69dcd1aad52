import { readEpanet, simulateEpanetPeriod } from '@pbnd/network-files';
import { existsSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { sharedPath } from '../../../test/shared-data.js';
import { eventually, useBrowser } from './browser.js';

const epanet = (name) => sharedPath(`data/epanet/${name}`);

describe.skipIf(!existsSync(epanet('TLN.inp')))('public models', () => {
  const visit = useBrowser();

  async function visitModel(name, prices) {
    const user = await visit();
    await user.choose(epanet(`${name}.inp`), epanet(prices));
    await user.titled(name);
    return user;
  }

  it.each([
    ['TLN', 'tln-design_problem.csv', 419_000],
    ['HAN', 'han-design_problem.csv', 6_081_151],
  ])("%s is sized at its optimum, and holds in EPANET's engine", async (name, prices, cost) => {
    const user = await visitModel(name, prices);
    // The usual gap ends the search by the clock, which a busy machine would cut short.
    await user.unfold('More settings');
    await user.enter('Gap to prove (%)', '0');
    await user.enter('Least pressure', '30 m');
    await eventually(user.cost).toBe(cost);
    await user.stop();
    const model = await user.download('EPANET');
    const states = [];
    for await (const state of simulateEpanetPeriod(model)) states.push(state);
    const heads = new Map(states[0].nodes.map(({ key, potential }) => [key, potential]));
    const junctions = readEpanet(model).nodes.filter(({ kind }) => kind === 'junction');
    const pressures = junctions.map(({ key, elevation }) => heads.get(key) - elevation);
    expect(Math.min(...pressures)).toBeGreaterThan(29.99);
    expect(Math.min(...pressures)).toBeLessThan(31);
    expect(user.parts).not.toContain('epanet');
  });

  it('Net1 is shown in feet alone, and gets the engine for its period', async () => {
    const user = await visitModel('Net1', 'tln-design_problem.csv');
    expect(user.parts).toEqual([]);
    await user.enter('Least pressure', '70');
    await user.field('Loading').waitFor();
    await user.stop();
    expect(user.parts).toContain('epanet');
    for (const tab of ['Sites', 'Corridors', 'Materials', 'Limits', 'Profile']) {
      await user.tab(tab);
      if (tab === 'Sites' || tab === 'Corridors') await user.cell(2, 1).click();
      // The price list itself is in dollars a metre.
      const text = (await user.page.locator('main').innerText()).replace('$/m', '');
      expect(text, tab).toMatch(/\bft\b/);
      expect(text, tab).not.toMatch(/\b(m|mm|km|bar)\b/);
    }
  });
});
