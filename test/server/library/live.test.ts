import { existsSync, readFileSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { LiveFeed, type LiveOptions } from '../../../server/library/live.js';
import { LIVE_SOURCE_NAMES } from '../../../server/library/live/sources.js';
import { listImports } from '../../../server/store/history.js';
import { DAY, HOUR, MINUTE, startOfDay } from '../../../shared/time.js';
import { describeRealData, realData } from '../../support/real-data.js';
import { status } from '../fetch/http-server.js';
import { glotecFile, glotecTime, ionexFile, kc2gRow, kpFile, solarFile } from '../fetch/made-up-files.js';
import { FINAL_MAP, GIRO, giroOf, GLOTEC, KC2G, KP, RAPID_MAP, REALTIME, SOLAR } from '../fetch/providers.js';
import { rig } from '../fetch/rig.js';

const now = Date.UTC(2026, 7, 1, 6, 12);
const today = startOfDay(now);
const USUAL = { every: 5 * MINUTE, keep: 30 * DAY };
const realtime = (count: number) => ionexFile(today, 12, { count, every: 15 * MINUTE });

async function live(options: Partial<LiveOptions> = {}) {
  const stand = await rig();
  const { http, store } = stand;
  vi.useFakeTimers({ toFake: ['Date'], now });
  const rows = [
    kc2gRow('HE13N', -34.42, 19.22, now - 7 * MINUTE),
    kc2gRow('LV12P', -28.5, 21.2, now - 900 * DAY),
    kc2gRow('AU930', 30.4, 262.3, now - 7 * MINUTE),
  ];
  http.serve(KC2G, JSON.stringify(rows));
  http.serve(
    GIRO,
    giroOf(() => []),
  );
  http.serve(/COD0OPSRAP_2026211/, ionexFile(today - 2 * DAY, 15));
  http.serve(REALTIME, realtime(25));
  http.serve(GLOTEC, (response, url) => response.end(glotecFile(glotecTime(url.pathname), 11)));
  http.serve(KP, kpFile(now));
  http.serve(SOLAR, solarFile(today - DAY));
  const start = () => new LiveFeed(store, { ...USUAL, ...options });
  const feed = start();
  return {
    ...stand,
    feed,
    start,
    round: () => Promise.all(LIVE_SOURCE_NAMES.map((source) => feed.poll(source))),
    pass: (ms: number) => vi.setSystemTime(Date.now() + ms),
    products: (time: number) =>
      [...store.tecMapsAt(time)].map(({ centre, product }) => `${centre} ${product}`),
  };
}

describe('live polling', () => {
  it('stores soundings, the present hour of TEC, the newest rapid map, Kp and F10.7', async () => {
    const { store, round, tecAt, products, cached } = await live();
    expect((await round()).map(({ error }) => error)).toEqual(Array(7).fill(null));
    expect(store.observationsBetween(0, now)).toMatchObject([{ station: 'HE13N', foF2: 7.5 }]);
    expect(products(now - 30 * MINUTE).sort()).toEqual(['NOAA realtime', 'UPC realtime']);
    expect(tecAt(today - 36 * HOUR)).toBe(15);
    expect(store.kpBetween(today + 4 * HOUR, today + 4 * HOUR)).toMatchObject([{ kp: 2 }]);
    expect(store.solarFluxBetween(0, now)).toHaveLength(10);
    expect(cached().filter(({ name }) => name.startsWith('glotec'))).toEqual([]);
  });

  it('takes the stations of its box', async () => {
    const { store, feed, http } = await live({ bbox: [-100, 28, -95, 32] });
    await Promise.all([feed.poll('kc2g'), feed.poll('giro')]);
    expect(store.observationsBetween(0, now)).toMatchObject([{ station: 'AU930' }]);
    expect(http.asked(/giro/).map(({ url }) => /=(\w+)/.exec(url)![1])).toEqual(['AU930']);
  });

  it('changes nothing without news, and asks for nothing that it has in full', async () => {
    const { store, http, round } = await live();
    await round();
    const revision = store.revision();
    http.requests.length = 0;
    await round();
    expect([GLOTEC, RAPID_MAP, FINAL_MAP, SOLAR].flatMap(http.asked)).toEqual([]);
    expect(store.revision()).toBe(revision);
  });

  it('asks GIRO for a week and then for the day, of which the store keeps one version', async () => {
    const { store, http, feed } = await live();
    const times = [today + 5 * HOUR];
    http.serve(
      /GR13L/,
      giroOf(() => times),
    );
    await feed.poll('giro');
    times.push(today + 6 * HOUR);
    await feed.poll('giro');
    const starts = http.asked(/GR13L/).map(({ url }) => new URLSearchParams(url).get('fromDate'));
    expect(starts).toEqual(['2026/07/25 00:00:00', '2026/08/01 00:00:00']);
    expect(listImports(store)).toMatchObject([{ records: 2 }]);
  });

  it('keeps the soundings that a later reply leaves out', async () => {
    const { store, http, feed } = await live();
    http.serve(
      /GR13L/,
      giroOf(() => [today + HOUR, today + 2 * HOUR]),
      giroOf(() => [today + 3 * HOUR]),
    );
    await feed.poll('giro');
    await feed.poll('giro');
    expect(store.observationsOf('GR13L', today, now)).toHaveLength(3);
  });

  it("goes round the world's ionosondes within GIRO's allowance, across a restart, and leaves room for a fetch", async () => {
    const { http, feed, start, pass, fetchDay } = await live({ bbox: [-180, -90, 180, 90] });
    await feed.poll('giro');
    expect(http.requests).toHaveLength(80 - 12);
    pass(5 * MINUTE);
    await feed.poll('giro');
    expect(new Set(http.requests.map(({ url }) => url)).size).toBe(68 + 15);
    pass(MINUTE);
    await start().poll('giro');
    expect(http.requests).toHaveLength(83 + 3);
    await fetchDay(today - 9 * DAY, { source: 'giro' });
    expect(http.requests).toHaveLength(86 + 4);
  });

  it('puts a rapid map, its reissue and the final one in turn before the real-time maps', async () => {
    const { http, feed, pass, tecAt } = await live();
    const time = today + 3 * HOUR;
    await feed.poll('realtime');
    expect(tecAt(time)).toBe(12);
    for (const [name, tec] of [
      ['RAP', 16],
      ['RAP', 17],
      ['FIN', 18],
    ] as const) {
      http.serve(new RegExp(`COD0OPS${name}_2026213`), ionexFile(today, tec));
      pass(name === 'FIN' ? 10 * DAY : DAY);
      await feed.poll('ionex');
      expect(tecAt(time)).toBe(tec);
    }
  });

  it('leaves CelesTrak alone for three hours after a failure, across a restart too', async () => {
    const { http, feed, start, pass } = await live();
    http.serve(SOLAR, status(503), solarFile(today - DAY));
    await feed.poll('solar');
    pass(2 * HOUR);
    expect((await start().poll('solar')).error).toMatch(/HTTP 503/);
    expect(http.requests).toHaveLength(1);
    pass(HOUR + MINUTE);
    expect((await feed.poll('solar')).ok).toBe(true);
  });

  it("gives each source's newest time, from the store after a restart", async () => {
    const { round, start } = await live();
    await round();
    const restarted = start();
    expect(
      Object.fromEntries(LIVE_SOURCE_NAMES.map((name) => [name, restarted.status(name).newest])),
    ).toEqual({
      kc2g: '2026-08-01T06:05:00Z',
      giro: null,
      glotec: '2026-08-01T05:55:00Z',
      realtime: '2026-08-01T06:00:00Z',
      ionex: '2026-07-31T00:00:00Z',
      kp: expect.stringMatching(/^2026-08-01T0[356]/),
      solar: expect.stringMatching(/^2026-07-31/),
    });
  });

  it('remembers the last failure after the source has recovered', async () => {
    const { http, feed, pass } = await live();
    http.serve(KC2G, '[{"station": {"code": "GR', JSON.stringify([kc2gRow('HE13N', -34.42, 19.22, now)]));
    const lastFailure = {
      time: '2026-08-01T06:12:00Z',
      error: expect.stringMatching(/not a whole JSON list/),
    };
    await feed.poll('kc2g');
    expect(feed.status('kc2g')).toMatchObject({ ok: false, lastSuccess: null, lastFailure });
    pass(5 * MINUTE);
    await feed.poll('kc2g');
    expect(feed.status('kc2g')).toMatchObject({ ok: true, lastSuccess: '2026-08-01T06:17:00Z', lastFailure });
  });

  it('counts real-time maps that have stopped coming, or are of another time, as a failure', async () => {
    const { http, feed } = await live();
    http.serve(REALTIME, realtime(4));
    http.serve(GLOTEC, glotecFile(today - DAY + 5 * MINUTE, 11));
    expect((await feed.poll('realtime')).error).toBe('no map of the last 2 hours could be had');
    expect((await feed.poll('glotec')).error).toMatch(/is of 2026-07-31T00:05:00Z, not 2026-08-01T05:55:00Z/);
  });

  it('goes on polling the others while one provider never answers', async () => {
    const { store, http } = await live();
    vi.useRealTimers();
    http.serve(GIRO, () => {});
    const ending = new AbortController();
    const polled: string[] = [];
    const following = new LiveFeed(store, { ...USUAL, every: 20 }, ending.signal).follow({
      onPoll: ({ source }) => polled.push(source),
      onError: (error) => polled.push(String(error)),
    });
    onTestFinished(() => (ending.abort(), following));
    const others = LIVE_SOURCE_NAMES.filter((source) => source !== 'giro');
    await vi.waitFor(() => {
      for (const source of others) expect(polled.filter((name) => name === source).length).toBeGreaterThan(2);
    }, 50_000);
    expect(new Set(polled)).toEqual(new Set(others));
  });
});

describe('the time to keep', () => {
  it('ends live data and downloads, but not what a user fetched or has in the folder', async () => {
    const { store, env, feed, round, fetchDay, pass, cached, tecAt } = await live({ keep: 4 * DAY });
    await round();
    await fetchDay(today - 2 * DAY, { source: 'ionex' });
    const own = join(env.TOPSIDE_CACHE, 'notes.txt');
    writeFileSync(own, 'mine');
    utimesSync(own, 0, 0);
    pass(3 * DAY);
    await feed.prune();
    expect(store.observationsBetween(0, now)).toHaveLength(1);
    pass(2 * DAY);
    await feed.prune();
    expect([store.observationsBetween(0, now), tecAt(now - HOUR)]).toEqual([[], undefined]);
    expect(tecAt(today - 36 * HOUR)).toBe(15);
    expect([cached().length, existsSync(own)]).toEqual([1, true]);
  });

  it('may be for ever', async () => {
    const { store, feed, pass } = await live({ keep: Infinity });
    await feed.poll('kc2g');
    pass(9000 * DAY);
    await feed.prune();
    expect(store.observationsBetween(0, now)).toHaveLength(1);
  });
});

describeRealData('polling a recorded list', () => {
  it("takes only South Africa's current rows", async () => {
    const { store, http, feed } = await live();
    const bytes = readFileSync(realData('kc2g/kc2g-stations_20260801T0610.json'));
    http.serve(KC2G, bytes);
    await feed.poll('kc2g');
    const current = JSON.parse(bytes.toString())
      .filter(({ station, time }) => /South Africa/.test(station.name) && /^2026-(07-31|08-01)/.test(time))
      .map(({ station, fof2 }) => `${station.code} ${fof2}`);
    expect(current).not.toEqual([]);
    const stored = store.observationsBetween(0, now).map(({ station, foF2 }) => `${station} ${foF2}`);
    expect(stored.sort()).toEqual(current.sort());
  });
});
