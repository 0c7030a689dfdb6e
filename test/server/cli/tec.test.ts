import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { parse } from 'csv-parse/sync';
import { zipSync } from 'fflate';
import { expect, it } from 'vitest';
import { compact } from '../gnss/support/compact.js';
import { dcb, navigation, rinex, sp3 } from '../gnss/support/files.js';
import { observe, STATION } from '../gnss/support/receiver.js';
import { CIRCULAR, DAY_START, DEG, LEAP_SECONDS, onGround, tecAlong, trueTec } from '../gnss/support/sky.js';
import { topside } from '../../support/cli.js';
import { scratch } from '../../support/scratch.js';

const folder = scratch();
const at = (name: string) => join(folder, name);
const rows = (csv: string): Record<string, string>[] => parse(csv, { columns: true });
const EAST = { code: 'EAST', lat: -29, lon: 30, bias: -12 };
const [veld, east] = [STATION, EAST].map((station) => rinex(station, observe(station, { to: 14_400 })));

mkdirSync(at('day'));
for (const [name, content] of Object.entries({
  'day/veld0440.16d.gz': gzipSync(compact(veld)),
  'day/EAST044Z.zip': zipSync({
    'east044z.16o': Buffer.from(east),
    'east044z.16n': Buffer.from(navigation()),
  }),
  'day/notes.txt': 'Collected on Monday.\n',
  'cut.16o': east.slice(0, 200),
  'orbits.sp3': sp3(),
  'biases.dcb': dcb({ receivers: { VELD: STATION.bias } }),
}))
  writeFileSync(at(name), content);
const VELD = [at('day/veld0440.16d.gz'), '--orbits', at('orbits.sp3'), '--biases', at('biases.dcb')];

it('prints station CSV and a report, and stores the same values', async () => {
  const db = ['--db', at('a.db')];
  const { code, stdout, stderr } = await topside([
    'tec',
    ...VELD,
    '--every',
    '30m',
    '--report',
    at('report.json'),
    '--import',
    ...db,
  ]);
  expect(code).toBe(0);
  expect(stdout).toMatch(
    /^station,time,lat,lon,tec,tecSigma,receiverBias\nVELD,2016-02-13T00:00:00Z,-31,23,[\d.]+,[\d.]+,6.5\nVELD,2016-02-13T00:30:00Z,/,
  );
  for (const { time, tec } of rows(stdout))
    expect(Math.abs(Number(tec) - trueTec(STATION, Date.parse(time)))).toBeLessThan(1);
  expect(stderr).toContain(`receiver bias 6.50 ± 0.30 ns, from ${at('biases.dcb')}`);
  expect(JSON.parse(readFileSync(at('report.json'), 'utf8'))).toMatchObject({
    stations: [{ station: 'VELD', values: 8 }],
    failures: [],
  });
  const brief = (csv: string) => rows(csv).map(({ station, time, tec }) => [station, time, tec]);
  expect(brief((await topside(['dump', ...db])).stdout)).toEqual(brief(stdout));
});

it('finds observations and orbits in a folder and its archives', async () => {
  const { code, stdout, stderr } = await topside([
    'tec',
    at('day'),
    '--biases',
    at('biases.dcb'),
    '--estimate-receiver-bias',
  ]);
  expect(code).toBe(0);
  expect([...new Set(rows(stdout).map(({ station }) => station))]).toEqual(['EAST', 'VELD']);
  expect(stderr).toMatch(/VELD .* estimated jointly for 2 stations \(published: 6.50/);
});

it('writes each ray, and draws the day with its arcs', async () => {
  const files = ['--rays', at('rays.csv'), '--plot', at('day.svg'), '--report', at('arcs.json')];
  expect((await topside(['tec', ...VELD, '--systems', 'g', ...files])).code).toBe(0);
  const rays = rows(readFileSync(at('rays.csv'), 'utf8'));
  const site = onGround(STATION.lat, STATION.lon);
  expect(rays.length).toBeGreaterThan(250);
  for (const ray of rays) {
    const seconds = (Date.parse(ray.time) - DAY_START) / 1000 + LEAP_SECONDS;
    const satellite = CIRCULAR.get(Number(ray.satellite.slice(1)))!(seconds);
    expect(Math.abs(+ray.slantTec - tecAlong(site, satellite, seconds))).toBeLessThan(3.5);
    // The pierce point lies on the line to the satellite, and in the direction that is given.
    const towards = (to: number[]) =>
      to.map((metres, axis) => (metres - site[axis]) / Math.hypot(...to.map((own, i) => own - site[i])));
    const pierce = onGround(+ray.pierceLat, +ray.pierceLon).map((metres) => (metres * 6821) / 6371);
    expect(towards(pierce)).toEqual(towards(satellite).map((part) => expect.closeTo(part, 1.5)));
    expect(Math.sign(+ray.pierceLon - STATION.lon)).toBe(Math.sign(180 - +ray.azimuth));
    expect(+ray.verticalTec / +ray.slantTec).toBeCloseTo(
      Math.sqrt(1 - (0.934 * Math.cos(+ray.elevation * DEG)) ** 2),
      2,
    );
  }
  const { arcs } = JSON.parse(readFileSync(at('arcs.json'), 'utf8')).stations[0];
  // One line for each arc and one for the result, and one of each in the legend.
  expect(readFileSync(at('day.svg'), 'utf8').match(/<polyline/g)).toHaveLength(arcs + 3);
});

it('is reached by importing RINEX with its orbits', async () => {
  const db = ['--db', at('b.db')];
  expect((await topside(['import', at('day/EAST044Z.zip'), ...db])).code).toBe(0);
  expect(
    rows((await topside(['dump', ...db])).stdout).filter(
      ({ station, tec }) => station === 'EAST' && Number(tec) > 0,
    ),
  ).toHaveLength(48);
});

it('prints the good station, names each bad file and fails', async () => {
  const { code, stdout, stderr } = await topside([
    'tec',
    at('cut.16o'),
    at('day/notes.txt'),
    at('absent'),
    ...VELD,
  ]);
  expect([code, rows(stdout).length]).toEqual([1, 48]);
  for (const message of [
    /cut.16o: .*cut off/,
    /notes.txt: it does not hold RINEX observations/,
    /absent: .*no such file/,
  ])
    expect(stderr).toMatch(message);
});

it.each([
  ['--every', '5', /every: "5" is not a duration/],
  ['--every', '1s', /less than 30s/],
  ['--mask', 'low', /mask: "low"/],
  ['--systems', 'G,R', /systems: GLONASS cannot be used: .* frequency channels/],
  ['--systems', 'GPS', /systems: "GPS" is not a list/],
  ['--plot', 'day.png', /must end in .svg/],
  ['--threads', '0', /threads: "0"/],
])('refuses %s %s', async (option, value, message) => {
  expect(await topside(['tec', ...VELD, option, value])).toEqual({
    code: 1,
    stdout: '',
    stderr: expect.stringMatching(message),
  });
});
