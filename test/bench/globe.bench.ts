// The built server over loopback: the globe against South Africa, and 2,000 stations against 200.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { importRecords } from '../../dist/server/store/import/import.js';
import { openStore } from '../../dist/server/store/store.js';
import { formatTime, HOUR } from '../../dist/shared/time.js';
import { serve } from '../support/cli.js';
import { denseNetwork } from '../support/dense-network.js';
import { globalMap } from '../support/tec-maps.js';
import { type Figure, medianMs } from './figure.js';
import { peakMemory, receive } from './loopback.js';
import { newTime, START, succeed, withStore } from './simulated-store.js';

const GLOBE = '&bbox=-180,-90,180,90&step=1';

let times = 0;
const gridMs = (url: string, area: string, runs: number) =>
  medianMs(
    () => receive(`${url}/api/grid?time=${formatTime(newTime(times++))}&layer=ne&altitude=600${area}`),
    runs,
  );

async function served<T>(db: string, work: (server: { url: string; pid: number }) => Promise<T>) {
  const server = await serve(['--db', db]);
  times = 0;
  try {
    return await work(server);
  } finally {
    await server.stop();
  }
}

async function globe(db: string): Promise<Figure[]> {
  const store = openStore(db);
  const maps = Array.from({ length: 13 }, (_, i) =>
    globalMap(START + 2 * i * HOUR, ({ lat }) => 30 - Math.abs(lat) / 4),
  );
  await importRecords(store, 'maps', 'IONEX', (sink) =>
    sink.tecMaps({ centre: 'COD', product: 'final', maps }),
  );
  store.close();
  return served(db, async ({ url, pid }) => {
    // Both paths are warmed up before either is timed.
    await gridMs(url, GLOBE, 3);
    await gridMs(url, '', 10);
    const [home, world] = [await gridMs(url, '', 31), await gridMs(url, GLOBE, 21)];
    return [
      {
        name: 'default grid at a new time, from a TEC map and 80 stations',
        value: home,
        unit: 'ms',
        ms: home,
      },
      {
        name: 'global 1° grid at a new time, over that',
        value: world / home,
        unit: 'times',
        ms: world,
        atMost: 5,
      },
      ...peakMemory('peak memory of the server', pid, 350),
    ];
  });
}

async function denseMs(count: number, folder: string) {
  const { stations, records } = denseNetwork(count, [16, -35, 33, -22], [newTime(0), newTime(30)]);
  const rows = records.map(({ station, time, tec }, i) => {
    const { lat, lon } = stations[i % count];
    return [station, formatTime(time), lat.toFixed(4), lon.toFixed(4), tec.toFixed(2)].join();
  });
  const [csv, db] = [join(folder, `${count}.csv`), join(folder, `${count}.db`)];
  writeFileSync(csv, ['station,time,lat,lon,tec', ...rows, ''].join('\n'));
  await succeed(['import', csv, '--db', db]);
  return served(db, ({ url }) => gridMs(url, '', 9));
}

export default () =>
  withStore(1, async (db, folder): Promise<Figure[]> => {
    const figures = await globe(db);
    const [few, many] = [await denseMs(200, folder), await denseMs(2000, folder)];
    return [
      ...figures,
      { name: 'default grid from 200 stations', value: few, unit: 'ms', ms: few },
      { name: 'from 2,000 stations, over that', value: many / few, unit: 'times', ms: many, atMost: 10 },
    ];
  });
