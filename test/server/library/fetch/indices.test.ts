import { describe, expect, it } from 'vitest';
import { DAY, HOUR } from '../../../../shared/time.js';
import { type Reply, status } from '../../fetch/http-server.js';
import { kpFile, solarFile } from '../../fetch/made-up-files.js';
import { KP, SOLAR } from '../../fetch/providers.js';
import { rig } from '../../fetch/rig.js';

const first = Date.UTC(2024, 2, 1);
const last = first + 39 * DAY;

describe('fetching indices', () => {
  it.each<[string, Reply]>([
    ['404', status(404)],
    ['403', status(403)],
    ['429', status(429)],
    ['500', status(500)],
    ['a redirect', status(301, { location: '/celestrak/elsewhere' })],
    ['a web page', '<html>Blocked</html>'],
    ['a dropped connection', (response) => response.destroy()],
  ])('asks CelesTrak once in forty days when it answers with %s', async (_, reply) => {
    const { http, fetchDays } = await rig();
    http.serve(SOLAR, reply);
    const reports = await fetchDays(first, last, { source: 'solar' });
    expect(reports.map(({ ok }) => ok)).toEqual(Array(40).fill(false));
    expect(http.requests).toHaveLength(1);
  });

  it('asks once on refresh too, and names the days that the file lacks', async () => {
    const { http, store, fetchDays } = await rig();
    http.serve(SOLAR, solarFile(first + 9 * DAY));
    const reports = await fetchDays(first, last, { source: 'solar', refresh: true });
    expect(http.requests).toHaveLength(1);
    expect(reports.slice(0, 2).map(({ files }) => files[0].outcome)).toEqual(['stored', 'unchanged']);
    expect(reports[39].error).toBe('the indices run from 2024-03-01 to 2024-03-10, without 2024-04-09');
    expect(store.kpBetween(first + HOUR, first + HOUR)).toMatchObject([{ kp: 1 }]);
  });

  it("takes SWPC's Kp for the last days only", async () => {
    const { http, store, fetchDay } = await rig();
    const yesterday = Date.now() - DAY;
    http.serve(KP, kpFile(Date.now()));
    expect((await fetchDay(first, { source: 'kp' }))[0].error).toMatch(/only the last seven days/);
    expect(await fetchDay(yesterday, { source: 'kp' })).toMatchObject([{ ok: true }]);
    expect(store.kpBetween(yesterday, yesterday)).toMatchObject([{ kp: 2 }]);
  });
});
