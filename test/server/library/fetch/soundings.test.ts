import { describe, expect, it, vi } from 'vitest';
import { DAY, HOUR, MINUTE } from '../../../../shared/time.js';
import { status } from '../../fetch/http-server.js';
import { GIRO, giroOf, limitedGiro } from '../../fetch/providers.js';
import { rig } from '../../fetch/rig.js';

vi.mock('../../../../server/fetch/wait.js', () => import('../../fetch/simulated-wait.js'));

const first = Date.UTC(2024, 2, 1);
const last = first + 39 * DAY;
const now = Date.UTC(2025, 0, 1);
const WORLD = { source: 'giro', bbox: [-180, -90, 180, 90] };
/** Each station sounds at midnight and noon, but not on the tenth day. */
const times = Array.from({ length: 80 }, (_, i) => first + 12 * i * HOUR).toSpliced(18, 2);
const sounding = giroOf(() => times);
const silent = giroOf(() => []);

async function setUp() {
  const stand = await rig();
  vi.useFakeTimers({ toFake: ['Date'], now });
  const stations = () => stand.http.requests.map(({ url }) => /=(\w+)/.exec(url)![1]);
  return { ...stand, stations };
}

describe('fetching soundings', () => {
  it('takes forty days of four ionosondes in eight requests, and reports each day', async () => {
    const { http, store, fetchDays } = await setUp();
    http.serve(GIRO, sounding);
    const reports = await fetchDays(first, last, { source: 'giro' });
    expect(http.requests).toHaveLength(8);
    expect(store.observationsOf('MU12K', first, now).map(({ time }) => time)).toEqual(times);
    expect(reports.map(({ ok, files }) => [ok, files[0].stored])).toEqual(
      Array.from({ length: 40 }, (_, day) => [true, day === 9 ? 0 : 2]),
    );
  });

  it('finds in the cache the days that came in another range', async () => {
    const { http, fetchDays } = await setUp();
    http.serve(GIRO, sounding);
    await fetchDays(first, first + 4 * DAY, { source: 'giro' });
    await fetchDays(first + 2 * DAY, first + 6 * DAY, { source: 'giro' });
    const starts = http.asked(/GR13L/).map(({ url }) => new URLSearchParams(url).get('fromDate'));
    expect(starts).toEqual(['2024/03/01 00:00:00', '2024/03/06 00:00:00']);
  });

  it('fails each day of a range that failed, without asking for each', async () => {
    const { http, fetchDays } = await setUp();
    http.serve(GIRO, sounding);
    http.serve(/HE13N/, status(403));
    const reports = await fetchDays(first, first + 2 * DAY, { source: 'giro' });
    expect(reports.map(({ error }) => error)).toEqual(Array(3).fill(expect.stringMatching(/HE13N.*403$/)));
    expect(http.requests).toHaveLength(4);
  });

  it.each([
    ['10,65,25,72', ['TR169', 'TR170']],
    ['18,-35,27,-33', ['GR13L', 'HE13N']],
    ['160,15,-150,25', ['LL721', 'WA619']],
    ['-30,-60,-20,-50', []],
  ])('asks for the ionosondes in %s', async (bbox, codes) => {
    const { http, fetchDay, stations } = await setUp();
    http.serve(GIRO, silent);
    expect(await fetchDay(first, { source: 'giro', bbox })).toMatchObject([{ ok: true }]);
    expect(stations().sort()).toEqual(codes);
  });
});

describe("GIRO's allowance", () => {
  it('is never passed, by one run or by the next', async () => {
    const { http, fetchDay } = await setUp();
    const giro = limitedGiro(silent);
    http.serve(GIRO, giro.reply);
    for (const day of [first, last]) expect(await fetchDay(day, WORLD)).toMatchObject([{ ok: true }]);
    expect(http.requests.length).toBeGreaterThan(180);
    expect(giro.refusals).toBe(0);
  });

  it('is waited for after a bare 429, where others have used it up', async () => {
    const { http, fetchDay, stations } = await setUp();
    const giro = limitedGiro(silent, 2);
    http.serve(GIRO, giro.reply);
    expect(await fetchDay(first, WORLD)).toMatchObject([{ ok: true }]);
    expect(new Set(stations()).size).toBeGreaterThan(90);
    // Two minutes of refusals, each asked into three times.
    expect(giro.refusals).toBe(6);
  });

  it('is given up after two minutes of refusals', async () => {
    const { http, fetchDay } = await setUp();
    http.serve(GIRO, status(429));
    expect((await fetchDay(first, { source: 'giro' }))[0].error).toMatch(/too many requests.*5 attempts/);
    expect(http.requests).toHaveLength(5);
    expect(Date.now() - now).toBeGreaterThan(2 * MINUTE);
  });
});
