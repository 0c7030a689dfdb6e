import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { gzipSync } from 'node:zlib';
import type { Browser, Page } from 'playwright-core';
import { launchChromium } from '../e2e/browsers.js';
import { serve } from '../support/cli.js';
import type { Figure } from './figure.js';

const ASSETS = resolve(import.meta.dirname, '../../dist/client/assets');
const median = (values: number[]) => values.toSorted((a, b) => a - b)[values.length >> 1];

// What runs in the page is text, because tsx adds calls of its own to compiled functions.
/** Resolves once the frame after this moment has been painted. */
const PAINTED = 'new Promise((done) => requestAnimationFrame(() => setTimeout(done)))';

const TIME_FIRST_MAP = `window.firstMap = new Promise((done) => {
  new MutationObserver(() => {
    if (['refining', 'ready'].includes(document.body.dataset.state)) ${PAINTED}.then(() => done(performance.now()));
  }).observe(document, { subtree: true, attributeFilter: ['data-state'] });
})`;

const TIME_ALTITUDE_CHANGES = `(async () => {
  const slider = document.querySelector('#altitude [type=range]');
  const times = [];
  for (let altitude = 400; altitude <= 1000; altitude += 20) {
    await new Promise((rested) => setTimeout(rested, 60));
    const start = performance.now();
    slider.value = altitude;
    slider.dispatchEvent(new Event('input'));
    await ${PAINTED};
    times.push(performance.now() - start);
    if (!document.querySelector('#legend h2').textContent.includes(altitude)) throw new Error('not drawn');
  }
  return times;
})()`;

/** Counts the maps that reach a painted frame, over 60 times that the server has not mapped before. */
const MEASURE_PLAYBACK = `new Promise((done) => {
  const time = document.querySelector('#legend time');
  const shown = [];
  let last = time.textContent;
  const look = () => {
    if (time.textContent !== last) shown.push(performance.now());
    last = time.textContent;
    if (shown.length > 60) done(60000 / (shown[60] - shown[0]));
    else requestAnimationFrame(look);
  };
  document.querySelector('.play').click();
  look();
})`;

/** In a new browser profile, so that nothing is cached. */
async function onPage<T>(
  browser: Browser,
  url: string,
  measure: (page: Page, firstMap: number) => Promise<T>,
) {
  const page = await browser.newPage({ viewport: { width: 1440, height: 860 } });
  await page.addInitScript(TIME_FIRST_MAP);
  // The browser's own work of opening this window and closing the last is not the page's.
  await page.waitForTimeout(1500);
  await page.goto(url);
  const firstMap = await page.evaluate<number>('window.firstMap');
  await page.locator('body[data-state=ready]').waitFor();
  const result = await measure(page, firstMap);
  await page.close();
  return result;
}

export default async function pageFigures(): Promise<Figure[]> {
  const scripts = readdirSync(ASSETS).filter((name) => name.endsWith('.js'));
  const bytes = scripts.reduce((sum, name) => sum + gzipSync(readFileSync(join(ASSETS, name))).length, 0);
  const browser = await launchChromium();
  const folder = mkdtempSync(join(tmpdir(), 'topside-bench-'));
  let server: Awaited<ReturnType<typeof serve>> | undefined;
  try {
    server = await serve(['--demo', '--db', join(folder, 'page.db')]);
    const loads = [];
    for (const minute of [1, 2, 3, 4, 6]) {
      loads.push(await onPage(browser, `${server.url}/?time=2005-04-04T10:0${minute}Z`, async (_, ms) => ms));
    }
    const changes = await onPage(browser, `${server.url}/?layer=ne`, (page) =>
      page.evaluate<number[]>(TIME_ALTITUDE_CHANGES),
    );
    const rate = await onPage(
      browser,
      `${server.url}/?layer=ne&time=2005-04-04T02:00Z&every=5&speed=12`,
      (page) => page.evaluate<number>(MEASURE_PLAYBACK),
    );
    return [
      {
        name: 'Page: first map, empty browser cache',
        value: median(loads),
        unit: 'ms',
        ms: median(loads),
        atMost: 1000,
      },
      { name: 'Page: first map from a server just started', value: loads[0], unit: 'ms', ms: loads[0] },
      {
        name: 'Page: altitude change, to the painted frame',
        value: median(changes),
        unit: 'ms',
        ms: median(changes),
        atMost: 50,
      },
      { name: 'Page: playback of uncached times', value: rate, unit: 'frames/s', atLeast: 10 },
      { name: 'Page: gzipped script', value: bytes / 1000, unit: 'kB', atMost: 300 },
    ];
  } finally {
    await Promise.all([browser.close(), server?.stop()]);
    rmSync(folder, { recursive: true, force: true });
  }
}
