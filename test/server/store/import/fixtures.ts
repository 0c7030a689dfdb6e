import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { onTestFinished } from 'vitest';
import type { Observation } from '../../../../server/read/format.js';
import { type ImportOptions, importPaths, importRecords } from '../../../../server/store/import/import.js';
import { dumpCsv } from '../../../../server/store/dump.js';
import { openStore } from '../../../../server/store/store.js';
import { scratch } from '../../../support/scratch.js';

export const NOON = Date.UTC(2019, 3, 5, 12);

/** A new store in a folder of its own, closed when the test ends. */
export function workspace() {
  const folder = scratch();
  const store = openStore(join(folder, 'store', 'topside.db'));
  onTestFinished(() => store.close());
  const write = (name: string, content: string | Uint8Array) => {
    const path = join(folder, name);
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, content);
    return path;
  };
  return {
    folder,
    store,
    write,
    load: async (name: string, content: string | Uint8Array, options?: ImportOptions) =>
      (await importPaths(store, [write(name, content)], options)).files[0],
    /** Records at Grahamstown at noon, unless they say otherwise. */
    add: (...records: Partial<Observation>[]) =>
      importRecords(store, 'records', 'test', (sink) =>
        records.forEach((record, index) =>
          sink.observation({ station: 'GR13L', time: NOON, ...record }, index + 1),
        ),
      ),
    atNoon: (station = 'GR13L') => store.observationsOf(station, NOON, NOON)[0],
    dump: () => [...dumpCsv(store.path)].join(''),
  };
}

export const labelled = (text: string, label: string) => `${text.padEnd(60)}${label}\n`;
const fixed = (width: number, decimals: number, values: number[]) =>
  values.map((value) => value.toFixed(decimals).padStart(width)).join('');

/** IONEX of 5 April 2019, on 3 rows of 18 nodes. By default a node holds 100 map + 20 row + column. */
export function ionexText({
  day = 5,
  hours = [0, 12, 24],
  latitudes = [-20, -30, -40],
  kinds = ['TEC', 'RMS'],
  title = 'MAPS',
  value = (map: number, row: number, column: number) => 100 * map + 20 * row + column,
} = {}) {
  const map = (kind: string, hour: number, index: number) =>
    labelled(fixed(6, 0, [index + 1]), `START OF ${kind} MAP`) +
    labelled(fixed(6, 0, [2019, 4, day, hour, 0]) + '  0.00', 'EPOCH OF CURRENT MAP') +
    latitudes
      .map((lat, row) => {
        const values = Array.from({ length: 18 }, (_, column) =>
          kind === 'TEC' ? value(index, row, column) : 7,
        );
        const heading = labelled(`  ${fixed(6, 1, [lat, -180, 160, 20, 450])}`, 'LAT/LON1/LON2/DLON/H');
        return `${heading}${fixed(5, 0, values.slice(0, 16))}\n${fixed(5, 0, values.slice(16))}\n`;
      })
      .join('') +
    labelled(fixed(6, 0, [index + 1]), `END OF ${kind} MAP`);
  return [
    labelled('     1.0            IONOSPHERE MAPS     GPS', 'IONEX VERSION / TYPE'),
    labelled('fixture             nobody', 'PGM / RUN BY / DATE'),
    labelled(title, 'COMMENT'),
    labelled(fixed(6, 0, [hours.length]), '# OF MAPS IN FILE'),
    labelled('     2', 'MAP DIMENSION'),
    labelled(
      `  ${fixed(6, 1, [latitudes[0], latitudes[2], latitudes[1] - latitudes[0]])}`,
      'LAT1 / LAT2 / DLAT',
    ),
    labelled('  -180.0 160.0  20.0', 'LON1 / LON2 / DLON'),
    labelled('    -1', 'EXPONENT'),
    labelled('', 'END OF HEADER'),
    ...kinds.flatMap((kind) => hours.map((hour, index) => map(kind, hour, index))),
    labelled('', 'END OF FILE'),
  ].join('');
}

/** A SAO record on 5 April 2019, with a profile of 2, 4 and 8 MHz at 100, 200 and 300 km, and 6 MHz above. */
export function saoText({ clock = '120000', foF2 = 8, hmF2 = 300 } = {}) {
  const counts: Record<number, number> = { 1: 4, 2: 1, 3: 19, 4: 42, 7: 16, 9: 41, 51: 4, 52: 4, 80: 4 };
  const scaled: Record<number, number> = { 1: foF2, 9: 999.9, 32: hmF2, 39: 25, 40: 45, 41: 90, 42: 2 };
  const list = (values: Record<number, number>, length: number, rest: number) =>
    Array.from({ length }, (_, index) => values[index + 1] ?? rest);
  const rows = (text: string) => text.match(/.{1,120}/g)!;
  return `${[
    ...rows(fixed(3, 0, list(counts, 80, 0))),
    fixed(7, 3, [0.7, -60, -30, 350]),
    'DPS-4 001/XY30S, NAME Far Away, ARTIST 5',
    `FF20190950405${clock}`,
    ...rows(fixed(8, 3, list(scaled, 42, 9999))),
    ...rows(fixed(8, 3, list({}, 16, 250))),
    ...rows(fixed(3, 0, list({}, 41, 60))),
    fixed(8, 3, [100, 200, 300, 400]),
    fixed(8, 3, [2, 4, 8, 6]),
  ].join('\n')}\n`;
}

/** Station CSV with a row a minute. */
export function longTable(station: string, rows: number, tec = 20) {
  const row = (_: unknown, minute: number) =>
    `${station},${new Date(NOON + minute * 60_000).toISOString()},-30,25,${tec}\n`;
  return `station,time,lat,lon,tec\n${Array.from({ length: rows }, row).join('')}`;
}
