import type { Page } from 'playwright-core';
import { expect, it } from 'vitest';
import {
  CAMERA,
  cellOf,
  colourRange,
  decode,
  describeInBrowser,
  enter,
  estimateIn,
  NOON,
  pixelOf,
  press,
  readoutAt,
  ready,
  useSite,
} from './site.js';

const [SEA, INLAND] = [
  [-35, 37],
  [-26.2, 28.6],
];

describeInBrowser('how sure the picture looks', () => {
  const site = useSite();
  const grid = (query: string, time = NOON) => site.api(`grid?time=${time}&profile=best&${query}`);

  /** How many of the 3,600 pixels around each place the dots change. */
  async function dotted(query: string) {
    const screens = [];
    let page!: Page;
    for (const hide of ['stations', 'stations,dots']) {
      page = await site.open(`${CAMERA}&${query}&hide=${hide}`);
      screens.push(await decode(page, await page.screenshot()));
    }
    const [dots, plain] = screens;
    const places = await Promise.all([SEA, INLAND].map(([lat, lon]) => pixelOf(page, lat, lon)));
    return places.map(
      ([x, y]) =>
        Array.from({ length: 3600 }, (_, i) => [x - 30 + (i % 60), y - 30 + i / 60]).filter(
          ([px, py]) => dots.at(px, py).join() !== plain.at(px, py).join(),
        ).length,
    );
  }

  it('dots by the layer shown: TEC is sure among the receivers, and Ne at 1,300 km is not', async () => {
    const [sea, inland] = await dotted('layer=tec&profile=epstein');
    expect([sea > 30, inland]).toEqual([true, 0]);
    expect((await dotted('layer=ne&altitude=1300&profile=epstein'))[1]).toBeGreaterThan(150);
  });

  it('reads out the layer’s own sigma, and no digit beyond it', async () => {
    const page = await site.open(`${CAMERA}&layer=uth`);
    expect(await readoutAt(page, -30.05, 23.05)).toMatch(/^\d+0 ± \d+0 km$/);
    await press(page, 'Ne');
    await enter(page, 'Altitude in km', '1300');
    await ready(page);
    const [value, sigma] = estimateIn(await readoutAt(page, -30.05, 23.05));
    const [ne, neSigma] = await Promise.all(
      ['ne', 'neSigma'].map(async (layer) =>
        cellOf(await grid(`layer=${layer}&altitude=1300`), -30.05, 23.05),
      ),
    );
    expect(Math.abs(sigma / neSigma - 1)).toBeLessThan(0.15);
    expect(Math.abs(value - ne)).toBeLessThan(0.15 * neSigma);
  });

  it('keeps one colour range from night to noon, and fits it to the view on request', async () => {
    const page = await site.open(CAMERA);
    const range = await colourRange(page);
    await enter(page, 'Time, UT', '02:00');
    expect(await colourRange(page)).toEqual(range);
    const [night, noon] = await Promise.all(
      ['02', '10'].map((hour) => grid('layer=topsideTec', `2005-04-04T${hour}:00Z`)),
    );
    expect(range[0]).toBeLessThanOrEqual(Math.min(...night.values));
    expect(range[1]).toBeGreaterThanOrEqual(Math.max(...noon.values));
    await press(page, 'Range: the whole day');
    await page.locator('[name=range]').selectOption({ label: 'Fit to view' });
    expect((await colourRange(page))[1]).toBeLessThan(range[1] / 2);
  });

  it('never spreads the colours over less than the uncertainty', async () => {
    const page = await site.open('camera=-30,25,9&layer=uth');
    const { sigma } = await site.api(`profile?time=${NOON}&lat=-30&lon=25&profile=best`);
    const [least, most] = await colourRange(page);
    expect(most - least).toBeGreaterThan(1.5 * sigma.uth);
  });

  it('maps how far each cell rests on measurements', async () => {
    const page = await site.open(`camera=-28.5,24.5,3.5&layer=measured`);
    expect(await colourRange(page)).toEqual([0, 1]);
    expect(estimateIn(await readoutAt(page, -33.3, 26.5))[0]).toBeGreaterThan(0.8);
    expect(estimateIn(await readoutAt(page, 0, -40))[0]).toBeLessThan(0.05);
  });
});
