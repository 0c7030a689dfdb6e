import { expect, it } from 'vitest';
import { gpsToUtc, utcToGps } from '../../../server/read/gnss/gps-time.js';
import { Orbit } from '../../../server/gnss/orbits.js';
import { readNavigation } from '../../../server/read/gnss/navigation.js';
import { readSp3 } from '../../../server/read/gnss/sp3.js';
import { openPath } from '../../../server/read/unpack/open.js';
import { HOUR } from '../../../shared/time.js';
import { describeRealData, realData } from '../../support/real-data.js';
import { file, navigation, sp3 } from './support/files.js';
import { CIRCULAR, DAY_START } from './support/sky.js';

const apart = (a: number[], b: number[]) => Math.hypot(...a.map((value, axis) => value - b[axis]));
const error = (orbit: Orbit, seconds: number) =>
  apart(orbit.positionAt(DAY_START + 1000 * seconds)!, CIRCULAR.get(9)!(seconds));

it.each([2, 3, 4])('follows a satellite from RINEX %i navigation, and knows its health', async (version) => {
  const orbits = {
    precise: [],
    broadcast: await readNavigation(file('a', navigation({ version, unhealthy: [4] }))),
  };
  for (const seconds of [0, 12_345, 86_399]) expect(error(new Orbit(orbits, 9), seconds)).toBeLessThan(1);
  expect([4, 9].map((prn) => new Orbit(orbits, prn).isUnhealthy(DAY_START))).toEqual([true, false]);
  expect(new Orbit(orbits, 9).positionAt(DAY_START + 27 * HOUR)).toBeUndefined();
});

it('interpolates SP3 to the end of its day, and up to a gap but not across it', async () => {
  const precise = (await readSp3(file('a', sp3()))).filter(
    ({ time }) => time <= DAY_START + 8 * HOUR || time >= DAY_START + 14 * HOUR,
  );
  const orbit = new Orbit({ precise, broadcast: [] }, 9);
  for (const seconds of [10, 12_345, 28_700, 50_500]) expect(error(orbit, seconds)).toBeLessThan(10);
  expect(error(orbit, 86_399)).toBeLessThan(200);
  expect(orbit.positionAt(DAY_START + 11 * HOUR)).toBeUndefined();
});

it('refuses orbit files that are cut off', async () => {
  await expect(readSp3(file('a', sp3().replace('EOF\n', '')))).rejects.toThrow(/cut off/);
  await expect(readNavigation(file('a', navigation().slice(0, -200)))).rejects.toThrow(/cut off/);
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
  it.each(['brdc0100.24n.gz', 'BRDC00IGS_R_20240100000_01D_MN.rnx.gz'])(
    'has consecutive ephemerides of %s agree to 10 m',
    async (name) => {
      const time = Date.UTC(2024, 0, 10, 5);
      expect.assertions(3);
      for await (const opened of openPath(realData('gnss/2024-010', name))) {
        const all = await readNavigation(opened);
        for (const prn of [2, 15, 30]) {
          const [before, after] = [
            all.filter((one) => one.time < time),
            all.filter((one) => one.time > time),
          ].map((broadcast) => new Orbit({ precise: [], broadcast }, prn).positionAt(time)!);
          expect(apart(before, after)).toBeLessThan(10);
        }
      }
    },
  );
});
