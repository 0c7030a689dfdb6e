import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { availableParallelism, tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { gzipSync } from 'node:zlib';
import { compact } from '../server/gnss/support/compact.js';
import { dcb, navigation, rinex } from '../server/gnss/support/files.js';
import { simulatedNetwork } from '../server/gnss/support/network.js';
import { observe, STATION } from '../server/gnss/support/receiver.js';
import { ALL_CIRCLES, THREE_SYSTEMS } from '../server/gnss/support/sky.js';
import { BIN } from '../support/cli.js';
import { type Figure, medianMs } from './figure.js';

const STATIONS = 60;
const REAL = resolve(import.meta.dirname, '../../../shared/data/gnss');
const BELEM = [
  'BELE00BRA_R_20240100000_01D_30S_MO.crx.gz',
  'BRDC00IGS_R_20240100000_01D_MN.rnx.gz',
  'CAS0OPSRAP_20240100000_01D_01D_DCB.BIA.gz',
];
/** The command of release 0.1, which takes only GPS, if it is there to be compared with. */
const RELEASE = process.env.TOPSIDE_BENCH_RELEASE;
const REPORT_MEMORY =
  'data:text/javascript,process.on("exit",()=>console.error("maxRSS",process.resourceUsage().maxRSS))';

/** The whole command, from the start of Node to the last row. */
async function measure(args: string[], runs: number, bin = BIN) {
  let megabytes = 0;
  const ms = await medianMs(() => {
    const { status, stderr } = spawnSync(process.execPath, ['--import', REPORT_MEMORY, bin, 'tec', ...args], {
      encoding: 'utf8',
      maxBuffer: 2 ** 26,
    });
    if (status !== 0) throw new Error(stderr);
    for (const [, kilobytes] of stderr.matchAll(/maxRSS (\d+)/g))
      megabytes = Math.max(megabytes, Number(kilobytes) / 1024);
  }, runs);
  return { ms, megabytes };
}

async function stationDay(name: string, args: string[], mixed = false): Promise<Figure[]> {
  const before = RELEASE && (await measure(args, 5, RELEASE));
  const figures: Figure[] = [];
  for (const systems of mixed ? ['G', 'G,E,C'] : ['G']) {
    const { ms, megabytes } = await measure([...args, '--systems', systems], 5);
    const title = `tec: ${name}, ${systems}`;
    figures.push(
      { name: title, value: ms, unit: 'ms', ms, atMost: 1000 },
      { name: `${title}, memory`, value: megabytes, unit: 'MB', atMost: 300 },
    );
    if (before)
      figures.push({
        name: `${title}, over the release`,
        value: ms / before.ms,
        unit: 'x',
        atMost: systems === 'G' ? 0.7 : 1.5,
      });
  }
  return figures;
}

export default async function (): Promise<Figure[]> {
  const folder = mkdtempSync(join(tmpdir(), 'topside-bench-'));
  try {
    const [stations, orbits, biases, mixed] = ['stations', 'orbits', 'biases', 'mixed'].map((name) =>
      join(folder, name),
    );
    mkdirSync(stations);
    writeFileSync(orbits, navigation());
    writeFileSync(biases, dcb());
    const [first] = simulatedNetwork(STATIONS).map((station, seed) => {
      const path = join(stations, `${station.code}0440.16d.gz`);
      writeFileSync(
        path,
        gzipSync(compact(rinex(station, observe(station, { step: 30, faults: 0.001, seed })))),
      );
      return path;
    });
    mkdirSync(mixed);
    const epochs = observe(STATION, { sky: THREE_SYSTEMS, step: 30, faults: 0.001 });
    writeFileSync(join(mixed, 'day.crx.gz'), gzipSync(compact(rinex(STATION, epochs, { version: 3 }))));
    writeFileSync(join(mixed, 'orbits'), navigation({ version: 3, circles: ALL_CIRCLES }));
    const references = ['--orbits', orbits, '--biases', biases];
    const one = await measure([stations, ...references, '--threads', '1'], 1);
    const all = await measure([stations, ...references], 1);
    return [
      ...(await stationDay('a simulated 30 s day', [first, ...references])),
      ...(await stationDay('a simulated mixed day', [mixed, '--biases', biases], true)),
      ...(existsSync(REAL)
        ? [
            ...(await stationDay("Sutherland's day", [join(REAL, '2016-044')])),
            ...(await stationDay(
              "Belém's day",
              BELEM.map((name) => join(REAL, '2024-010', name)),
              true,
            )),
          ]
        : []),
      {
        name: `tec: ${STATIONS} stations jointly, for each`,
        value: all.ms / STATIONS,
        unit: 'ms',
        ms: all.ms,
        atMost: 1000,
      },
      { name: `tec: ${STATIONS} stations jointly, memory`, value: all.megabytes, unit: 'MB' },
      { name: `tec: gain from ${availableParallelism()} cores`, value: one.ms / all.ms, unit: 'x' },
    ];
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
