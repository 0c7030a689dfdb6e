// A year of 60 stations at 5 minutes through the built command. TOPSIDE_BENCH_DAYS shortens it.
import { spawnSync } from 'node:child_process';
import { closeSync, mkdtempSync, openSync, rmSync, statSync, writeSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { BIN, serve } from '../support/cli.js';
import type { Figure } from './figure.js';

const DAYS = Number(process.env.TOPSIDE_BENCH_DAYS ?? 365);
const STATIONS = 60;
const STEPS_A_DAY = 288;
const STEP_MS = 300_000;
const START = Date.UTC(2019, 0, 1);
const MAPS = 40;
const [BINS, BIN_PERIODS] = [14_400, 144];
const REPORT_MEMORY =
  'data:text/javascript,process.on("exit",()=>console.error(process.resourceUsage().maxRSS))';

const iso = (time: number) => new Date(time).toISOString().replace('.000', '');

function writeTable(path: string, order: 'time' | 'station', firstDay: number, days: number) {
  const times = Array.from({ length: days * STEPS_A_DAY }, (_, step) =>
    iso(START + (firstDay * STEPS_A_DAY + step) * STEP_MS),
  );
  const row = (station: number, step: number) => {
    const [lat, lon] = [-34 + 2 * Math.floor(station / 10), 18 + 1.5 * (station % 10)];
    const daylight = Math.sin(2 * Math.PI * ((step % STEPS_A_DAY) / STEPS_A_DAY - 0.25 + lon / 360));
    const tec = 18 + 12 * daylight + 0.3 * (lat + 30) + 0.3 * Math.sin(station * 7 + (step % STEPS_A_DAY));
    return `B${String(station).padStart(3, '0')},${times[step]},${lat},${lon},${tec.toFixed(2)}\n`;
  };
  const file = openSync(path, 'w');
  let text = 'station,time,lat,lon,tec\n';
  for (let index = 0; index < STATIONS * times.length; index++) {
    text +=
      order === 'time'
        ? row(index % STATIONS, Math.floor(index / STATIONS))
        : row(Math.floor(index / times.length), index % times.length);
    if (text.length > 1e5) {
      writeSync(file, text);
      text = '';
    }
  }
  writeSync(file, text);
  closeSync(file);
}

/** Madrigal's text, with a quarter of the globe's bins in each five minutes. */
function writeBins(path: string) {
  const file = openSync(path, 'w');
  writeSync(file, 'YEAR MONTH DAY HOUR MIN SEC UT1_UNIX UT2_UNIX GDLAT GLON TEC DTEC\n');
  for (let step = 0; step < BIN_PERIODS; step++) {
    const start = (START + step * STEP_MS) / 1000;
    const time = `${iso(1000 * (start + 150)).replace(/\D/g, ' ')}${start} ${start + 300}`;
    const row = (_: unknown, bin: number) =>
      `${time} ${Math.floor(bin / 90) - 80}.00 ${4 * (bin % 90) - 180}.00 ${(20 + Math.sin(bin + step)).toExponential(5)} 1.10000e+00\n`;
    writeSync(file, Array.from({ length: BINS }, row).join(''));
  }
  closeSync(file);
}

function importTable(folder: string, order: 'time' | 'station', firstDay: number, days: number) {
  const [table, db] = [join(folder, 'table.csv'), join(folder, `${order}-${firstDay}-${days}.db`)];
  writeTable(table, order, firstDay, days);
  const rows = days * STEPS_A_DAY * STATIONS;
  return { rows, ...timeImport(table, db, rows) };
}

function timeImport(table: string, db: string, records: number) {
  const start = performance.now();
  const run = spawnSync(
    process.execPath,
    ['--import', REPORT_MEMORY, BIN, 'import', table, '--json', '--db', db],
    {
      encoding: 'utf8',
    },
  );
  const ms = performance.now() - start;
  if (run.status !== 0 || JSON.parse(run.stdout).stored !== records)
    throw new Error(`the import failed: ${run.stderr}${run.stdout}`);
  return { db, ms, megabytes: (Number(run.stderr.trim().split('\n').at(-1)) * 1024) / 1e6 };
}

/** The median time of a map at a new time from each store. They take turns, so that load hits both alike. */
async function mapMs(stores: string[], day: number) {
  const servers = await Promise.all(stores.map((db) => serve(['--db', db])));
  const times = stores.map((): number[] => []);
  try {
    for (let map = 0; map < MAPS; map++) {
      const time = iso(START + (day * STEPS_A_DAY + 40 + 5 * map) * STEP_MS);
      for (const [index, { url }] of servers.entries()) {
        const start = performance.now();
        const reply = await (await fetch(`${url}/api/grid?layer=topsideTec&time=${time}`)).text();
        times[index].push(performance.now() - start);
        if (JSON.parse(reply).sources?.tec !== 'stations') throw new Error(`no map: ${reply.slice(0, 300)}`);
      }
    }
  } finally {
    await Promise.all(servers.map((server) => server.stop()));
  }
  return times.map((list) => list.sort((a, b) => a - b)[MAPS >> 1]);
}

export default async function (): Promise<Figure[]> {
  const folder = mkdtempSync(join(tmpdir(), 'topside-bench-'));
  try {
    const figures: Figure[] = [];
    let db = '';
    for (const order of ['station', 'time'] as const) {
      if (db) rmSync(db);
      const run = importTable(folder, order, 0, DAYS);
      const name = `Import ${(run.rows / 1e6).toFixed(1)} million rows in order of ${order}`;
      figures.push(
        { name, value: run.rows / (run.ms / 1000), unit: 'rows/s', ms: run.ms, atLeast: 100_000 },
        { name: `${name}: peak memory`, value: run.megabytes, unit: 'MB', atMost: 400 },
      );
      db = run.db;
    }
    figures.push({ name: `Store of ${DAYS} days`, value: statSync(db).size / 1e6, unit: 'MB' });

    writeBins(join(folder, 'bins.txt'));
    const bins = timeImport(join(folder, 'bins.txt'), join(folder, 'bins.db'), BIN_PERIODS);
    const name = `Import ${((BINS * BIN_PERIODS) / 1e6).toFixed(1)} million of Madrigal's bins`;
    figures.push(
      { name, value: (BINS * BIN_PERIODS) / (bins.ms / 1000), unit: 'rows/s', ms: bins.ms },
      { name: `${name}: peak memory`, value: bins.megabytes, unit: 'MB', atMost: 400 },
    );

    const middle = DAYS >> 1;
    const [long, short] = await mapMs([db, importTable(folder, 'time', middle, 1).db], middle);
    return [
      ...figures,
      { name: `Map from a store of ${DAYS} days`, value: long, unit: 'ms', ms: long },
      { name: `Map from ${DAYS} days, against one day`, value: long / short, unit: 'times', atMost: 1.2 },
    ];
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
