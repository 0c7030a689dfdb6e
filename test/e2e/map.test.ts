import { interpolateViridis, rgb } from 'd3';
import { fromArrayBuffer } from 'geotiff';
import { expect, it } from 'vitest';
import { FIELD_NAMES } from '../../shared/raster/lattice.js';
import { LAYERS } from '../../shared/raster/layers.js';
import {
  CAMERA,
  cellOf,
  clickAt,
  decode,
  describeInBrowser,
  download,
  enter,
  eventually,
  expectReadout,
  NOON,
  param,
  pixelOf,
  press,
  readoutAt,
  ready,
  text,
  useSite,
  watchPaintedText,
} from './site.js';

describeInBrowser('the map', () => {
  const site = useSite();
  const grid = (query: string) => site.api(`grid?time=${NOON}&profile=best&${query}`);

  it('opens, changes layer and altitude, gives a profile on a click and downloads the GeoTIFF', async () => {
    const page = await site.open(CAMERA);
    const topside = await grid('layer=topsideTec');
    expect(await text(page, '#basis .summary')).toMatch(
      /^TEC: \d\d stations; peak: 4 ionosondes; UTH: climatology$/,
    );
    await expectReadout(page, topside);
    expect(await text(page, '#basis .simulated')).toMatch(/simulated/i);
    expect(await text(page, '#legend .heading')).toMatch(/Topside TEC\s+TECU/);

    await press(page, 'Ne');
    await enter(page, 'Altitude in km', '450');
    const ne = await grid('layer=ne&altitude=450');
    await expectReadout(page, ne);

    await clickAt(page, -30.05, 23.05);
    await ready(page);
    const [lat, lon] = param(page, 'place')!.split(',').map(Number);
    expect(Math.hypot(lat + 30.05, lon - 23.05)).toBeLessThan(0.05);
    const { inputs } = await site.api(`profile?time=${NOON}&lat=${lat}&lon=${lon}&profile=best`);
    expect(await text(page, '.derived')).toContain(inputs.topsideTec.toFixed(2));

    await press(page, 'South Africa');
    await press(page, 'Export');
    const { name, bytes } = await download(page, () => press(page, 'Download GeoTIFF'));
    expect(name).toBe('topside-ne-20050404T1000Z-simulated.tif');
    const image = await (await fromArrayBuffer(new Uint8Array(bytes).buffer)).getImage();
    const [values] = await image.readRasters();
    expect(image.getBoundingBox()).toEqual([15, -36, 34, -21]);
    expect(cellOf({ ...ne, values }, -30.05, 23.05) / cellOf(ne, -30.05, 23.05)).toBeCloseTo(1, 5);
  });

  it("reads out the API's value on every layer", async () => {
    const page = await site.open(CAMERA);
    const first: Record<string, string> = { topsideTec: 'Topside TEC', uth: 'UTH', ne: 'Ne' };
    for (const [layer, { byAltitude, label }] of Object.entries(LAYERS)) {
      if (first[layer]) await press(page, first[layer]);
      else await page.getByLabel('More layers').selectOption(layer);
      const values = await grid(`layer=${layer}${byAltitude ? '&altitude=600' : ''}`);
      await expectReadout(page, values, -23.05, 19.55, 0.015);
      await expectReadout(page, values, -35.45, 28.95, 0.015);
      expect(await text(page, '#legend h2')).toContain(label);
    }
  });

  it('draws a known patch within half a cell of its place at the top, middle and bottom', async () => {
    const cells = [
      [-21.75, 17.05],
      [-28.55, 24.45],
      [-35.05, 31.95],
    ];
    const tec = Array(190 * 150).fill(10);
    for (const [lat, lon] of cells) {
      const node = Math.round((-21.05 - lat) * 10) * 190 + Math.round((lon - 15.05) * 10);
      for (let i = 0; i < 25; i++) tec[node + 190 * (Math.floor(i / 5) - 2) + (i % 5) - 2] = 20;
    }
    const planes = Object.fromEntries(FIELD_NAMES.map((name) => [name, tec]));
    const lattice = { west: 15.05, north: -21.05, step: 0.1, columns: 190, rows: 150, planes };
    const json = { ...(await site.api(`fields?time=${NOON}`)), lattice };
    const page = await site.newPage();
    await page.route('**/api/fields*', (route) => route.fulfill({ json }));
    await page.goto(
      `${site.url}/?${CAMERA}&profile=epstein&range=10,11&layer=tec&hide=contours,dots,stations,night&panel=section`,
    );
    await ready(page);
    const screen = await decode(page, await page.screenshot());
    for (const [lat, lon] of cells) {
      const [x, y] = await pixelOf(page, lat, lon);
      const yellow = [];
      for (let row = Math.round(y) - 15; row < y + 15; row++) {
        for (let column = Math.round(x) - 15; column < x + 15; column++) {
          if (screen.at(column, row).join() === '253,231,37') yellow.push([column + 0.5, row + 0.5]);
        }
      }
      const [meanX, meanY] = [0, 1].map(
        (axis) => yellow.reduce((sum, at) => sum + at[axis], 0) / yellow.length,
      );
      expect(Math.hypot(meanX - x, meanY - y), `${lat}, ${lon}`).toBeLessThan(4);
    }
  });

  it('puts a station and the coast where they are', async () => {
    const page = await site.open(CAMERA);
    const box = (await page.locator('[data-code=MU12K]').boundingBox())!;
    const [x, y] = await pixelOf(page, -22.39, 30.88);
    expect(Math.hypot(box.x + box.width / 2 - x, box.y + box.height / 2 - y)).toBeLessThan(2);
    // Cape Agulhas, the southern tip of Africa, is at 34.83 S, 20.00 E.
    const screen = await decode(page, await page.screenshot());
    const [capeX, capeY] = await pixelOf(page, -34.83, 20);
    const blueAt = (down: number) => screen.at(capeX, capeY + down)[2];
    expect(Math.min(...[-2, -1, 0, 1, 2].map(blueAt))).toBeLessThan(blueAt(8) - 30);
  });

  it('answers while the altitude slider is still held, and asks the server for nothing', async () => {
    const page = await site.open(`${CAMERA}&layer=ne`);
    const asked: string[] = [];
    page.on('request', (request) => request.url().includes('api/times') || asked.push(request.url()));
    const slider = page.locator('#toolbar').getByRole('slider', { name: 'Altitude' });
    expect(await text(page, '#toolbar')).toContain('Altitude');
    const box = (await slider.boundingBox())!;
    await page.mouse.move(box.x + box.width * 0.25, box.y + box.height / 2);
    await page.mouse.down();
    await page.mouse.move(box.x + box.width * 0.6, box.y + box.height / 2, { steps: 4 });
    const altitude = Number(await slider.inputValue());
    expect(altitude).toBeGreaterThan(1000);
    expect(await text(page, '#legend h2')).toBe(`Electron density at ${altitude} km`);
    await page.mouse.up();
    await expectReadout(page, await grid(`layer=ne&altitude=${altitude}`));
    expect(asked).toEqual([]);
  });

  it('colours a cell by the range that the user sets, and labels the contours', async () => {
    const page = await site.open(`${CAMERA}&hide=dots`);
    const painted = await watchPaintedText(page);
    await press(page, 'Range: the whole day');
    await enter(page, 'From (TECU)', '0');
    await enter(page, 'To (TECU)', '40');
    await page.keyboard.press('Escape');
    expect(param(page, 'range')).toBe('0,40');
    expect(await page.locator('#legend .bar svg').getAttribute('aria-label')).toBe('Colours from 0 to 40');
    expect(await painted()).toContain('15');
    const { r, g, b } = rgb(interpolateViridis(cellOf(await grid('layer=topsideTec'), -35.45, 28.95) / 40));
    const drawn = (await decode(page, await page.screenshot())).at(...(await pixelOf(page, -35.45, 28.95)));
    [r, g, b].forEach((channel, i) => expect(Math.abs(drawn[i] - channel)).toBeLessThan(3));
  });

  it('maps Ne under the peak, and hatches it and says why for the paper’s shape', async () => {
    await expectReadout(
      await site.open(`${CAMERA}&layer=ne&altitude=200`),
      await grid('layer=ne&altitude=200'),
    );
    const page = await site.open(`${CAMERA}&layer=ne&altitude=200&profile=epstein`);
    expect(await readoutAt(page, -30.05, 23.05)).toContain('below the F2 peak');
    expect(await text(page, '#legend .notes')).toMatch(/below the F2 peak.*100%/);
    const [red, , blue] = (await decode(page, await page.screenshot())).at(
      ...(await pixelOf(page, -35.45, 28.95)),
    );
    expect(red).toBeGreaterThan(140);
    expect(Math.abs(red - blue)).toBeLessThan(16);
  });

  it('draws the day-night line through Bloemfontein at its sunrise', async () => {
    // At 29.1 S with the Sun at 5.7 N the half day is 5 h 47 min, and noon at 26.2 E is at 10:18 UT.
    const page = await site.open(
      `${CAMERA}&time=2005-04-04T04:31Z&hide=stations,contours,dots&range=100,200`,
    );
    const screen = await decode(page, await page.screenshot());
    const [x, y] = await pixelOf(page, -29.1, 26.2);
    const offsets = Array.from({ length: 200 * 12 }, (_, i) => [(i % 200) - 100, Math.floor(i / 200) - 6])
      .filter(([dx, dy]) => screen.at(x + dx, y + dy)[0] > 220)
      .map(([dx]) => Math.abs(dx));
    expect(offsets.length).toBeGreaterThan(3);
    expect(Math.max(...offsets)).toBeLessThan(12);
  });

  it('keeps the whole view in the URL: reload, Back and a pasted link', async () => {
    const page = await site.open();
    await press(page, 'UTH');
    await press(page, 'Ne');
    await enter(page, 'Altitude in km', '800');
    await enter(page, 'Time, UT', '14:30');
    await page.locator('#map').click({ position: { x: 700, y: 380 } });
    await press(page, 'Pin');
    await press(page, 'Zoom in');
    await eventually(() => param(page, 'camera')).not.toBeNull();
    const look = async (other = page) => {
      await ready(other);
      const marker = (await other.locator('[data-code=LV12P]').boundingBox())!;
      const words = await Promise.all(['#legend', '#panel', '#time'].map((part) => text(other, part)));
      return [...words, marker.x, marker.y];
    };
    const before = await look();
    expect(before[0]).toMatch(/800 km[^]*14:30 UT/);
    expect(await look(await site.open(new URL(page.url()).search.slice(1)))).toEqual(before);
    await page.reload();
    expect(await look()).toEqual(before);

    for (let steps = 0; steps < 5; steps++) await page.goBack();
    await eventually(() => text(page, '#legend')).toMatch(/Upper transition height[^]*10:00 UT/);
    expect(await page.locator('#panel').isVisible()).toBe(false);
    await page.goForward();
    await eventually(() => text(page, '#legend h2')).toBe('Electron density at 600 km');
  });

  it('opens a link that the first release saved, on the same time, layer and place', async () => {
    const page = await site.open(
      'time=2005-04-04T14:30:00Z&layer=ne&altitude=800&bbox=0,-45,50,-15&camera=-30.05,23.05,5.6&range=map' +
        '&hide=dots&panel=profile&place=-33.3,26.5&overlay=varying&pins=-25,25@2005-04-04T12:00:00Z',
    );
    expect(await text(page, '#notices')).toBe('');
    expect(await text(page, '#legend')).toMatch(/at 800 km[^]*14:30 UT[^]*fit to view/);
    expect(await text(page, '#profile-page figure')).toMatch(/33.30°S 26.50°E[^]*Varying/);
    await page.locator('#map').hover();
    expect(await text(page, '#readout')).toMatch(/30\.\d+°S 23\.\d+°E/);
  });

  it('names the part of a link that it cannot use, and offers a way out of one that the server refuses', async () => {
    const page = await site.open('time=2005-02-30&layer=uth');
    expect(await text(page, '#notices')).toContain('time=2005-02-30');
    expect(await text(page, '#legend h2')).toBe('Upper transition height');
    site.expectFailedRequests();
    await page.goto(`${site.url}/?exclude=NOSUCH`);
    expect(await page.getByRole('alert').innerText()).toContain('NOSUCH');
    await press(page, 'Reset the view');
    await ready(page);
  });
});
