// The sums were worked out from the files with a separate script.
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import type { Observation } from '../../../server/read/format.js';
import { describeRealData, realData } from '../../support/real-data.js';
import { recordsOf } from '../../support/records.js';

const read = (name: string) => recordsOf(readFileSync(realData(name)), { name });
const sums = (records: Observation[], ...keys: (keyof Observation)[]) =>
  keys.map((key) => Number(records.reduce((sum, record) => sum + Number(record[key] ?? 0), 0).toFixed(3)));

describeRealData('real tables', () => {
  test('GIRO in the older layout, with south as a negative north', async () => {
    const { observations, skips } = await read('giro/CP_2019_part2.txt');
    expect([observations.length, skips.length, ...sums(observations, 'foF2', 'confidence')]).toEqual([
      282, 0, 1669.249, 22055,
    ]);
    expect(observations.at(-1)).toMatchObject({
      station: 'CAJ2M',
      lat: -22.7,
      lon: -45,
      time: Date.parse('2019-12-31T23:50Z'),
    });
  });

  test("GIRO in FastChar's layout", async () => {
    const { observations } = await read('giro/didbase_MHJ45_20240301.txt');
    expect(sums(observations, 'confidence', 'foF2', 'hmF2', 'b0', 'b1')).toEqual([
      1035, 132.525, 4204.7, 665.4, 34.9,
    ]);
    expect(observations[1]).toMatchObject({
      station: 'MHJ45',
      lat: 42.6,
      lon: -71.5,
      time: Date.parse('2024-03-01T00:07:30Z'),
    });
  });

  test("GIRO's errors", async () => {
    await expect(read('giro/didbase_nodata.txt')).rejects.toThrow(': No measurement data could be found');
    await expect(read('giro/didbase_badchar.txt')).rejects.toThrow(
      ': No known requested characteristic names',
    );
  });

  test.each([
    ['0605', [643.67, 22141.917, 2302.609, 3571, 0]],
    ['0610', [644.387, 21916.642, 2270.441, 3606, 0]],
  ])('prop.kc2g.com at %s', async (clock, expected) => {
    const { observations } = await read(`kc2g/kc2g-stations_20260801T${clock}.json`);
    expect(observations).toHaveLength(101);
    expect(sums(observations, 'foF2', 'hmF2', 'scaleF2', 'confidence', 'tec')).toEqual(expected);
  });

  test.each([
    ['kvtx143-2019-05-23', [8026.33, 1897.61]],
    ['oxum321-2020-11-16', [10500.65, 1999.46]],
  ])('%s.Std has every minute of its day', async (name, expected) => {
    const { observations } = await read(`gopi/${name}.Std`);
    expect(sums(observations, 'tec', 'tecSigma')).toEqual(expected);
    expect(observations.map(({ time }) => (time - Date.parse(name.slice(8))) / 60_000)).toEqual([
      ...Array(1440).keys(),
    ]);
  });

  test("a .Cmn file reduces to within 0.5 TECU RMS of the program's own mean", async () => {
    const { observations, skips } = await read('gopi/kvtx143-2019-05-23.Cmn');
    expect([observations.length, skips.length]).toEqual([288, 0]);
    expect([0, 72, 144, 222].map((slot) => observations[slot].tec)).toEqual([7.74, 2.842, 4.17, 6.703]);
    expect(observations[0]).toMatchObject({ station: 'KVTX', lat: 27.54595, lon: -97.89287 });
    const own = new Map(
      (await read('gopi/kvtx143-2019-05-23.Std')).observations.map(({ time, tec }) => [time, tec!]),
    );
    expect(
      Math.hypot(...observations.map(({ time, tec }) => tec! - own.get(time)!)) / Math.sqrt(288),
    ).toBeLessThan(0.5);
  });

  test('the Zimbabwe table', async () => {
    const { observations, skips } = await read('tec/tec_archive_hourly.csv');
    const byStation = ['CHIM', 'GSU', 'KARO', 'ZINH'].map(
      (code) =>
        sums(
          observations.filter(({ station }) => station === code),
          'tec',
        )[0],
    );
    expect(byStation).toEqual([43896.764, 43439.914, 45366.573, 45380.791]);
    expect([observations.length, skips.length, observations.at(-1)!.time]).toEqual([
      8674,
      0,
      Date.parse('2024-06-30T23:00Z'),
    ]);
  });

  test("CelesTrak's whole record", async () => {
    const { flux, skips } = await read('solar/sw19571001.txt');
    expect([flux.length, skips.length, flux.at(-1)![0]]).toEqual([25162, 0, '2026-08-21']);
    expect(flux.reduce((sum, [, value]) => sum + value, 0)).toBeCloseTo(3093430.3, 3);
  });
});
