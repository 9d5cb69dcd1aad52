import { existsSync, readFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright-core';
import { afterAll, afterEach, beforeAll, expect } from 'vitest';

/** The built page, opened as a file: it needs no server. */
export const PAGE = new URL('../dist/index.html', import.meta.url);

export const FLAGS = [
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--enable-unsafe-swiftshader',
];

export function findChromium() {
  const folders = (process.env.PATH ?? '').split(delimiter);
  const names = ['chromium', 'chromium-browser', 'google-chrome'];
  const found = names.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);
  if (found === undefined) throw new Error('The browser tests need chromium on the PATH.');
  return found;
}

/** What a user can do on the page and read from it. */
function operate(page) {
  const result = page.getByRole('region', { name: 'Result' });
  const button = (name) => page.getByRole('button', { name, exact: true });
  const field = (label) => page.getByLabel(label, { exact: true });
  const settled = () => page.waitForSelector('.result[aria-busy=false]');
  const titled = async (title) => {
    await page.getByRole('heading', { level: 1, name: title }).waitFor();
    await settled();
  };
  const tab = (name) => page.getByRole('tab', { name }).click();
  return {
    page,
    result,
    button,
    field,
    settled,
    titled,
    tab,
    drawn: () => page.evaluate(() => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)))),
    status: () => result.locator('.status').innerText(),
    cost: async () => Number((await result.locator('.cost b').innerText()).replaceAll(',', '')),
    /** The keys of the built edges of an instance without units. */
    async built() {
      await tab('Materials');
      return (await page.getByRole('table', { name: 'Edges' }).locator('tbody td:nth-child(2)').allInnerTexts()).sort();
    },
    async enter(label, text) {
      await field(label).fill(text);
      await field(label).press('Enter');
    },
    async example(title) {
      await button('Examples').click();
      await page.getByRole('dialog').getByText(title, { exact: true }).click();
      await titled(title);
    },
    /** Drops files, given as { name: text }, on the page. */
    drop: (files) =>
      page.evaluate((entries) => {
        const dataTransfer = new DataTransfer();
        for (const [name, text] of entries) dataTransfer.items.add(new File([text], name));
        document.body.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true, cancelable: true }));
      }, Object.entries(files)),
    async download(kind) {
      await button('Export').click();
      const download = page.waitForEvent('download');
      await page.getByRole('dialog').getByText(kind, { exact: true }).click();
      const text = readFileSync(await (await download).path(), 'utf8');
      await page.getByRole('dialog').waitFor({ state: 'detached' });
      return text;
    },
  };
}

/**
 * Starts Chromium for a test file. `visit` opens the page as a new user, or with `beside` in the same browser profile.
 * A test fails if a page logs an error, throws, shows an alert box or asks the network for anything.
 */
export function useBrowser() {
  let browser;
  let complaints = [];
  beforeAll(async () => {
    if (!existsSync(PAGE)) throw new Error('Build the playground first: npm run build');
    browser = await chromium.launch({ executablePath: findChromium(), args: FLAGS });
  });
  afterAll(() => browser?.close());
  afterEach(async () => {
    await Promise.all(browser.contexts().map((context) => context.close()));
    const found = complaints;
    complaints = [];
    expect(found).toEqual([]);
  });

  return async function visit({ address = PAGE.href, prepare, beside, ...options } = {}) {
    const context =
      beside?.page.context() ?? (await browser.newContext({ viewport: { width: 1200, height: 760 }, ...options }));
    const page = await context.newPage();
    page.setDefaultTimeout(25_000);
    page.on('console', (message) => message.type() === 'error' && complaints.push(message.text()));
    page.on('pageerror', (error) => complaints.push(String(error)));
    page.on('dialog', (dialog) => complaints.push(dialog.message()) && dialog.dismiss());
    page.on('request', (request) => /^(file|blob|data):/.test(request.url()) || complaints.push(request.url()));
    if (prepare) await page.addInitScript(prepare);
    await page.goto(address);
    const user = operate(page);
    await user.settled();
    return user;
  };
}

/** For `prepare`. Software WebGL is slow, so tests that are not about the map go without. */
export function withoutWebGl() {
  delete window.WebGL2RenderingContext;
}

/** Retries `read` until the expectation holds. */
export const eventually = (read) => expect.poll(read, { timeout: 25_000 });
