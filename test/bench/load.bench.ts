// The built server over loopback: single requests, then 20 map users beside a large export.
import { setTimeout as sleep } from 'node:timers/promises';
import { formatTime } from '../../dist/shared/time.js';
import { serve } from '../support/cli.js';
import { baselineMs } from './baseline.js';
import { type Figure, medianMs } from './figure.js';
import { peakMemory, receive } from './loopback.js';
import { HUNDRED_ALTITUDES, newTime, withStore } from './simulated-store.js';

const [USERS, VIEWS] = [20, 10];
/** ms that a user looks at a view, and between checks of health. */
const [PAUSE, HEALTH_PAUSE] = [250, 10];

let times = 0;
const uncached = () => `time=${formatTime(newTime(times++))}`;

const percentile = (values: number[], share: number) =>
  values.toSorted((a, b) => a - b)[Math.ceil(share * values.length) - 1];

async function alone(api: string, pid: number): Promise<Figure[]> {
  const grid = await medianMs(() => receive(`${api}/grid?${uncached()}&layer=ne&altitude=600`), 40);
  const memory = peakMemory('peak memory of the server so far', pid, 300);
  const baseline = await baselineMs();
  const tiffOf = (profile: string) =>
    medianMs(
      () =>
        receive(
          `${api}/grid.tif?${uncached()}&layer=ne&step=0.05&altitudes=${HUNDRED_ALTITUDES}&profile=${profile}`,
        ),
      7,
    );
  const [tiff, best] = [await tiffOf('epstein'), await tiffOf('best')];
  return [
    { name: 'default grid at a new time', value: grid, unit: 'ms', ms: grid, atMost: 50 },
    ...memory,
    {
      name: 'uncached GeoTIFF, 114,000 cells × 100 altitudes',
      value: tiff,
      unit: 'ms',
      ms: tiff,
      atMost: baseline,
    },
    { name: 'the same with best, over epstein', value: best / tiff, unit: 'times', ms: best, atMost: 1.4 },
  ];
}

async function crowded(api: string): Promise<Figure[]> {
  const [health, views, exports]: number[][] = [[], [], []];
  let failures = 0;
  const attempt = (path: string) =>
    receive(api + path).catch((error: Error) => {
      if (failures++ === 0) console.error(error.message);
      return NaN;
    });

  // As the page asks, except that every fourth user is a script that wants the grid itself.
  async function user(index: number) {
    for (let view = 0; view < VIEWS; view++) {
      const time = uncached();
      const paths =
        index % 4 === 0
          ? [`/grid?${time}&layer=ne&altitude=600`]
          : [`/fields?${time}`, `/stations?${time}`, `/profile?${time}&lat=-33.3&lon=26.5`];
      views.push(Math.max(...(await Promise.all(paths.map(attempt)))));
      await sleep(PAUSE);
    }
  }

  let busy = true;
  async function meanwhile(path: () => string, pause: number, record: number[]) {
    for (let round = 0; round < 10_000 && busy; round++) {
      record.push(await attempt(path()));
      await sleep(pause);
    }
  }
  await Promise.all([
    meanwhile(() => '/health', HEALTH_PAUSE, health),
    meanwhile(() => `/grid.tif?${uncached()}&layer=ne&step=0.02&altitudes=${HUNDRED_ALTITUDES}`, 0, exports),
    Promise.all(Array.from({ length: USERS }, (_, index) => user(index))).then(() => (busy = false)),
  ]);
  return [
    {
      name: `${USERS} users and a 285 MB export: failed requests`,
      value: failures,
      unit: 'requests',
      atMost: 0,
    },
    { name: '/api/health, 99th percentile', value: percentile(health, 0.99), unit: 'ms', atMost: 100 },
    { name: 'a view at a new time, median', value: percentile(views, 0.5), unit: 'ms' },
    { name: 'the export, median', value: percentile(exports, 0.5), unit: 'ms' },
  ];
}

export default () =>
  withStore(1, async (db) => {
    const server = await serve(['--db', db]);
    try {
      const api = `${server.url}/api`;
      return [
        ...(await alone(api, server.pid)),
        ...(await crowded(api)),
        ...peakMemory('peak memory of the server under that load', server.pid),
      ];
    } finally {
      await server.stop();
    }
  });
