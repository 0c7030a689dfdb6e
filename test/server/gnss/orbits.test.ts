import { expect, it } from 'vitest';
import { separateOrbits } from '../../../server/gnss/orbits.js';
import { References } from '../../../server/gnss/references.js';
import { gpsToUtc, utcToGps } from '../../../server/read/gnss/gps-time.js';
import { readObservations } from '../../../server/read/gnss/observations.js';
import { readText } from '../../../server/read/text.js';
import { openPath } from '../../../server/read/unpack/open.js';
import { median } from '../../../shared/median.js';
import { HOUR } from '../../../shared/time.js';
import { describeRealData, realData } from '../../support/real-data.js';
import { file, navigation, sp3 } from './support/files.js';
import { ALL_CIRCLES, DAY_START, satelliteName, SPIN, THREE_SYSTEMS } from './support/sky.js';

const apart = (a: number[], b: number[]) => Math.hypot(...a.map((value, axis) => value - b[axis]));

async function read(text: string, day = DAY_START) {
  const references = new References();
  await references.add(file('a', text));
  const { orbits } = references.around(day);
  const bySatellite = separateOrbits(orbits);
  const at = (prn: number, seconds: number) =>
    bySatellite.get(satelliteName(prn))?.positionAt(day + 1000 * seconds);
  const error = (prn: number, seconds: number) => apart(at(prn, seconds)!, THREE_SYSTEMS.get(prn)!(seconds));
  return { orbits, bySatellite, at, error, warnings: references.warnings };
}

it.each([2, 3, 4])('follows a satellite from RINEX %i navigation, and knows its health', async (version) => {
  const { bySatellite, at, error } = await read(navigation({ version, unhealthy: [4] }));
  for (const seconds of [0, 12_345, 86_399]) expect(error(9, seconds)).toBeLessThan(1);
  expect(['G04', 'G09'].map((name) => bySatellite.get(name)!.isUnhealthy(DAY_START))).toEqual([true, false]);
  expect(at(9, 27 * 3600)).toBeUndefined();
});

it.each([
  ['RINEX 3', navigation({ version: 3, circles: ALL_CIRCLES })],
  ['RINEX 4', navigation({ version: 4, circles: ALL_CIRCLES })],
  ['SP3', sp3(DAY_START, 96, THREE_SYSTEMS)],
])('follows Galileo, BeiDou and a geostationary satellite from %s', async (_, text) => {
  const { error } = await read(text);
  for (const prn of [107, 225, 205]) expect(error(prn, 12_345)).toBeLessThan(10);
});

it("turns an SP3 file's BeiDou time into GPS time", async () => {
  const { at } = await read(sp3().replace('cc GPS', 'cc BDT'));
  expect(apart(at(9, 5014)!, THREE_SYSTEMS.get(9)!(5000))).toBeLessThan(10);
});

it.each(['      0.000000', ' 999999.999999'])(
  'interpolates SP3 up to a gap where a coordinate is "%s", but not across it',
  async (none) => {
    let epoch = -1;
    const text = sp3().replace(/^(PG09.{14}).{14}/gm, (whole, start) =>
      ++epoch > 32 && epoch < 56 ? start + none : whole,
    );
    const { at, error } = await read(text);
    for (const seconds of [10, 12_345, 28_700, 50_500]) expect(error(9, seconds)).toBeLessThan(10);
    expect(error(9, 86_399)).toBeLessThan(200);
    expect(at(9, 11 * 3600)).toBeUndefined();
  },
);

const without = (text: string, line: number) => text.split('\n').toSpliced(line, 1).join('\n');

it.each([
  ['SP3 without EOF', sp3().replace('EOF\n', ''), []],
  ['SP3 that is cut off', sp3().slice(0, -10_020), [/cut off in a record/, /after 91 of its 96 epochs/]],
  ['SP3 with a garbled position', sp3().replace(/(PG09.{8})./, '$1?'), [/line 12: a coordinate/]],
  [
    'SP3 with a garbled epoch',
    sp3().replace('*  2016 02 13 03 30', '*  2016 02 13 ?? 30'),
    [/is not a date/],
  ],
  ['SP3 that lacks an epoch line', without(sp3(), 2 + 31 * 14), [/no epoch line/]],
  ['navigation that is cut off', navigation().slice(0, -200), [/cut off in a record/]],
  ['navigation that lacks its last line', navigation().replace(/.*\n$/, ''), []],
  ['navigation that lacks a line', without(navigation(), 2 + 8 * 8 + 3), [/has 7 lines/]],
  ['navigation with a garbled number', navigation().replace(/(\n 9 .*\n.{30})./, '$1?'), [/is not a number/]],
  [
    "navigation with another's record",
    navigation().replace('\n 8 16', '\n 9 16'),
    [/G09 for 2016-02-13T02:00:00Z is not/],
  ],
])('keeps what is sound of %s', async (_, text, expected) => {
  const { error, warnings } = await read(text);
  expect(error(9, 12_345)).toBeLessThan(20);
  expect(warnings).toEqual(expected.map((pattern) => expect.stringMatching(pattern)));
});

it("drops a satellite's only record where it is another's", async () => {
  const { at, warnings } = await read(navigation().replace('\n 8 16', '\n31 16'));
  expect([at(31, 7200), warnings]).toEqual([undefined, [expect.stringContaining('G31')]]);
});

it.each([
  ['1980-06-01T00:00:00Z', 0],
  ['2005-04-04T00:00:00Z', 13],
  ['2016-12-31T23:59:59Z', 17],
  ['2017-01-01T00:00:00Z', 18],
])('has GPS time ahead of %s by %i s', (text, seconds) => {
  const utc = Date.parse(text);
  expect([utcToGps(utc) - utc, gpsToUtc(utc + 1000 * seconds)]).toEqual([1000 * seconds, utc]);
});

describeRealData('real broadcast orbits', () => {
  const DAY = Date.UTC(2024, 0, 10);
  const LIGHT = 299_792_458;
  async function opened(name: string) {
    for await (const one of openPath(realData('gnss/2024-010', name))) return one;
    throw new Error(name);
  }
  const text = opened('BRDC00IGS_R_20240100000_01D_MN.rnx.gz').then(readText);
  const mixed = text.then((whole) => read(whole, DAY));
  /** The records of the day: the satellite, the seconds, and the numbers of the first four lines. */
  const records = async (system: string) =>
    [
      ...(await text).matchAll(
        new RegExp(`^(${system}\\d\\d) 2024 01 10 (..) (..) (..)(.*\\n.*\\n.*\\n.*)`, 'gm'),
      ),
    ].map(([, name, hour, minute, second, rest]) => ({
      name,
      seconds: 3600 * +hour + 60 * +minute + +second,
      numbers: rest.match(/-?\d\.\d+E[+-]\d\d/g)!.map(Number),
    }));

  it('agree to 50 m for GPS between two files that were merged apart', async () => {
    const [one, other] = [await mixed, await read(await readText(await opened('brdc0100.24n.gz')), DAY)];
    const errors = [...other.bySatellite.keys()].flatMap((name) =>
      [1, 7, 13, 22].map((hour) =>
        apart(
          ...([one, other].map(({ at }) => at(+name.slice(1), 3600 * hour + 500)!) as [number[], number[]]),
        ),
      ),
    );
    console.log(`GPS, two files: worst of ${errors.length} ${Math.max(...errors).toFixed(1)} m`);
    expect(Math.max(...errors)).toBeLessThan(50);
  });

  it.each(['G', 'E', 'C'])('agree to 50 m for %s between records an hour or two apart', async (system) => {
    const time = DAY + 5.5 * HOUR;
    const healthy = (await mixed).orbits.broadcast.filter(
      ({ satellite, health }) => satellite[0] === system && !health,
    );
    const [before, after] = [-1, 1].map((side) =>
      separateOrbits({ precise: [], broadcast: healthy.filter((one) => side * (one.time - time) > 0) }),
    );
    const errors = [...before].flatMap(([name, orbit]) => {
      const [a, b] = [orbit.positionAt(time), after.get(name)?.positionAt(time)];
      return a && b ? apart(a, b) : [];
    });
    expect(errors.length).toBeGreaterThan(20);
    expect(Math.max(...errors)).toBeLessThan(50);
  });

  it("agree to 50 m with BeiDou's geostationary satellites' own SBAS positions", async () => {
    const { bySatellite } = await mixed;
    const hosts: Record<string, string> = { S30: 'C59', S44: 'C60' };
    const errors = (await records('S'))
      .filter(({ name }) => name in hosts)
      .map(({ name, seconds, numbers }) =>
        apart(
          [3, 7, 11].map((index) => 1000 * numbers[index]),
          bySatellite.get(hosts[name])!.positionAt(DAY + 1000 * seconds)!,
        ),
      );
    console.log(
      `BeiDou, SBAS: median of ${errors.length} ${median(errors).toFixed(1)} m, worst ${Math.max(...errors).toFixed(1)} m`,
    );
    expect(median(errors)).toBeLessThan(50);
  });

  it.each([
    ['G', 'C1C', 'C2W', 1575.42 / 1227.6],
    ['E', 'C1X', 'C5X', 1575.42 / 1176.45],
    ['C', 'C2I', 'C6I', 1561.098 / 1268.52],
  ] as const)(
    'agree to 50 m with the ranges of %s measured at Belém',
    async (system, first, second, ratio) => {
      const station = [4228139.0476, -4772752.0834, -155761.3808];
      const [{ bySatellite }, clocks] = [await mixed, await records(system)];
      const { tracks } = await readObservations(await opened('BELE00BRA_R_20240100000_01D_30S_MO.crx.gz'), [
        system,
      ]);
      const errors = Array.from({ length: 23 }, (_, hour) => 3600 * hour + 1200).flatMap((seconds) => {
        const misses = tracks.flatMap(({ satellite, times, signals, values, width }) => {
          const [row, orbit] = [times.indexOf(DAY + 1000 * seconds), bySatellite.get(satellite)];
          const [a, b] = [first, second].map(
            (code) => values[row * width + signals.find(({ name }) => name === code)!.column],
          );
          const clock = clocks.findLast((one) => one.name === satellite && one.seconds <= seconds);
          if (!(a && b && clock) || orbit?.isUnhealthy(DAY + 1000 * seconds) !== false) return [];
          const offset = clock.numbers[0] + clock.numbers[1] * (seconds - clock.seconds);
          const sent = DAY + 1000 * (seconds - a / LIGHT - offset);
          const [[x, y, z], later] = [orbit.positionAt(sent)!, orbit.positionAt(sent + 1000)!];
          const range = apart([x, y, z], station);
          const up =
            ((x - station[0]) * station[0] + (y - station[1]) * station[1] + (z - station[2]) * station[2]) /
            range /
            6.378e6;
          const spin = (SPIN * (x * station[1] - y * station[0])) / LIGHT;
          const relativity = (2 * Math.hypot(x, y, z) * (Math.hypot(...later) - Math.hypot(x, y, z))) / LIGHT;
          return up < 0.25
            ? []
            : (ratio ** 2 * a - b) / (ratio ** 2 - 1) + LIGHT * offset - relativity - range - spin - 2.4 / up;
        });
        return misses.map((miss) => Math.abs(miss - median(misses)));
      });
      console.log(
        `${system}, ranges: median of ${errors.length} ${median(errors).toFixed(1)} m, worst ${Math.max(...errors).toFixed(1)} m`,
      );
      expect(errors.length).toBeGreaterThan(80);
      expect(Math.max(...errors)).toBeLessThan(50);
    },
  );
});
