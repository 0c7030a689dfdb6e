import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Browser, BrowserContextOptions, Page } from 'playwright-core';
import { afterAll, afterEach, beforeAll, describe, expect } from 'vitest';
import { serve } from '../support/cli.js';
import { scratch } from '../support/scratch.js';
import { chromiumPath, launchChromium, NO_CHROMIUM } from './browsers.js';

export const NOON = '2005-04-04T10:00:00Z';
/** With this in the URL, the pixel of any place follows from `pixelOf`. */
export const CAMERA = 'camera=-28.5,24.5,5.6';

/** A station CSV of TEC. */
export const table = (...rows: string[]) => ['station,time,lat,lon,tec', ...rows].join('\n');

export const eventually = <T>(read: () => T) => expect.poll(read, { timeout: 20_000, interval: 40 });

/** `lacking` says why the tests cannot run. */
export function describeInBrowser(
  title: string,
  body: () => void,
  lacking = chromiumPath ? null : NO_CHROMIUM,
) {
  if (!lacking) describe(title, body);
  else if (process.env.TOPSIDE_NO_SKIP) throw new Error(lacking);
  else {
    console.warn(`Skipped "${title}": ${lacking}`);
    describe(title, (it) => it.skip('needs a browser', () => {}));
  }
}

/**
 * A server on a new store, and a browser. Every test ends with a check that the page logged no error
 * and asked no other host for anything.
 */
export function useSite(args = ['--demo'], env: Record<string, string> = {}, basePath = '') {
  let browser: Browser;
  let faults: string[] = [];
  let tolerated: RegExp | undefined;
  let db = '';
  const site = {
    server: undefined as unknown as Awaited<ReturnType<typeof serve>>,
    url: '',
    async start(more: string[] = []) {
      site.server = await serve([...args, '--db', db, '--base-path', basePath || '/', ...more], env);
      site.url = site.server.url + basePath;
    },
    /** Chromium logs every failed request, including those that a test brings about. */
    expectFailedRequests() {
      tolerated = /^Failed to load resource/;
    },
    async newPage(options: BrowserContextOptions = {}) {
      const context = await browser.newContext({ viewport: { width: 1440, height: 860 }, ...options });
      context.setDefaultTimeout(30_000);
      // This would make the server call the real providers.
      await context.route('**/api/fetch*', (route) => route.abort());
      const page = await context.newPage();
      page.on('console', (message) => message.type() === 'error' && faults.push(message.text()));
      page.on('pageerror', (error) => faults.push(error.message));
      page.on('request', (request) => {
        const url = request.url();
        if (!/^(data|blob):/.test(url) && !url.startsWith(`${site.url}/`)) faults.push(`request to ${url}`);
      });
      return page;
    },
    async open(query = '', options: BrowserContextOptions = {}) {
      const page = await site.newPage(options);
      await page.goto(`${site.url}/?${query}`);
      await ready(page);
      return page;
    },
    async api(path: string, init?: RequestInit): Promise<any> {
      const response = await fetch(`${site.url}/api/${path}`, init);
      expect(response.ok, path).toBe(true);
      return response.json();
    },
    store: (name: string, body: string) => site.api(`import?name=${name}`, { method: 'POST', body }),
  };
  beforeAll(async () => {
    db = join(scratch(), 'page.db');
    [browser] = await Promise.all([launchChromium(), site.start()]);
  });
  afterEach(async () => {
    const unexpected = faults.filter((fault) => !tolerated?.test(fault));
    await Promise.all(browser.contexts().map((context) => context.close()));
    [faults, tolerated] = [[], undefined];
    expect(unexpected).toEqual([]);
  });
  afterAll(() => Promise.all([browser?.close(), site.server?.stop()]));
  return site;
}

export const ready = (page: Page) => page.locator('body[data-state=ready]').waitFor();
export const text = (page: Page, selector: string) => page.locator(selector).innerText();
export const param = (page: Page, name: string) => new URL(page.url()).searchParams.get(name);

export async function press(page: Page, name: string) {
  await page.getByRole('button', { name, exact: true }).first().click();
}

export async function enter(page: Page, label: string, value: string) {
  const field = page.getByLabel(label, { exact: true }).filter({ visible: true });
  await field.fill(value);
  await field.press('Tab');
}

/** The window's pixel of a place under the URL's camera: at zoom 0, 360° take 256 pixels each way. */
export async function pixelOf(page: Page, lat: number, lon: number): Promise<[number, number]> {
  const box = (await page.locator('#map').boundingBox())!;
  const [centreLat, centreLon, zoom] = param(page, 'camera')!.split(',').map(Number);
  const scale = (256 * 2 ** zoom) / 360;
  const east = ((lon - centreLon + 540) % 360) - 180;
  return [box.x + box.width / 2 + scale * east, box.y + box.height / 2 - scale * (lat - centreLat)];
}

export async function clickAt(page: Page, lat: number, lon: number) {
  await page.mouse.click(...(await pixelOf(page, lat, lon)));
}

/** Reads `1.023 × 10¹¹ m⁻³` or `(1.05 ± 0.25) × 10¹¹ m⁻³` as the value and its sigma. */
export function estimateIn(shown: string) {
  const [, value, sigma, power = '⁰'] =
    /^\(?([+−]?[\d.]+)(?: ± ([\d.]+))?\)?(?: × 10(\S+))?/.exec(shown) ?? [];
  const exponent = [...power].map((sign) => (sign === '⁻' ? '-' : '⁰¹²³⁴⁵⁶⁷⁸⁹'.indexOf(sign))).join('');
  return [value?.replace('−', '-'), sigma].map((mantissa) => Number(`${mantissa}e${exponent}`));
}

export const numberIn = (shown: string) => estimateIn(shown)[0];

/** The ends of the colour bar. */
export async function colourRange(page: Page) {
  await ready(page);
  const label = await page.locator('#legend .bar svg').getAttribute('aria-label');
  return /from (\S+) to (\S+)/.exec(label!)!.slice(1).map(Number);
}

export async function readoutAt(page: Page, lat: number, lon: number) {
  await page.mouse.move(...(await pixelOf(page, lat, lon)));
  return text(page, '#readout .value');
}

/** A value of a reply of `/api/grid`. */
export function cellOf(grid: any, lat: number, lon: number): number {
  const [row, column] = [grid.bbox[3] - lat, (lon - grid.bbox[0] + 360) % 360].map((degrees) =>
    Math.floor(degrees / grid.step),
  );
  return grid.values[row * grid.columns + column];
}

/** The readout's value before rounding. */
export async function valueAt(page: Page, lat: number, lon: number) {
  await ready(page);
  await readoutAt(page, lat, lon);
  return Number(await page.locator('#readout .value').getAttribute('value'));
}

/** The pointer can be a pixel from the cell's centre. */
export async function expectReadout(page: Page, grid: any, lat = -30.05, lon = 23.05, within = 5e-3) {
  expect(Math.abs((await valueAt(page, lat, lon)) / cellOf(grid, lat, lon) - 1), grid.layer).toBeLessThan(
    within,
  );
}

export async function download(page: Page, action: () => Promise<unknown>) {
  const [file] = await Promise.all([page.waitForEvent('download'), action()]);
  return { name: file.suggestedFilename(), bytes: readFileSync(await file.path()) };
}

/** The RGBA bytes of an image. */
export async function decode(page: Page, png: Buffer) {
  const { width, height, base64 } = await page.evaluate(async (source) => {
    const image = Object.assign(new Image(), { src: `data:image/png;base64,${source}` });
    await image.decode();
    const context = new OffscreenCanvas(image.width, image.height).getContext('2d')!;
    context.drawImage(image, 0, 0);
    const reader = new FileReader();
    reader.readAsDataURL(new Blob([context.getImageData(0, 0, image.width, image.height).data]));
    await new Promise((done) => (reader.onload = done));
    return { width: image.width, height: image.height, base64: String(reader.result).split(',')[1] };
  }, png.toString('base64'));
  const bytes = Buffer.from(base64, 'base64');
  const at = (x: number, y: number) => {
    const start = 4 * (Math.floor(y) * width + Math.floor(x));
    return [...bytes.subarray(start, start + 3)];
  };
  return { width, height, at };
}

/** Records the text that the page paints on canvases from now on. */
export async function watchPaintedText(page: Page) {
  await page.evaluate(() => {
    const painted: string[] = ((window as any).painted = []);
    const { fillText } = CanvasRenderingContext2D.prototype;
    CanvasRenderingContext2D.prototype.fillText = function (...args) {
      painted.push(args[0]);
      fillText.apply(this, args);
    };
  });
  return () => page.evaluate(() => (window as any).painted as string[]);
}

export async function drop(page: Page, files: Record<string, string | Buffer>) {
  const encoded = Object.entries(files).map(([name, content]) => [
    name,
    Buffer.from(content).toString('base64'),
  ]);
  const dataTransfer = await page.evaluateHandle((list) => {
    const transfer = new DataTransfer();
    for (const [name, base64] of list) {
      transfer.items.add(new File([Uint8Array.from(atob(base64), (c) => c.charCodeAt(0))], name));
    }
    return transfer;
  }, encoded);
  await page.dispatchEvent('body', 'drop', { dataTransfer });
}
