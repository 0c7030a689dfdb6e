import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fromArrayBuffer } from 'geotiff';
import { launch } from 'puppeteer-core';
import { expect, it, onTestFinished } from 'vitest';
import { serve } from '../support/cli.js';
import { scratch } from '../support/scratch.js';
import { firefoxPath, NO_FIREFOX } from './browsers.js';
import { cellOf, describeInBrowser, eventually, NOON } from './site.js';

// Playwright drives only its own build of Firefox. Puppeteer drives Debian's, over WebDriver BiDi.
describeInBrowser(
  'in Firefox',
  () => {
    it('maps a layer at an altitude and time, gives a profile, leaves a station out and exports a GeoTIFF', async () => {
      const folder = scratch();
      const server = await serve(['--demo', '--db', join(folder, 'page.db')]);
      onTestFinished(async () => void (await server.stop()));
      const browser = await launch({
        browser: 'firefox',
        executablePath: firefoxPath,
        defaultViewport: { width: 1440, height: 860 },
        extraPrefsFirefox: {
          'network.dns.disabled': true,
          'browser.download.folderList': 2,
          'browser.download.dir': folder,
          'browser.download.alwaysOpenPanel': false,
        },
      });
      onTestFinished(() => browser.close());
      const page = await browser.newPage();
      const faults: string[] = [];
      page.on('pageerror', (error) => faults.push(String(error)));
      const api = async (path: string): Promise<any> => (await fetch(`${server.url}/api/${path}`)).json();
      const ready = () => page.waitForSelector('body[data-state=ready]');
      const text = (selector: string) => page.$eval(selector, (element) => element.textContent);
      const click = async (selector: string) => {
        await page.click(selector);
        await ready();
      };

      await page.goto(`${server.url}/?camera=-30.05,23.05,5.6&time=2005-04-04T09:45Z`);
      await ready();
      await click('#layers [value=ne]');
      await click('#time .on');
      await page.focus('#altitude [type=range]');
      await page.keyboard.press('ArrowRight');
      await page.hover('#map');
      const query = `time=${NOON}&profile=best`;
      const shown = await page.$eval('#readout data', ({ value }) => Number(value));
      expect(shown / cellOf(await api(`grid?${query}&layer=ne&altitude=610`), -30.05, 23.05)).toBeCloseTo(
        1,
        2,
      );
      const opacity = await page.$eval(
        'canvas.field',
        (canvas) => canvas.getContext('2d')!.getImageData(700, 300, 1, 1).data[3],
      );
      expect(opacity).toBe(255);

      await click('#map');
      const [lat, lon] = new URL(await page.evaluate(() => location.href)).searchParams
        .get('place')!
        .split(',');
      const { inputs } = await api(`profile?${query}&lat=${lat}&lon=${lon}`);
      expect(await text('#profile-page .plot')).toContain(`hmF2 ${Math.round(inputs.hmF2)} km`);

      await click('.tabs [value=stations]');
      await click('[aria-label="Leave out GR13L"]');
      await click('#presets button');
      await click('[data-dialog=export]');
      await click('#export-dialog .download');
      const name = 'topside-ne-20050404T1000Z-simulated.tif';
      await eventually(
        () => existsSync(join(folder, name)) && readFileSync(join(folder, name)).length > 114_000,
      ).toBe(true);
      const [values] = await (
        await fromArrayBuffer(new Uint8Array(readFileSync(join(folder, name))).buffer)
      ).readRasters();
      const grid = await api(`grid?${query}&layer=ne&altitude=610&exclude=GR13L`);
      expect(cellOf({ ...grid, values }, -33.35, 26.55) / cellOf(grid, -33.35, 26.55)).toBeCloseTo(1, 5);
      expect(faults).toEqual([]);
    });
  },
  firefoxPath ? null : NO_FIREFOX,
);
