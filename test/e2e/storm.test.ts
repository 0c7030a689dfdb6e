import { beforeAll, expect, it } from 'vitest';
import { ionexFile } from '../server/fetch/made-up-files.js';
import {
  CAMERA,
  cellOf,
  colourRange,
  decode,
  describeInBrowser,
  download,
  enter,
  pixelOf,
  press,
  readoutAt,
  ready,
  text,
  useSite,
  valueAt,
} from './site.js';

const TIME = '2020-01-08T13:00:00Z';
const KP = [1, 2, 3.33, 4, 7.67, 6, 4, 2];

describeInBrowser('storms and forecasts', () => {
  const site = useSite([]);
  beforeAll(async () => {
    await site.store('made0080.20i', ionexFile(Date.UTC(2020, 0, 8), 25));
    const rows = KP.map((Kp, i) => ({
      time_tag: `2020-01-08T${String(3 * i).padStart(2, '0')}:00:00`,
      Kp,
      a_running: 9,
      station_count: 8,
    }));
    await site.store('kp.json', JSON.stringify(rows));
  });

  it('compares a layer with the climatology, in red above zero on a scale centred on it', async () => {
    const page = await site.open(`${CAMERA}&time=${TIME}&layer=tec&hide=dots,contours`);
    await press(page, 'vs climatology');
    const [least, most] = await colourRange(page);
    expect(least).toBe(-most);
    expect(await text(page, '#legend .heading')).toMatch(/vs climatology\s+%/);
    const { inputs, climatology } = await site.api(`profile?time=${TIME}&lat=-30.05&lon=23.05`);
    expect(inputs.tec).toBeGreaterThan(1.2 * climatology.tec);
    const departure = cellOf(
      await site.api(`grid?time=${TIME}&layer=tec&profile=best&compare=climatology`),
      -30.05,
      23.05,
    );
    expect(await valueAt(page, -30.05, 23.05)).toBeCloseTo(departure, 0);
    expect(await readoutAt(page, -30.05, 23.05)).toMatch(/^\+\d+ ± \d+ %$/);
    const [red, , blue] = (await decode(page, await page.screenshot())).at(
      ...(await pixelOf(page, -30.05, 23.05)),
    );
    expect(red).toBeGreaterThan(blue + 20);
    await press(page, 'Export');
    expect(await page.getByLabel('Link for QGIS').inputValue()).toContain('compare=climatology');
    const { name } = await download(page, () => press(page, 'Download GeoTIFF'));
    expect(name).toBe('topside-tec-vs-climatology-20200108T1300Z.tif');
  });

  it('shows the day’s Kp under the timeline, and warns of a storm while it lasts', async () => {
    const page = await site.open(`time=${TIME}`);
    expect(await page.locator('.lane.kp i').allInnerTexts()).toEqual(KP.map((kp) => kp.toFixed(1)));
    const [lane, storm] = await Promise.all(
      ['.lane.kp', '.lane.kp .storm'].map((part) => page.locator(part).first().boundingBox()),
    );
    expect((24 * (storm!.x - lane!.x)) / lane!.width).toBeCloseTo(12, 1);
    expect(await text(page, '#basis .kp')).toBe('Storm: Kp 7.7');
    expect(await page.locator('.warnings ul').textContent()).toMatch(/storm/i);
    await enter(page, 'Time, UT', '04:00');
    await ready(page);
    expect(await text(page, '#basis .kp')).toBe('Kp 2.0');
  });

  it('warns where the paper’s method fails on the map, and names best', async () => {
    await site.store('made0200.20i', ionexFile(Date.UTC(2020, 0, 20), 3));
    const warnings = async (query: string) =>
      (await site.open(`time=2020-01-20T13:00Z&layer=ne&altitude=1500&${query}`))
        .locator('.warnings ul')
        .textContent();
    expect(await warnings('profile=epstein')).toMatch(/unphysical.*"best"/);
    expect(await warnings('')).not.toMatch(/unphysical|no solution/);
  });

  it('marks the times after the last map as a forecast', async () => {
    const page = await site.open('time=2020-01-09T01:00Z');
    expect(await text(page, '#basis .forecast')).toMatch(/forecast: map of 00:00 UT/i);
    const [lane, forecast] = await Promise.all(
      ['.lane.ionex', '.lane .forecast'].map((part) => page.locator(part).boundingBox()),
    );
    expect(forecast!.x).toBeCloseTo(lane!.x, 0);
    expect(forecast!.width).toBeGreaterThan(lane!.width / 8);
    expect(await (await site.open(`time=${TIME}`)).locator('.forecast:visible').count()).toBe(0);
  });
});
