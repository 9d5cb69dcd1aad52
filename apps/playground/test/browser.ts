import { existsSync, readFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright-core';
import { MODEL_LINK } from './version-1-links.js';
import { afterAll, afterEach, beforeAll, expect } from 'vitest';

/** The built page, opened as a file: it needs no server. */
export const PAGE = new URL('../dist/index.html', import.meta.url);

export const FLAGS = [
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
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
    /** Unless the search is over already. */
    async stop() {
      await result.evaluate((panel) => panel.ariaBusy === 'true' && panel.querySelector('.primary')?.click());
      await settled();
    },
    unfold: (title) => page.locator('details:not([open]) > summary', { hasText: title }).click(),
    /** The texts of a table's rows in sight, with tabs between the cells. */
    rows: () =>
      page
        .locator('[role=rowgroup] > :not(.new)')
        .evaluateAll((rows) => rows.map((row) => [...row.children].map((cell) => cell.textContent).join('\t'))),
    /** Counted from 0, under the header. */
    cell: (row, column) => page.locator(`[aria-rowindex="${row + 2}"] > [role=gridcell]`).nth(column),
    paste: (text) =>
      page.evaluate((cells) => {
        const clipboardData = new DataTransfer();
        clipboardData.setData('text/plain', cells);
        document.body.dispatchEvent(new ClipboardEvent('paste', { clipboardData, bubbles: true, cancelable: true }));
      }, text),
    /** Waits until the browser's storage has all that the page has written. */
    stored: () =>
      page.evaluate(
        () =>
          new Promise((done) => {
            indexedDB.open('keyval-store').onsuccess = ({ target: { result } }) => {
              result.transaction('keyval').objectStore('keyval').count().onsuccess = () => done(result.close());
            };
          }),
      ),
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
    async choose(...files) {
      const chooser = page.waitForEvent('filechooser');
      await button('Open files').click();
      await (await chooser).setFiles(files);
    },
    async downloadBytes(kind) {
      await button('Download').click();
      const download = page.waitForEvent('download');
      await page.getByRole('dialog').getByText(kind, { exact: true }).click();
      const bytes = readFileSync(await (await download).path());
      await page.getByRole('dialog').waitFor({ state: 'detached' });
      return bytes;
    },
    async download(kind) {
      return (await this.downloadBytes(kind)).toString();
    },
  };
}

/**
 * Starts Chromium for a test file. `visit` opens the page as a new user, or with `beside` in the same browser profile;
 * by default on the diamond of `samples.ts`, which is solved at once. `parts` lists the scripts that it has fetched.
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

  return async function visit({ address = PAGE.href + MODEL_LINK, waits = true, prepare, beside, ...options } = {}) {
    const context =
      beside?.page.context() ?? (await browser.newContext({ viewport: { width: 1200, height: 760 }, ...options }));
    const page = await context.newPage();
    page.setDefaultTimeout(60_000);
    page.on('console', (message) => message.type() === 'error' && complaints.push(message.text()));
    page.on('pageerror', (error) => complaints.push(String(error)));
    page.on('dialog', (dialog) => complaints.push(dialog.message()) && dialog.dismiss());
    page.on('request', (request) => /^(file|blob|data):/.test(request.url()) || complaints.push(request.url()));
    const parts = [];
    page.on('request', (request) => parts.push(...(/parts\/(\w+)\.js$/.exec(request.url())?.slice(1) ?? [])));
    if (prepare) await page.addInitScript(prepare);
    await page.goto(address);
    const user = { ...operate(page), parts };
    if (waits) await user.settled();
    return user;
  };
}

/** Retries `read` until the expectation holds. */
export const eventually = (read) => expect.poll(read, { timeout: 60_000 });
