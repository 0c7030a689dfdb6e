import { readFileSync, utimesSync } from 'node:fs';
import { describe, expect, it, vi } from 'vitest';
import { pollLatest } from '../../../server/fetch/poll.js';
import { DAY, HOUR, MINUTE, startOfDay } from '../../../shared/time.js';
import { describeRealData, realData } from '../../support/real-data.js';
import { giroReply, ionexFile, kc2gRow, solarFile } from './made-up-files.js';
import { GIRO, RAPID_MAP, SOLAR, UPC_MAP } from './providers.js';
import { rig } from './rig.js';

const KC2G = '/kc2g/api/stations.json';
const now = Date.UTC(2026, 7, 1, 6, 12);
const today = startOfDay(now);

async function live() {
  const stand = await rig();
  const { http } = stand;
  vi.useFakeTimers({ toFake: ['Date'], now });
  const rows = [
    kc2gRow('HE13N', -34.42, 19.22, now - 7 * MINUTE),
    kc2gRow('LV12P', -28.5, 21.2, now - 900 * DAY),
    kc2gRow('AU930', 30.4, 262.3, now - 7 * MINUTE),
  ];
  http.serve(KC2G, JSON.stringify(rows));
  http.serve(GIRO, (response, url) => response.end(giroReply(url.searchParams.get('ursiCode')!, [])));
  http.serve(/COD0OPSRAP_2026211/, ionexFile(today - 2 * DAY, 15));
  http.serve(SOLAR, solarFile(today - DAY));
  /** Dates the cache by the test's clock, which the disk does not follow. */
  const age = (by: number) => stand.cached().forEach(({ path }) => utimesSync(path, 0, new Date(now - by)));
  return { ...stand, age };
}

describe('a round of live polling', () => {
  it('stores recent soundings of the covered area, the newest rapid map and the indices', async () => {
    const { store, tecAt } = await live();
    const reports = await pollLatest(store);
    expect(reports.map(({ source, error }) => [source, error])).toEqual(
      ['kc2g', 'giro', 'ionex', 'solar'].map((source) => [source, null]),
    );
    expect(store.observationsBetween(0, now)).toMatchObject([{ station: 'HE13N', foF2: 7.5 }]);
    expect(tecAt(today - 36 * HOUR)).toBe(15);
    expect(store.solarFluxBetween(0, now)).toHaveLength(10);
  });

  it('asks GIRO for today, and then only from an hour before the newest sounding', async () => {
    const { store, http } = await live();
    http.serve(/GR13L/, giroReply('GR13L', [today + 5 * HOUR]), giroReply('GR13L', [today + 6 * HOUR]));
    await pollLatest(store);
    await pollLatest(store);
    const starts = http.asked(/GR13L/).map(({ url }) => new URLSearchParams(url).get('fromDate'));
    expect(starts).toEqual(['2026/08/01 00:00:00', '2026/08/01 04:00:00']);
    expect(store.observationsOf('GR13L', today, now)).toHaveLength(2);
  });

  it('asks for maps and indices again only when they are due, and changes nothing without news', async () => {
    const { store, http, age, tecAt } = await live();
    const counts = () => [/kc2g/, RAPID_MAP, UPC_MAP, SOLAR].map((pattern) => http.asked(pattern).length);
    await pollLatest(store);
    const revision = store.revision();
    age(5 * MINUTE);
    await pollLatest(store);
    expect(counts()).toEqual([2, 2, 1, 1]);
    expect(store.revision()).toBe(revision);

    http.serve(/COD0OPSRAP_2026212/, ionexFile(today - DAY, 18));
    age(4 * HOUR);
    await pollLatest(store);
    expect(counts()).toEqual([3, 3, 1, 2]);
    expect(tecAt(today - 12 * HOUR)).toBe(18);
  });

  it('names a source whose reply is cut off, and goes on', async () => {
    const { store, http } = await live();
    http.serve(KC2G, '[{"station": {"code": "GR');
    const reports = await pollLatest(store);
    expect(reports.map(({ ok }) => ok)).toEqual([false, true, true, true]);
    expect(reports[0].error).toMatch(/not a whole JSON list/);
  });
});

describeRealData('polling a recorded list', () => {
  it("takes only South Africa's current rows", async () => {
    const { store, http } = await live();
    const bytes = readFileSync(realData('kc2g/kc2g-stations_20260801T0610.json'));
    http.serve(KC2G, bytes);
    await pollLatest(store);
    const current = JSON.parse(bytes.toString())
      .filter(({ station, time }) => /South Africa/.test(station.name) && /^2026-(07-31|08-01)/.test(time))
      .map(({ station, fof2 }) => `${station.code} ${fof2}`);
    expect(current).not.toEqual([]);
    const stored = store.observationsBetween(0, now).map(({ station, foF2 }) => `${station} ${foF2}`);
    expect(stored.sort()).toEqual(current.sort());
  });
});
