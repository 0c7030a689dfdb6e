import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { availableParallelism, tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { gzipSync } from 'node:zlib';
import { compact } from '../server/gnss/support/compact.js';
import { dcb, navigation, rinex } from '../server/gnss/support/files.js';
import { simulatedNetwork } from '../server/gnss/support/network.js';
import { observe } from '../server/gnss/support/receiver.js';
import { BIN } from '../support/cli.js';
import { type Figure, medianMs } from './figure.js';

const STATIONS = 60;
const SUTHERLAND = resolve(import.meta.dirname, '../../../shared/data/gnss/2016-044');
const REPORT_MEMORY =
  'data:text/javascript,process.on("exit",()=>console.error("maxRSS",process.resourceUsage().maxRSS))';

/** The whole command, from the start of Node to the last row. */
async function measure(args: string[], runs: number) {
  let megabytes = 0;
  const ms = await medianMs(() => {
    const { status, stderr } = spawnSync(process.execPath, ['--import', REPORT_MEMORY, BIN, 'tec', ...args], {
      encoding: 'utf8',
      maxBuffer: 2 ** 26,
    });
    if (status !== 0) throw new Error(stderr);
    for (const [, kilobytes] of stderr.matchAll(/maxRSS (\d+)/g))
      megabytes = Math.max(megabytes, Number(kilobytes) / 1024);
  }, runs);
  return { ms, megabytes };
}

async function stationDay(name: string, args: string[]): Promise<Figure[]> {
  const { ms, megabytes } = await measure(args, 5);
  return [
    { name: `tec: ${name}`, value: ms, unit: 'ms', ms, atMost: 1000 },
    { name: `tec: ${name}, memory`, value: megabytes, unit: 'MB', atMost: 300 },
  ];
}

export default async function (): Promise<Figure[]> {
  const folder = mkdtempSync(join(tmpdir(), 'topside-bench-'));
  try {
    const [stations, orbits, biases] = ['stations', 'orbits', 'biases'].map((name) => join(folder, name));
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
    const references = ['--orbits', orbits, '--biases', biases];
    const one = await measure([stations, ...references, '--threads', '1'], 1);
    const all = await measure([stations, ...references], 1);
    return [
      ...(await stationDay('a simulated 30 s GPS station-day', [first, ...references])),
      ...(existsSync(SUTHERLAND) ? await stationDay("Sutherland's 30 s day", [SUTHERLAND]) : []),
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
