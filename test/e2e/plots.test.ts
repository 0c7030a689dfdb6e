import { parse } from 'csv-parse/sync';
import type { Page } from 'playwright-core';
import { expect, it } from 'vitest';
import { PROFILE_COMPARISON } from '../../shared/reconstruction/profiles/index.js';
import {
  CAMERA,
  clickAt,
  decode,
  describeInBrowser,
  download,
  enter,
  expectReadout,
  NOON,
  numberIn,
  param,
  press,
  ready,
  text,
  useSite,
  watchPaintedText,
} from './site.js';

const BEST = 'panel=profile&place=-33.3,26.5';
const GRAHAMSTOWN = `${BEST}&profile=epstein`;

const curves = (page: Page) =>
  page
    .locator('#profile-page [data-curve]')
    .evaluateAll((all) => all.map((one) => one.getAttribute('data-curve')));

/** The points of a curve, or of the element with a class, read back through the plot's own tick labels as a reader would. */
async function plotted(page: Page, within: string, name: string) {
  const [xTicks, yTicks] = await page.locator(`${within} .plot > svg > g`).evaluateAll((axes) =>
    axes.map((axis) =>
      [...axis.querySelectorAll<SVGGElement>('.tick')].map((tick) => {
        const { e, f } = tick.transform.baseVal[0].matrix;
        return { pixel: e + f - 0.5, label: tick.textContent! };
      }),
    ),
  );
  const reader = (ticks: typeof xTicks) => {
    const valueOf = (label: string) =>
      /^\d+$/.test(label) ? Number(label) : Math.log10(numberIn(`1 × ${label}`));
    const [first, last] = [ticks[0], ticks.at(-1)!].map(({ pixel, label }) => [pixel, valueOf(label)]);
    return (pixel: number) => first[1] + ((pixel - first[0]) * (last[1] - first[1])) / (last[0] - first[0]);
  };
  const path = await page
    .locator(`${within} ${name.startsWith('.') ? name : `[data-curve="${name}"]`}`)
    .getAttribute('d');
  return [...path!.matchAll(/([-\d.]+),([-\d.]+)/g)].map(([, x, y]) => [
    reader(xTicks)(+x),
    reader(yTicks)(+y),
  ]);
}

async function expectCurve(page: Page, name: string, altitude: number, density: number) {
  const [logDensity] = (await plotted(page, '#profile-page', name)).find(
    ([, y]) => Math.abs(y - altitude) < 1,
  )!;
  expect(logDensity, name).toBeCloseTo(Math.log10(density), 2);
}

async function csvRows(page: Page): Promise<Record<string, string>[]> {
  const { bytes } = await download(page, () => press(page, 'Download as CSV'));
  return parse(bytes, { columns: true, bom: true });
}

describeInBrowser('plots and exports', () => {
  const site = useSite();
  const profile = (more = '', time = NOON) =>
    site.api(`profile?time=${time}&lat=-33.3&lon=26.5&altitudes=800${more}`);

  it("plots the API's Ne, O+ and H+ beside the climatology and the ionosonde's own profile", async () => {
    const [page, reply] = [await site.open(GRAHAMSTOWN), await profile()];
    await expectCurve(page, 'Ne, Epstein (the paper’s)', 800, reply.ne[0]);
    await expectCurve(page, 'O⁺', 800, reply.oxygen[0]);
    await expectCurve(page, 'H⁺', 800, reply.hydrogen[0]);
    await expectCurve(page, 'Climatology (fitted to IRI-2020)', 800, reply.climatology.ne[0]);
    await expectCurve(page, 'GR13L Chapman topside (model)', 800, reply.sounding.chapman[0]);
    const { altitudes, ne } = reply.sounding.bottomside;
    await expectCurve(page, 'GR13L bottomside (simulated)', altitudes[0], ne[0]);
    const words = await page.locator('#profile-page .plot').textContent();
    expect(words).toContain(`hmF2 ${Math.round(reply.inputs.hmF2)} km`);
    expect(words).toContain(`UTH ${Math.round(reply.inputs.uth)} km`);
    expect(await page.locator('#profile-page .band').getAttribute('d')).toMatch(/^M.*Z$/);
    expect(await text(page, '.band-note')).toContain('leaves out the error of the shape itself');
    const row = await page.getByRole('row', { name: /^foF2/ }).innerText();
    expect(row).toContain(`± ${reply.sigma.foF2.toFixed(2)} MHz`);
    expect(row).toContain(reply.basis.inputs.foF2);
    const [, bottomside] = /± ([\d.]+)/.exec(await page.getByRole('row', { name: /^Bottom/ }).innerText())!;
    expect(Number(bottomside)).toBeGreaterThan(reply.sigma.bottomsideTec + 0.01);
  });

  it('opens on the best estimate from 90 km, and shows the paper’s profile, from its own inputs, on request', async () => {
    const page = await site.open(BEST);
    const [name] = (await curves(page)).slice(-1) as string[];
    expect(name).toMatch(/^Ne, Best/);
    const best = await site.api(`profile?time=${NOON}&lat=-33.3&lon=26.5&altitudes=200,800&profile=best`);
    await expectCurve(page, name, 200, best.ne[0]);
    await expectCurve(page, name, 800, best.ne[1]);
    expect((await plotted(page, '#profile-page', name))[0][1]).toBeCloseTo(90, 0);
    await press(page, 'The paper’s profile');
    await ready(page);
    await expectCurve(page, 'Epstein (the paper’s)', 800, (await profile()).ne[0]);
  });

  it.each(['best', 'epstein'])('bands the %s profile by the value of the neSigma layer', async (shape) => {
    const page = await site.open(`${BEST}&profile=${shape}`);
    const band = await plotted(page, '#profile-page', '.band');
    for (const altitude of [500, 2000]) {
      const [ne, sigma] = await Promise.all(
        ['ne', 'neSigma'].map(async (layer) => {
          const query = `layer=${layer}&altitude=${altitude}&profile=${shape}&bbox=26.45,-33.35,26.55,-33.25`;
          return (await site.api(`grid?time=${NOON}&${query}`)).values[0];
        }),
      );
      const edges = band.filter(([, y]) => Math.abs(y - altitude) < 1).map(([x]) => x);
      expect(Math.max(...edges)).toBeCloseTo(Math.log10(ne + sigma), 2);
    }
  });

  it('marks the map’s altitude on the profile, and follows it', async () => {
    const page = await site.open(`${BEST}&layer=ne`);
    await enter(page, 'Altitude in km', '1250');
    expect((await plotted(page, '#profile-page', 'Map at 1250 km'))[0][1]).toBeCloseTo(1250, 0);
    await press(page, 'UTH');
    expect((await curves(page)).join()).not.toContain('Map at');
  });

  it('shows the profile of a clicked place or station without scrolling, in a low window', async () => {
    const page = await site.open(`${CAMERA}&${BEST}`, { viewport: { width: 1280, height: 680 } });
    await page.locator('.shape').scrollIntoViewIfNeeded();
    for (const [lat, lon, part] of [
      [-31.2, 21, '#profile-page .plot'],
      [-33.3, 26.5, '#stations-page .profile'],
    ] as const) {
      await clickAt(page, lat, lon);
      await ready(page);
      const [plot, pages] = await Promise.all(
        [part, '.pages'].map((each) => page.locator(each).boundingBox()),
      );
      expect(plot!.y, part).toBeGreaterThanOrEqual(pages!.y - 1);
      expect(plot!.y + plot!.height, part).toBeLessThanOrEqual(pages!.y + pages!.height + 1);
    }
  });

  it("pins the paper's four local times in one action, and another place", async () => {
    const page = await site.open(GRAHAMSTOWN);
    await press(page, 'Pin 00, 06, 12, 18 LT');
    await ready(page);
    // Local time at 26.5 E is 1 h 46 min ahead of UT.
    for (const [local, ut] of Object.entries({ '00': '22', '06': '04', '12': '10', '18': '16' })) {
      await expectCurve(page, `${local}:00 LT`, 800, (await profile('', `2005-04-04T${ut}:14Z`)).ne[0]);
    }
    expect(await page.locator('.pins button').allInnerTexts()).toEqual([
      '00:00 LT',
      '06:00 LT',
      '12:00 LT',
      '18:00 LT',
    ]);
    const colour = (name: string) => page.locator(`[data-curve="${name}"]`).getAttribute('stroke');
    const pinned = await Promise.all(['00', '06', '12', '18'].map((hour) => colour(`${hour}:00 LT`)));
    await press(page, 'Clear pins');
    expect(new Set([...pinned, await colour('O⁺'), await colour('H⁺')]).size).toBe(6);
    await press(page, 'Pin');
    await enter(page, 'Place latitude', '-24');
    await ready(page);
    await expectCurve(page, '33.3°S 26.5°E, 11:46 LT', 800, (await profile()).ne[0]);
  });

  it('redraws from edited inputs as the server would, and labels them in every export', async () => {
    const [page, { inputs }] = [await site.open(GRAHAMSTOWN), await profile()];
    await enter(page, 'UTH (km)', '750');
    await enter(page, 'foF2 (MHz)', '7');
    const { tec, bottomsideTec, hmF2, dip } = inputs;
    const body = JSON.stringify({ tec, bottomsideTec, hmF2, dip, foF2: 7, uth: 750, altitudes: [800] });
    const expected = await site.api('reconstruct', {
      method: 'POST',
      body,
      headers: { 'Content-Type': 'application/json' },
    });
    await expectCurve(page, 'Ne, Epstein (the paper’s), edited inputs', 800, expected.ne[0]);
    const row = (await csvRows(page)).find(({ altitude }) => altitude === '800')!;
    expect(Number(row.ne) / expected.ne[0]).toBeCloseTo(1, 5);
    expect(row).toMatchObject({ edited: 'uth foF2', simulated: 'true', time: NOON, neSigma: '' });
    const { bytes } = await download(page, () => press(page, 'Download as SVG'));
    expect(bytes.toString()).toMatch(/EDITED INPUTS.*uth = 750/);

    await enter(page, 'TEC (TECU)', '1');
    expect(await text(page, '.remarks')).toContain('TEC is not above the bottomside content');
    await press(page, 'Undo edits');
    expect(await page.getByLabel('UTH (km)').inputValue()).toBe(inputs.uth.toFixed(0));
  });

  it('overlays shapes, says how they compare, and maps the chosen one', async () => {
    const page = await site.open(`${CAMERA}&${GRAHAMSTOWN}&layer=ne`);
    expect(await text(page, '#profile-page .comparison')).toBe(PROFILE_COMPARISON);
    for (const [label, name] of [
      ['Chapman', 'chapman'],
      ['Exponential', 'exponential'],
      ['Varying scale height', 'varying'],
    ]) {
      await page.getByRole('checkbox', { name: label }).check();
      await ready(page);
      await expectCurve(page, label, 800, (await profile(`&profile=${name}`)).ne[0]);
    }
    await page.locator('.shape').selectOption('varying');
    await expectReadout(page, await site.api(`grid?time=${NOON}&layer=ne&altitude=600&profile=varying`));
    expect(await curves(page)).toContain('Ne, Varying scale height');
  });

  it('draws a section along a line, with hmF2 and the UTH of its ends', async () => {
    const page = await site.open(CAMERA);
    await press(page, 'Draw a cross-section');
    await clickAt(page, -35, 24.5);
    await clickAt(page, -22, 24.5);
    await ready(page);
    const ends = param(page, 'section')!
      .split(';')
      .map((end) => end.split(',').map(Number));
    const replies = await Promise.all(
      ends.map(([lat, lon]) =>
        site.api(`profile?time=${NOON}&lat=${lat}&lon=${lon}&altitudes=600&profile=best`),
      ),
    );
    for (const [name, input] of [
      ['hmF2', 'hmF2'],
      ['UTH', 'uth'],
    ]) {
      const points = await plotted(page, '#section-page', name);
      expect(points[0][1]).toBeCloseTo(replies[0].inputs[input], 0);
      expect(points.at(-1)![1]).toBeCloseTo(replies[1].inputs[input], 0);
      expect(points.at(-1)![0] / (111.195 * (ends[1][0] - ends[0][0]))).toBeCloseTo(1, 2);
    }
    const box = (await page.locator('#section-page image').boundingBox())!;
    await page.mouse.move(box.x + box.width / 81 / 2 + 1, box.y + (box.height * 1400) / 1900);
    const probe = (await page.locator('#section-page .probe').textContent())!;
    const altitude = /at (\d+) km/.exec(probe)![1];
    const { ne } = await site.api(
      `profile?time=${NOON}&lat=${ends[0][0]}&lon=${ends[0][1]}&altitudes=${altitude}&profile=best`,
    );
    expect(Math.abs(numberIn(probe) / ne[0] - 1)).toBeLessThan(0.06);
    await page.mouse.move(box.x + box.width / 2, box.y + box.height * 0.97);
    expect(await page.locator('#section-page .probe').textContent()).toMatch(/m⁻³ at 1\d\d km/);
  });

  it('draws the day at a place, with hmF2 and the UTH of each time', async () => {
    const page = await site.open('panel=day&place=-33.3,26.5');
    const { inputs } = await profile('&profile=best', '2005-04-04T15:00Z');
    for (const [name, input] of [
      ['hmF2', 'hmF2'],
      ['UTH', 'uth'],
    ]) {
      const [, altitude] = (await plotted(page, '#day-page', name)).find(
        ([hour]) => Math.abs(hour - 15) < 0.05,
      )!;
      expect(altitude).toBeCloseTo(inputs[input], 0);
    }
  });

  it.each([
    [GRAHAMSTOWN, /2005-04-04 10:00 UT.*TEC: \d+ stations/],
    ['panel=day&place=-30,25', /2005-04-04.*TEC: stations/],
    ['panel=section&section=-34,18;-22,32', /2005-04-04 10:00 UT.*TEC: \d+ stations/],
    ['panel=stations&station=GR13L', /GR13L Grahamstown, 2005-04-04.*Background/],
  ])('saves %s as an SVG that stands alone and says what it rests on', async (query, provenance) => {
    const page = await site.open(query, { colorScheme: 'dark' });
    const { name, bytes } = await download(page, () => press(page, 'Download as SVG'));
    expect(name).toMatch(/-simulated\.svg$/);
    const parsed = await page.evaluate((markup) => {
      const svg = new DOMParser().parseFromString(markup, 'image/svg+xml').documentElement;
      return {
        space: svg.namespaceURI,
        words: svg.textContent,
        curves: svg.querySelectorAll('[data-curve]').length,
      };
    }, bytes.toString());
    expect(parsed.space).toBe('http://www.w3.org/2000/svg');
    expect(parsed.curves).toBeGreaterThan(1);
    expect(parsed.words).toMatch(provenance);
    expect(parsed.words).toContain('SIMULATED');
  });

  it('saves the map as a PNG with its legend, time and sources', async () => {
    const page = await site.open('layer=ne&altitude=450');
    await press(page, 'Export');
    const painted = await watchPaintedText(page);
    const { bytes } = await download(page, () => press(page, 'Download PNG'));
    expect(await painted()).toEqual(
      expect.arrayContaining([
        'Electron density at 450 km (simulated)',
        '2005-04-04 10:00 UT',
        '10¹¹ m⁻³',
        await text(page, '#basis .summary'),
      ]),
    );
    const { width, height, at } = await decode(page, bytes);
    const isYellow = ([red, green, blue]: number[]) => red > 235 && green > 220 && blue < 60;
    expect(Array.from({ length: 400 }, (_, up) => at(width * 0.438, height - 1 - up)).some(isYellow)).toBe(
      true,
    );
    expect(at(width / 2, height / 2)).not.toEqual([255, 255, 255]);
  });

  it('copies a link for QGIS that gives the file of the download', async () => {
    const page = await site.open('layer=ne&altitude=450&exclude=GR13L', {
      permissions: ['clipboard-read', 'clipboard-write'],
    });
    await press(page, 'Export');
    await press(page, 'Copy link for QGIS');
    await page.getByText('Copied.').waitFor();
    const link = await page.evaluate(() => navigator.clipboard.readText());
    expect(link.startsWith(`/vsicurl/${site.url}/api/grid.tif?`)).toBe(true);
    const linked = Buffer.from(await (await fetch(link.slice('/vsicurl/'.length))).arrayBuffer());
    expect(linked.equals((await download(page, () => press(page, 'Download GeoTIFF'))).bytes)).toBe(true);
  });

  it("shows a GeoTIFF's size before the download, and what is wrong with a request", async () => {
    const page = await site.open();
    await press(page, 'Export');
    const field = (name: string) => page.locator(`#export-dialog [name=${name}]`);
    await field('layer').selectOption('ne');
    await field('altitudes').fill('400:800:100, 1000');
    await field('bbox').fill('20, -34, 30, -26');
    await field('step').fill('0.05');
    const size = await text(page, '.size');
    expect(size).toMatch(/^200 × 160 cells, 6 bands: about \d+ kB$/);
    const { bytes } = await download(page, () => press(page, 'Download GeoTIFF'));
    expect(Number(/(\d+) kB/.exec(size)![1]) / (bytes.length / 1000)).toBeCloseTo(1, 1);
    await field('format').selectOption('nc');
    expect((await download(page, () => press(page, 'Download netCDF'))).bytes.toString('latin1', 0, 3)).toBe(
      'CDF',
    );
    await field('bbox').fill('20, -95, 30, -26');
    expect(await text(page, '.size')).toContain('latitude outside');
    expect(await page.locator('.download').isDisabled()).toBe(true);
  });
});
