import { readdirSync, readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { describeRealData, realData } from '../support/real-data.js';
import { describeInBrowser, drop, eventually, press, ready, table, text, useSite } from './site.js';

describeInBrowser('dropping files', () => {
  const site = useSite();

  it('shows progress, then what was stored and skipped, then moves the map there', async () => {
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
    expect(await text(page, '.arrival')).toContain('The map shows 2021-06-01 09:00 UT');
    await press(page, 'To the map');
    await page.locator('[data-code=ZA]').click();
  });

  it('goes to data on the other side of the Earth', async () => {
    const page = await site.open();
    await drop(page, {
      'peru.csv': table('PA,2021-07-01T18:00Z,-12,-77,30', 'PB,2021-07-01T18:00Z,-16,-71,28'),
    });
    await press(page, 'To the map');
    await ready(page);
    expect(await text(page, '#basis .summary')).toContain('TEC: 2 stations');
    await page.locator('[data-code=PB][data-state=used]').click();
  });

  it('keeps the simulated day, labelled, until real data cover it, and then says so', async () => {
    const page = await site.open('time=2005-04-04T10:00Z');
    expect((await site.api('times')).latest).toMatch(/^2021/);
    expect(await page.locator('#basis .simulated').isVisible()).toBe(true);
    await site.store('real.csv', table('ZG,2005-04-04T10:00Z,-30,25,18'));
    await eventually(() => text(page, '#notices')).toContain('taken the place of the simulated 2005-04-04');
    await eventually(() => page.locator('#basis .simulated').isVisible()).toBe(false);
  });

  it('says why a list of stations leaves nothing to see', async () => {
    const page = await site.open();
    await drop(page, { 'names.csv': 'code,name,lat,lon\nZH,Somewhere,-23,24' });
    await eventually(() => text(page, '.arrival')).toContain('no measurements here to show');
  });

  it('reports in the page’s terms, with warnings first', async () => {
    const page = await site.open();
    // HRAO is listed at Hartebeesthoek, far from here.
    await drop(page, { 'moved.csv': table('HRAO,2021-08-02 12:00,-20,30,18') });
    await page.locator('.arrival').waitFor();
    expect(await text(page, '.report > :nth-child(2)')).toContain('HRAO is moved');
    expect(await text(page, '.report .details')).toContain('read as UTC');
    expect(await text(page, '#data-dialog')).not.toMatch(/--[a-z]|"topside /);
    expect(await text(page, '.drop-zone')).toContain('RINEX');
  });

  it('offers the date order that an ambiguous file needs', async () => {
    const page = await site.open();
    site.expectFailedRequests();
    await drop(page, { 'typed.csv': table('ZD,05/04/2019 10:00,-30,25,18') });
    await page.locator('.report.failed').waitFor();
    expect(await text(page, '.reports')).not.toMatch(/--[a-z]/);
    await press(page, 'Read dates day first');
    await eventually(() => text(page, '#legend time')).toBe('2019-04-05 10:00 UT');
  });

  it('names a foreign file, and stores the good one beside it in the chosen zone', async () => {
    const page = await site.open();
    site.expectFailedRequests();
    await press(page, 'Add data');
    await page.getByText('Reading options').click();
    await page.getByLabel('Time zone').fill('SAST');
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
      expect(await text(page, '.reports')).toContain('RINEX');
      expect(await text(page, '.reports')).not.toMatch(/\.zip|--[a-z]/);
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
