import { readdirSync, readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { describeRealData, realData } from '../support/real-data.js';
import { describeInBrowser, drop, eventually, param, press, ready, text, useSite } from './site.js';

const table = (...rows: string[]) => ['station,time,lat,lon,tec', ...rows].join('\n');

describeInBrowser('dropping files', () => {
  const site = useSite();

  it('shows progress, then what was stored and skipped, then moves the map and ends the simulated day', async () => {
    const page = await site.open();
    let release = () => {};
    const held = new Promise<void>((resolve) => (release = resolve));
    await page.route('**/api/import*', (route) => held.then(() => route.continue()));
    await drop(page, {
      'north.csv': table(
        'ZA,2021-06-01T09:00Z,-17.8,31,22',
        'ZB,2021-06-01T09:00Z,-20.1,28.6,20',
        'ZC,2021-06-01T09:00Z,-19,30,-500',
      ),
    });
    await page.getByRole('progressbar', { name: 'north.csv' }).waitFor();
    release();
    await eventually(() => text(page, '.reports')).toMatch(/2 records stored, 1 skipped[^]*line 4/);
    await eventually(() => text(page, '#basis .summary')).toContain('TEC: 2 stations');
    expect(await text(page, '#legend time')).toBe('2021-06-01 09:00 UT');
    expect(await page.locator('#basis .simulated').isVisible()).toBe(false);
    expect(param(page, 'bbox')).toBe('15,-36,34,-15');
  });

  it('offers the date order that an ambiguous file needs', async () => {
    const page = await site.open();
    site.expectFailedRequests();
    await drop(page, { 'typed.csv': table('ZD,05/04/2019 10:00,-30,25,18') });
    await press(page, 'Read dates day first');
    await eventually(() => text(page, '#legend time')).toBe('2019-04-05 10:00 UT');
  });

  it('names a foreign file, and stores the good one beside it in the chosen zone', async () => {
    const page = await site.open();
    site.expectFailedRequests();
    await press(page, 'Add data');
    await page.getByText('Reading options').click();
    await page.getByLabel('Zone of times').fill('SAST');
    await page.locator('[type=file]').setInputFiles(
      Object.entries({
        '<i>paper.pdf': '%PDF-1.7\n',
        'local.csv': table('ZE,2018-03-01 12:00,-30,25,18'),
      }).map(([name, content]) => ({ name, mimeType: 'text/plain', buffer: Buffer.from(content) })),
    );
    await eventually(() => text(page, '#legend time')).toBe('2018-03-01 10:00 UT');
    expect(await text(page, '.report.failed')).toMatch(/<i>paper\.pdf[^]*PDF/);
  });

  describeRealData('real files', () => {
    const real = (...path: string[]) => ({ [path.at(-1)!]: readFileSync(realData(...path)) });

    it('maps a global TEC map', async () => {
      const page = await site.open();
      await drop(page, real('ionex', 'codg0080.20i.Z'));
      await eventually(() => text(page, '#basis .summary')).toContain('TEC: IONEX');
      expect(await text(page, '#legend time')).toBe('2020-01-08 12:00 UT');
    });

    it("opens a Grahamstown sounding with the ionosonde's measured bottomside", async () => {
      const page = await site.open();
      await drop(page, real('sao', 'test.sao'));
      await page.locator('[data-curve="GR13L bottomside (measured)"]').waitFor({ state: 'attached' });
      expect(await text(page, '#basis .summary')).toContain('peak: 1 ionosonde');
    });

    it('turns RINEX dropped with its orbits and biases into TEC', async () => {
      const page = await site.open();
      const files = readdirSync(realData('gnss', '2016-044')).map((name) => real('gnss', '2016-044', name));
      await drop(page, Object.assign({}, ...files));
      await page.locator('[data-code=SUTH][data-state=used]').waitFor({ timeout: 90_000 });
      await ready(page);
      expect(await text(page, '#legend time')).toContain('2016-02-13');
    });
  });
});

describeInBrowser('a server that needs a token', () => {
  const token = 'a-token-made-up-for-this-test';
  const site = useSite([], { TOPSIDE_TOKEN: token });

  it('asks for the token, and keeps it out of every URL', async () => {
    const page = await site.open();
    const urls: string[] = [];
    page.on('request', (request) => urls.push(request.url()));
    await drop(page, { 'one.csv': table('ZF,2021-06-01T09:00Z,-30,25,18') });
    await eventually(() => text(page, '.reports')).toContain('needs its token');
    await page.getByLabel('Token').fill(token);
    await page.keyboard.press('Enter');
    await press(page, 'Try again');
    await eventually(() => text(page, '#basis .summary')).toContain('TEC: 1 station');
    expect([...urls, page.url()].join()).not.toContain(token);
  });
});
