import { readFileSync, writeFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { describe, expect, it, vi } from 'vitest';
import { planFetch } from '../../../server/library/fetch/options.js';
import { DAY, HOUR, startOfDay } from '../../../shared/time.js';
import { describeRealData, realData } from '../../support/real-data.js';
import { type Reply, status } from '../fetch/http-server.js';
import { giroReply, ionexFile, REQUESTER, solarFile } from '../fetch/made-up-files.js';
import { FINAL_MAP, GIRO, RAPID_MAP, SOLAR, UPC_MAP } from '../fetch/providers.js';
import { rig } from '../fetch/rig.js';

const day = Date.UTC(2024, 2, 1);
const noon = day + 12 * HOUR;
const PAGE = '<!DOCTYPE html>\n<html><body>Not found</body></html>';
const outcomes = (reports: { source: string; ok: boolean }[]) =>
  Object.fromEntries(reports.map(({ source, ok }) => [source, ok]));

async function wholeDay(date = day) {
  const stand = await rig();
  stand.serveDay(date);
  return stand;
}

describe('fetching a day', () => {
  it('stores soundings, a map and indices, and a silent ionosonde is no failure', async () => {
    const { fetchDay, store, tecAt } = await wholeDay();
    const reports = await fetchDay(noon);
    expect(outcomes(reports)).toEqual({ giro: true, ionex: true, solar: true });
    expect(store.observationsOf('GR13L', day, day + DAY).map(({ foF2 }) => foF2)).toEqual([6.25, 6.25]);
    expect(tecAt(noon)).toBe(20);
    expect(store.solarFluxBetween(day, day)).toEqual([{ day, f107: 123.4 }]);
    expect(reports[0].terms).toMatch(/CC BY-NC-SA 4.0/);
    expect(reports[0].files[1]).toMatchObject({ name: 'HE13N', error: 'no soundings on 2024-03-01' });
  });

  it('asks GIRO for one station at a time, in its own date format', async () => {
    const { fetchDay, http } = await wholeDay();
    await fetchDay(day, { source: ['giro'] });
    expect(http.requests.map(({ url }) => url)).toEqual(
      ['GR13L', 'HE13N', 'LV12P', 'MU12K'].map(
        (code) =>
          `${GIRO}?ursiCode=${code}&charName=foF2,hmF2,B0,B1,scaleF2&DMUF=3000&fromDate=2024%2F03%2F01+00%3A00%3A00&toDate=2024%2F03%2F01+23%3A59%3A59`,
      ),
    );
  });

  it("changes to CODE's long names on day 331 of 2022", async () => {
    const { fetchDay, http } = await rig();
    for (const date of [26, 27]) await fetchDay(Date.UTC(2022, 10, date), { source: ['ionex'] });
    expect(http.requests.map(({ url }) => url)).toEqual([
      '/code/CODE/2022/CODG3300.22I.Z',
      '/upc/tomion/rapid/2022/330_221126.15min/uqrg3300.22i.Z',
      '/code/CODE/2022/COD0OPSFIN_20223310000_01D_01H_GIM.INX.gz',
      '/code/CODE/COD0OPSRAP_20223310000_01D_01H_GIM.INX.gz',
      '/upc/tomion/rapid/2022/331_221127.15min/uqrg3310.22i.Z',
    ]);
  });

  it("keeps the requester's address out of the cache and the reports", async () => {
    const { fetchDay, cachedText } = await wholeDay();
    const reports = await fetchDay(day, { source: ['giro'] });
    expect(cachedText()).toContain('6.250');
    expect(cachedText() + JSON.stringify(reports)).not.toContain(REQUESTER);
  });

  it('takes the rapid map where the final one is a web page, and the final one once it appears', async () => {
    const { fetchDay, http, tecAt } = await rig();
    http.serve(FINAL_MAP, PAGE, gzipSync(ionexFile(day, 20)));
    http.serve(RAPID_MAP, gzipSync(ionexFile(day, 25)));
    for (const tec of [25, 20]) {
      expect(outcomes(await fetchDay(day, { source: ['ionex'] }))).toEqual({ ionex: true });
      expect(tecAt(noon)).toBe(tec);
    }
  });

  it("takes UPC's map while CODE is down, and says so", async () => {
    const { fetchDay, http, tecAt } = await rig();
    http.serve(FINAL_MAP, status(503));
    http.serve(UPC_MAP, ionexFile(day, 30));
    const [{ ok, files }] = await fetchDay(day, { source: ['ionex'] });
    expect([ok, tecAt(noon)]).toEqual([true, 30]);
    expect(files[0].notes.join()).toMatch(/used in place of COD0OPSFIN.*HTTP 503/);
  });

  const map = gzipSync(ionexFile(day, 20));
  it.each<[string, string, string | RegExp, Reply, RegExp]>([
    ['ionex', 'nothing', FINAL_MAP, status(404), /a TEC map of 2024-03-01: not published/],
    ['ionex', 'the day before', FINAL_MAP, ionexFile(day - DAY, 20), /of 2024-02-29, not 2024-03-01/],
    ['ionex', 'cut-off gzip', FINAL_MAP, map.subarray(0, map.length - 40), /cut off/],
    ['ionex', 'a cut-off text', FINAL_MAP, ionexFile(day, 20).slice(0, -400), /cut off/],
    ['ionex', 'another format', FINAL_MAP, solarFile(day), /holds no TEC maps/],
    ['ionex', 'an empty body', FINAL_MAP, '', /empty/],
    ['giro', 'another station', GIRO, giroReply('BC840', [day]), /of station BC840, not GR13L/],
    ['giro', 'another day', /GR13L/, giroReply('GR13L', [day - HOUR]), /2024-02-29T23:00:00Z, which was not/],
    ['giro', 'half a row', /GR13L/, giroReply('GR13L', [day, noon]).slice(0, -25), /cut off/],
    ['giro', 'a web page', GIRO, PAGE, /web page/],
    ['giro', '404, as at its old address', GIRO, status(404), /HTTP 404/],
    ['solar', 'a web page', SOLAR, PAGE, /web page/],
    ['solar', 'other years', SOLAR, solarFile(day - 400 * DAY), /without 2024-03-01/],
  ])(
    'names %s when it sends %s, keeps none of it, and stores the rest',
    async (source, _, route, reply, cause) => {
      const { fetchDay, store, http, cached } = await wholeDay();
      http.serve(route, reply);
      const reports = await fetchDay(day);
      expect(outcomes(reports)).toEqual({ giro: true, ionex: true, solar: true, [source]: false });
      expect(reports.find(({ ok }) => !ok)!.error).toMatch(cause);
      expect({
        giro: store.observationsBetween(0, Date.now()).length > 0,
        ionex: store.coverage().ionex.length > 0,
        solar: store.solarFluxBetween(0, Date.now()).length > 0,
      }).toEqual(outcomes(reports));
      expect(cached()).toHaveLength(2);
    },
  );

  it('stores the other sources while one provider has yet to answer', async () => {
    const { fetchDay, http, tecAt, store } = await wholeDay();
    let resolve = () => {};
    const others = new Promise<void>((done) => (resolve = done));
    http.serve(/GR13L/, (response) => others.then(() => response.end(giroReply('GR13L', [day]))));
    const fetching = fetchDay(day);
    await vi.waitFor(
      () => expect([tecAt(noon), store.solarFluxBetween(day, day).length]).toEqual([20, 1]),
      50_000,
    );
    resolve();
    expect(outcomes(await fetching)).toEqual({ giro: true, ionex: true, solar: true });
  });

  it('refuses a future day and an unknown source before any request', async () => {
    const { fetchDay, http } = await rig();
    await expect(fetchDay(Date.now() + DAY)).rejects.toThrow(/date: .* has not begun/);
    await expect(fetchDay(day, { source: ['nasa'] })).rejects.toThrow(/source: "nasa" is not one of/);
    expect(http.requests).toEqual([]);
  });

  it('adds TrigNet to the default sources, where any other name narrows them', () => {
    const chooseSources = (options: object) => planFetch({ date: '2024-03-01', ...options }).sources;
    expect(chooseSources({ source: ['trignet'] })).toEqual(['giro', 'ionex', 'solar', 'trignet']);
    expect(chooseSources({ source: ['trignet'], only: true })).toEqual(['trignet']);
    expect(chooseSources({ source: ['TrigNet', 'giro'] })).toEqual(['giro', 'trignet']);
  });
});

describe('the cache', () => {
  it('answers for a settled day, except for silent ionosondes and on refresh', async () => {
    const { fetchDay, http } = await wholeDay();
    await fetchDay(day);
    http.requests.length = 0;
    const again = await fetchDay(day);
    expect(again.map(({ files }) => files[0].outcome)).toEqual(['unchanged', 'unchanged', 'unchanged']);
    expect(http.requests.map(({ url }) => /=(\w+)/.exec(url)?.[1])).toEqual(['HE13N', 'LV12P', 'MU12K']);
    await fetchDay(day, { refresh: true });
    expect(http.requests).toHaveLength(3 + 6);
  });

  it('never answers for the soundings of a day that may still grow', async () => {
    const yesterday = startOfDay(Date.now()) - DAY;
    const { fetchDay, store, http } = await wholeDay(yesterday);
    await fetchDay(yesterday, { source: ['giro'] });
    http.serve(/GR13L/, giroReply('GR13L', [yesterday + 23 * HOUR]));
    await fetchDay(yesterday, { source: ['giro'] });
    expect(store.observationsOf('GR13L', yesterday, Date.now())).toHaveLength(3);
  });

  it('replaces a copy that was damaged on disk', async () => {
    const { fetchDay, http, cached } = await wholeDay();
    await fetchDay(day, { source: ['ionex'] });
    writeFileSync(cached()[0].path, readFileSync(cached()[0].path).subarray(0, 100));
    expect(outcomes(await fetchDay(day, { source: ['ionex'] }))).toEqual({ ionex: true });
    expect(http.requests).toHaveLength(2);
  });
});

describeRealData('fetching recorded files', () => {
  const recorded = (path: string) => readFileSync(realData(path));
  /** The replies were recorded for another ionosonde. */
  const asGrahamstown = (name: string) => recorded(`giro/${name}`).toString().replaceAll('MHJ45', 'GR13L');

  it("stores CODE's map behind a redirect, and CelesTrak's indices", async () => {
    const { fetchDay, store, http } = await rig();
    const date = Date.UTC(2020, 0, 8);
    http.serve('/code/CODE/2020/CODG0080.20I.Z', status(302, { location: `${http.url}/bucket/map` }));
    http.serve('/bucket/map', recorded('ionex/codg0080.20i.Z'));
    http.serve('/celestrak/SpaceData/SW-All.txt', recorded('solar/sw19571001.txt'));
    const reports = await fetchDay(date, { source: ['ionex', 'solar'] });
    expect(outcomes(reports)).toEqual({ ionex: true, solar: true });
    expect([...store.tecMapsAt(date + HOUR)]).toMatchObject([{ centre: 'COD', product: 'final' }]);
    expect(store.solarFluxBetween(0, 0)).toHaveLength(1);
  });

  it("stores UPC's map, where CODE's address holds a file that is not IONEX", async () => {
    const { fetchDay, store, http } = await rig();
    const date = Date.UTC(2019, 3, 5);
    http.serve(FINAL_MAP, recorded('ionex/roti0950.19f.Z'));
    http.serve('/upc/tomion/rapid/2019/095_190405.15min/uqrg0950.19i.Z', recorded('ionex/uqrg0950.19i.Z'));
    await fetchDay(date, { source: ['ionex'] });
    expect([...store.tecMapsAt(date + HOUR)]).toMatchObject([{ product: 'rapid' }]);
  });

  it("stores GIRO's table, takes its no-data reply as silence and passes on its other errors", async () => {
    const { fetchDay, store, http } = await wholeDay();
    http.serve(
      /GR13L/,
      ...['MHJ45_20240301', 'nodata', 'badchar'].map((name) => asGrahamstown(`didbase_${name}.txt`)),
    );
    const next = async () => (await fetchDay(day, { source: ['giro'], refresh: true }))[0];
    expect(await next()).toMatchObject({ ok: true });
    expect(store.observationsOf('GR13L', day, day)).toMatchObject([{ foF2: 8.4, hmF2: 270.9 }]);
    expect(await next()).toMatchObject({ ok: true, files: Array(4).fill({ outcome: 'ignored' }) });
    expect((await next()).error).toMatch(/No known requested characteristic names/);
  });
});
