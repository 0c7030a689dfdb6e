import { afterAll, beforeAll, expect, it } from 'vitest';
import { giroReply } from '../server/fetch/made-up-files.js';
import { GIRO, providers } from '../server/fetch/providers.js';
import { describeInBrowser, eventually, press, text, useSite } from './site.js';

describeInBrowser('the page on a live server', () => {
  const env: Record<string, string> = {};
  let stand: Awaited<ReturnType<typeof providers>>;
  beforeAll(async () => void Object.assign(env, (stand = await providers()).env));
  afterAll(() => stand.stop());
  // Grahamstown alone, so that GIRO's allowance lasts the test.
  const site = useSite(['--live', '--poll-every', '2s', '--bbox', '26,-34,27,-33'], env);

  it('moves to a sounding as the provider publishes it', async () => {
    const page = await site.open();
    const time = Math.floor(Date.now() / 60_000 - 7) * 60_000;
    stand.http.serve(GIRO, (response, url) => {
      const station = url.searchParams.get('ursiCode')!;
      response.end(giroReply(station, station === 'GR13L' ? [time] : []));
    });
    await eventually(() => text(page, '#basis')).toMatch(/peak: 1 ionosonde[^]*Ionosonde: \d min old/);
  });

  it('has the server fetch a day, and shows it', async () => {
    stand.serveDay(Date.UTC(2020, 0, 8));
    const page = await site.open('time=2020-01-08T10:00Z');
    await page.context().unroute('**/api/fetch*');
    expect(await text(page, '#basis')).toContain('TEC: climatology');
    await press(page, 'Add data');
    await press(page, 'Fetch this day');
    await eventually(() => text(page, '#basis')).toContain('TEC: IONEX');
  });

  it('shows each source’s age, and its last failure as text', async () => {
    stand.http.serve(GIRO, (response) => response.writeHead(500).end('<b>down</b>'));
    const page = await site.open();
    await page.locator('#live summary', { hasText: /\d sources, \d failing/ }).click();
    await eventually(() => text(page, '#live ul')).toMatch(/GIRO.*: \d+ min old\s+Failing, .* UT: .*500/);
    expect(await page.locator('b').count()).toBe(0);
  });
});
