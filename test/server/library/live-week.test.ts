// A week of live mode on a simulated clock, against providers that fail, lag and lie.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { expect, it, vi } from 'vitest';
import { LiveFeed } from '../../../server/library/live.js';
import { LIVE_SOURCE_NAMES } from '../../../server/library/live/sources.js';
import { importPaths, listImports } from '../../../server/store/import/import.js';
import { DAY, HOUR, MINUTE, startOfDay } from '../../../shared/time.js';
import { scratch } from '../../support/scratch.js';
import { type Reply, status } from '../fetch/http-server.js';
import { glotecFile, glotecTime, ionexFile, kc2gRow, kpFile, solarFile } from '../fetch/made-up-files.js';
import * as at from '../fetch/providers.js';
import { rig } from '../fetch/rig.js';

vi.mock('../../../server/fetch/wait.js', () => import('../fetch/simulated-wait.js'));

const START = Date.UTC(2026, 7, 1);
const OPTIONS = { every: HOUR, keep: 3 * DAY };
const hours = (count: number) => START + count * HOUR;
const during = (from: number, to: number) => Date.now() >= hours(from) && Date.now() < hours(to);
const series = (from: number, to: number, step: number) =>
  Array.from({ length: Math.max(0, Math.floor((to - from) / step) + 1) }, (_, i) => from + i * step);

/** Hermanus uploads the soundings of six hours a day and a half late. */
function soundings(station: string) {
  const isHeldBack = (time: number) =>
    station === 'HE13N' && time >= hours(58) && time < hours(64) && during(0, 100);
  const all = series(START, Date.now() - 10 * MINUTE, 15 * MINUTE);
  return ['GR13L', 'HE13N'].includes(station) ? all.filter((time) => !isHeldBack(time)) : [];
}

/** Every seventeenth file is five hours late. */
const glotecOut = (time: number) => time + ((time / (5 * MINUTE)) % 17 === 0 ? 5 * HOUR : 25 * MINUTE);
/** A day's rapid map comes after 8 hours, its reissue after 32, and the final one after 56. */
const dailyTec = (day: number, time: number) =>
  [undefined, 16, 17, 18][Math.max(0, Math.min(3, Math.floor((time - day - 8 * HOUR) / DAY)))];

function serveWeek(http: Awaited<ReturnType<typeof rig>>['http']) {
  const serve = (route: string | RegExp, reply: (name: string) => Reply | undefined | false) =>
    http.serve(route, (response, url) => {
      const chosen = reply(url.pathname) || status(404);
      return typeof chosen === 'function' ? chosen(response, url) : response.end(chosen);
    });
  const dayIn = (name: string) => Date.UTC(2026, 0, Number(/(?:_2026|usrg)(\d{3})/.exec(name)![1]));
  const dropped: Reply = (response) => response.destroy();
  const giro = at.limitedGiro(at.giroOf(soundings));
  serve(at.GIRO, () => (during(12, 27) ? status(503) : giro.reply));
  serve(at.KC2G, () =>
    during(20, 40)
      ? '[{"station": {'
      : JSON.stringify([kc2gRow('GR13L', -33.3, 26.5, soundings('GR13L').at(-1) ?? 0)]),
  );
  serve(at.GLOTEC, (name) => {
    if (during(66, 80)) return dropped;
    return Date.now() >= glotecOut(glotecTime(name)) && glotecFile(glotecTime(name), 11);
  });
  serve(at.KP, () => (during(66, 80) ? dropped : kpFile(Date.now())));
  serve(at.REALTIME, (name) => {
    if (during(92, 100)) return '<html>Down for maintenance</html>';
    const count = Math.min(96, series(dayIn(name), Date.now() - 5 * MINUTE, 15 * MINUTE).length);
    return count > 0 && ionexFile(dayIn(name), 12, { count, every: 15 * MINUTE });
  });
  serve(/^\/code\//, (name) => {
    if (during(50, 62)) return status(500);
    const tec = dailyTec(dayIn(name), Date.now());
    return tec !== undefined && (tec === 18) === name.includes('FIN') && ionexFile(dayIn(name), tec);
  });
  serve(at.SOLAR, () => (during(30, 60) ? status(503) : solarFile(startOfDay(Date.now()) - DAY)));
  return giro;
}

function heapAfterCollection() {
  setFlagsFromString('--expose-gc');
  runInNewContext('gc')();
  return process.memoryUsage().heapUsed;
}

it('loses nothing in a week of outages, late files and a restart, and stays within bounds', async () => {
  const { http, store, cached, tecAt } = await rig();
  vi.useFakeTimers({ toFake: ['Date'], now: START });
  const giro = serveWeek(http);
  const own = join(scratch(), 'own.csv');
  writeFileSync(own, 'station,time,tec\nSUTH,2026-08-01T01:00Z,20\n');
  await importPaths(store, [own]);

  /** All that was published at least `lag` ago, and is young enough to be kept, is stored. */
  function expectComplete(lag: number) {
    const [from, to] = [Math.max(START, Date.now() - OPTIONS.keep), Date.now() - lag];
    const within = (time: number) => time >= from && time <= to;
    const centres = (time: number) =>
      [...store.tecMapsAt(time)].filter(({ before }) => before.time === time).map(({ centre }) => centre);
    for (const station of ['GR13L', 'HE13N']) {
      const stored = store.observationsOf(station, from, to).filter(({ b0 }) => b0 !== undefined);
      expect(stored.map(({ time }) => time)).toEqual(soundings(station).filter(within));
    }
    const glotec = series(START + 5 * MINUTE, to, 10 * MINUTE).filter(
      (time) => within(time) && glotecOut(time) < to - 3 * HOUR,
    );
    expect(glotec.filter((time) => !centres(time).includes('NOAA'))).toEqual([]);
    expect(
      series(START, to, 15 * MINUTE).filter((time) => within(time) && !centres(time).includes('UPC')),
    ).toEqual([]);
    expect(
      series(START, to - 3 * HOUR, 3 * HOUR).filter(
        (time) => within(time) && store.kpBetween(time, time).length === 0,
      ),
    ).toEqual([]);
    for (const day of series(START, to - DAY, DAY).filter((day) => within(day + DAY)))
      expect(tecAt(day + 6 * HOUR)).toBe(dailyTec(day, Date.now()));
  }

  let feed: LiveFeed | undefined;
  const failed = new Set<string>();
  const celestrak: number[] = [];
  const levels: { heap: number; pages: number; imports: number; files: number }[] = [];
  for (const time of series(START, START + 7 * DAY, OPTIONS.every)) {
    vi.setSystemTime(time);
    feed = during(116, 126) ? undefined : (feed ?? new LiveFeed(store, OPTIONS));
    if (feed) {
      const reports = await Promise.all(LIVE_SOURCE_NAMES.map((source) => feed!.poll(source)));
      for (const { source, ok } of reports) if (!ok && time > hours(1)) failed.add(source);
      if (time % HOUR === 0) await feed.prune();
    }
    celestrak.push(...http.asked(at.SOLAR).map((request) => request.at));
    http.requests.length = 0;
    if (![48, 90, 114, 144, 168].map(hours).includes(time)) continue;
    expectComplete(HOUR);
    const count = (pragma: string) => store.sql.db.pragma(pragma, { simple: true }) as number;
    const pages = count('page_count') - count('freelist_count');
    levels.push({
      heap: heapAfterCollection(),
      pages,
      imports: listImports(store).length,
      files: cached().length,
    });
  }

  expect(failed).toEqual(new Set(LIVE_SOURCE_NAMES));
  expect(LIVE_SOURCE_NAMES.filter((source) => !feed!.status(source).ok)).toEqual([]);
  expect(store.observationsOf('SUTH', START, START + DAY)).toMatchObject([{ tec: 20 }]);
  expect(store.observationsOf('GR13L', START, START + 3 * DAY - 1)).toEqual([]);

  const [full, end] = [levels[1], levels.at(-1)!];
  for (const measure of ['heap', 'pages', 'imports', 'files'] as const)
    expect(end[measure] / full[measure], measure).toBeLessThan(1.2);

  expect(giro.refusals).toBe(0);
  expect(Math.min(...celestrak.slice(1).map((time, i) => time - celestrak[i]))).toBeGreaterThanOrEqual(
    3 * HOUR,
  );
}, 300_000);
