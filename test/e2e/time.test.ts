import { expect, it } from 'vitest';
import {
  CAMERA,
  describeInBrowser,
  enter,
  eventually,
  expectReadout,
  param,
  press,
  ready,
  table,
  text,
  useSite,
} from './site.js';

const series = (times: string[], tec: number) => table(...times.map((time) => `AAAA,${time},-30,23,${tec}`));

describeInBrowser('time on the simulated day', () => {
  const site = useSite();
  const grid = (clock: string) => site.api(`grid?time=2005-04-04T${clock}Z&layer=topsideTec&profile=best`);

  it('steps, takes a typed time and follows the timeline, in UT and SAST', async () => {
    const page = await site.open(CAMERA);
    await press(page, 'Step forward');
    await expectReadout(page, await grid('10:15'));
    expect(await text(page, '.local')).toBe('12:15 SAST');
    await enter(page, 'Time, UT', '2307');
    await press(page, 'Step back');
    await expectReadout(page, await grid('23:00'));
    expect(await text(page, '.local')).toBe('01:00 SAST +1 d');
    const lane = (await page.locator('.lane.gnss').boundingBox())!;
    await page.mouse.click(lane.x + lane.width / 4, lane.y + 3);
    await expectReadout(page, await grid('06:00'));
  });

  it('plays every frame in order while the colour range holds still', async () => {
    const page = await site.open('time=2005-04-04T03:00Z');
    await page.evaluate(() => {
      const frames: string[][] = ((window as any).frames_ = []);
      const time = document.querySelector('#legend time')!;
      const range = () => document.querySelector('#legend .bar svg')!.ariaLabel!;
      new MutationObserver(() => frames.push([time.textContent!, range()])).observe(time, {
        childList: true,
      });
    });
    const frames = () => page.evaluate(() => (window as any).frames_ as string[][]);
    await press(page, 'Play');
    await eventually(async () => (await frames()).length).toBeGreaterThan(11);
    await press(page, 'Pause');
    const played = (await frames()).slice(0, 12);
    expect(played.map(([time]) => time.slice(11, 16)).join(' ')).toBe(
      '03:15 03:30 03:45 04:00 04:15 04:30 04:45 05:00 05:15 05:30 05:45 06:00',
    );
    expect(new Set(played.map(([, range]) => range)).size).toBe(1);
    const noon = Math.max(...(await grid('10:00')).values);
    expect(Number(played[0][1].split(' ').at(-1))).toBeGreaterThan(0.95 * noon);
  });

  it('plays at the chosen speed', async () => {
    const page = await site.newPage();
    await page.clock.install();
    await page.goto(`${site.url}/?time=2005-04-04T03:00Z`);
    await ready(page);
    await page.getByLabel('Playback speed').selectOption('1');
    await page.clock.pauseAt(Date.now() + 60_000);
    await page.locator('.play').dispatchEvent('click');
    const clock = () => page.getByLabel('Time, UT').inputValue();
    await eventually(() => page.clock.runFor(1).then(clock)).toBe('03:15');
    await page.clock.runFor(900);
    expect(await clock()).toBe('03:15');
    await eventually(() => page.clock.runFor(10).then(clock)).toBe('03:30');
  });

  it('never lets a slow reply overwrite a newer view', async () => {
    const page = await site.newPage();
    // The reply is held back inside the page, where cancelling the request cannot hide it.
    await page.addInitScript(() => {
      const real = window.fetch;
      const held = new Promise((release) => ((window as any).release = release));
      window.fetch = async (url, init) => {
        if (!String(url).includes('T10%3A15')) return real(url, init);
        const response = new Response(await (await real(url)).text());
        (window as any).held = ((window as any).held ?? 0) + 1;
        return held.then(() => response);
      };
    });
    await page.goto(`${site.url}/?${CAMERA}&panel=profile&place=-30,25`);
    await ready(page);
    await press(page, 'Step forward');
    await eventually(() => page.evaluate('window.held')).toBe(3);
    expect(await text(page, '#legend time')).toContain('10:00');
    await enter(page, 'Time, UT', '02:00');
    await ready(page);
    await page.evaluate('window.release(); new Promise((settled) => setTimeout(settled, 300))');
    await expectReadout(page, await grid('02:00'));
    expect(await text(page, '#profile-page figcaption h3')).toContain('02:00 UT');
  });

  it('says so when the server is lost before the first map, and no control breaks meanwhile', async () => {
    const page = await site.newPage();
    site.expectFailedRequests();
    await page.route('**/api/times', (route) => route.abort());
    await page.goto(`${site.url}/`);
    expect(await page.getByRole('alert').innerText()).toMatch(/cannot be reached.*\s*Retry/);
    for (const control of ['#zoom-in', '.play', '.on', '#map', '#layers [value=uth]'])
      await page.click(control, { force: true });
    await page.unroute('**/api/times');
    await page
      .getByRole('button', { name: 'Retry' })
      .evaluateAll((all) => all.forEach((one: any) => one.click()));
    await ready(page);
    expect(await text(page, '#legend h2')).toBe('Upper transition height');
  });

  it('says that the server is lost, shows no map of another time, and recovers on a retry', async () => {
    const page = await site.open(CAMERA);
    site.expectFailedRequests();
    await site.server.stop();
    await press(page, 'Step forward');
    expect(await page.getByRole('alert').innerText()).toContain('cannot be reached');
    await eventually(() => page.locator('#legend').isVisible()).toBe(false);
    // The page's own polling would recover too, and take the button away.
    await page.route('**/api/times', (route) => route.abort());
    await site.start(['--port', new URL(site.url).port]);
    await press(page, 'Retry');
    await eventually(() => text(page, '#legend time')).toContain('10:15');
    await page.unroute('**/api/times');
    await page
      .getByRole('button', { name: 'Retry' })
      .evaluateAll((all) => all.forEach((one: any) => one.click()));
    await expectReadout(page, await grid('10:15'));
    expect(await page.getByRole('alert').count()).toBe(0);
  });
});

describeInBrowser('time with stored data, under a sub-path', () => {
  const site = useSite([], {}, '/topside');

  it('shows the climatology while the store is empty, and says how to get data', async () => {
    const page = await site.open();
    expect(await text(page, '#basis .summary')).toBe('TEC: climatology; peak: climatology; UTH: climatology');
    expect(await page.locator('#basis .simulated').isVisible()).toBe(false);
    await page.locator('#notices').getByRole('button', { name: 'Add data' }).click();
    expect(await page.getByRole('dialog', { name: 'Add data' }).isVisible()).toBe(true);
  });

  it('opens on the newest data, and its calendar and timeline know where the data are', async () => {
    const hours = ['06', '07', '08', '09'].map((hour) => `2019-04-05T${hour}:00Z`);
    await site.store('days.csv', series([...hours, '2019-04-02T15:00Z', '2018-11-20T12:00Z'], 15));
    const page = await site.open();
    expect(param(page, 'time')).toBe('2019-04-05T09:00:00Z');
    const [lane, bar] = await Promise.all(
      ['.lane.gnss', '.lane.gnss i'].map((part) => page.locator(part).boundingBox()),
    );
    expect((24 * (bar!.x - lane!.x)) / lane!.width).toBeCloseTo(6, 1);
    expect((24 * bar!.width) / lane!.width).toBeCloseTo(3, 1);
    expect(await page.locator('.lane.ionosonde i').count()).toBe(0);

    await press(page, '2019-04-05');
    expect(await page.locator('.days .has-data').allInnerTexts()).toEqual(['2', '5']);
    await press(page, '2 April 2019: GNSS');
    expect(param(page, 'time')).toBe('2019-04-02T15:00:00Z');
    await press(page, '2019-04-02');
    await press(page, 'Earlier data');
    expect(param(page, 'time')).toBe('2018-11-20T12:00:00Z');
  });

  it('follows live data and shows the age of each source', async () => {
    const ago = (minutes: number) =>
      new Date(Math.floor(Date.now() / 60_000 - minutes) * 60_000).toISOString();
    const [earlier, later] = [ago(40), ago(10)];
    await site.store('earlier.csv', series([earlier], 15));
    const page = await site.newPage();
    // A server that was really live would call the providers.
    const json = { ...(await site.api('config')), live: true };
    await page.route('**/api/config', (route) => route.fulfill({ json }));
    await page.goto(`${site.url}/`);
    await ready(page);
    expect(await text(page, '#live')).toMatch(/LIVE\s+GNSS: 4\d min old · Ionosonde: none/);
    await site.store('later.csv', series([later], 16));
    await eventually(() => text(page, '#legend time')).toContain(later.slice(11, 16));
    expect(await text(page, '#live')).toMatch(/GNSS: 1\d min old/);
    await press(page, 'Step back');
    await press(page, 'Follow live');
    await eventually(() => text(page, '#legend time')).toContain(later.slice(11, 16));
    expect(param(page, 'time')).toBeNull();
  });

  it('asks for a day that is not stored only on a click, and names the source that failed', async () => {
    const page = await site.open('time=2020-01-08T12:00Z');
    const asked: string[] = [];
    await page.route('**/api/fetch*', async (route) => {
      asked.push(`${route.request().method()} ${new URL(route.request().url()).search}`);
      const { files } = await site.store('fetched.csv', series(['2020-01-08T08:00Z'], 12));
      const source = { date: '2020-01-08', terms: 'Credit the provider.' };
      const failed = { ...source, source: 'ionex', ok: false, error: 'not published yet', files: [] };
      await route.fulfill({
        json: { sources: [{ ...source, source: 'giro', ok: true, error: null, files }, failed] },
      });
    });
    expect(await text(page, '#notices')).toContain('No measurements here at this time');
    await press(page, 'Add data');
    expect(asked).toEqual([]);
    await press(page, 'Fetch this day');
    await eventually(() => text(page, '#legend time')).toBe('2020-01-08 08:00 UT');
    expect(asked).toEqual(['POST ?date=2020-01-08']);
    expect(await text(page, '.reports')).toMatch(
      /1 record stored[^]*Credit the provider[^]*not published yet/,
    );
  });
});
