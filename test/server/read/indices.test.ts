import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { importPaths } from '../../../server/store/import/import.js';
import { DAY } from '../../../shared/time.js';
import { fault } from '../../support/faults.js';
import { describeRealData, realData } from '../../support/real-data.js';
import { recordsOf } from '../../support/records.js';
import { workspace } from '../store/import/fixtures.js';
import { CELESTRAK } from './samples.js';

const GFZ = readFileSync(fault('kp_f107.txt'), 'utf8');

it("reads GFZ's adjusted flux and Kp, on UT days whatever the time zone", async () => {
  expect(await recordsOf(GFZ, { timezone: 'SAST' })).toMatchObject({
    flux: [['2024-03-01', 150.3]],
    kp: [['2024-03-01T00', 1]],
  });
});

it("takes GFZ's -1 as missing, and reads its file of three-hour rows", async () => {
  expect(await recordsOf(GFZ.replace('150.3', ' -1.0'))).toMatchObject({ flux: [], kp: { length: 1 } });
  expect(await recordsOf(GFZ.replace(' 1.000', '-1.000'))).toMatchObject({ flux: { length: 1 }, kp: [] });
  const rows =
    '#YYY MM DD hh.h hh._m days days_m Kp ap D\n2024 03 01 21.0 22.50 33663.87500 33663.93750 4.667 39 1\n';
  expect((await recordsOf(rows)).kp).toEqual([['2024-03-01T21', 4.667]]);
});

it("reads CelesTrak's tenths of Kp, and no run of nines as a flux", async () => {
  const text = await recordsOf(CELESTRAK.replace('10  80', '77  80').replace('176.5', '999.9'));
  expect([text.kp[7], text.flux]).toEqual([['2019-04-05T21', 7.7], [['2019-04-05', 75.5]]]);
  const csv = 'DATE,KP1,KP2,F10.7_ADJ,F10.7_DATA_TYPE\n2019-04-05,0,53,75.5,OBS\n2019-04-06,20,20,75.5,PRD\n';
  expect((await recordsOf(csv, { timezone: 'SAST' })).kp).toEqual([
    ['2019-04-05T00', 0],
    ['2019-04-05T03', 5.3],
  ]);
});

it.each([
  [
    [
      { time_tag: '2024-03-01T03:00:00', Kp: 2.33 },
      { time_tag: '2024-03-01T06:00:00', Kp: null },
    ],
  ],
  [
    [
      ['time_tag', 'kp', 'observed'],
      ['2024-03-01 03:00:00.000', '2.33', 'observed'],
      ['2024-03-01 06:00:00', '5', 'predicted'],
    ],
  ],
])("reads only the measured Kp of SWPC's layout %#", async (entries) => {
  expect(await recordsOf(JSON.stringify(entries))).toMatchObject({
    kp: [['2024-03-01T03', 2.33]],
    skips: { length: 1 },
  });
});

it('finds a radio burst among days that came in different files', async () => {
  const { load, store } = workspace();
  for (const [day, flux] of [
    [1, 150],
    [2, 152],
    [3, 900],
    [4, 156],
    [5, 158],
  ])
    await load('day', GFZ.replace('03 01', `03 0${day}`).replace('150.3', `${flux}.0`));
  expect(store.solarFluxBetween(0, Infinity).map(({ f107 }) => f107)).toEqual([150, 152, 156, 156, 158]);
});

describeRealData('public index files', () => {
  it("have 18 radio bursts, the storm of 17 March 2015, and GFZ's Kp in CelesTrak's file", async () => {
    const [celestrak, gfz] = [workspace().store, workspace().store];
    const { files } = await importPaths(celestrak, [realData('solar/sw19571001.txt')]);
    await importPaths(gfz, [realData('solar/Kp_ap_Ap_SN_F107_2020.txt')]);
    expect(files[0].warnings[0]).toContain('on 18 days');
    const [storm, year] = [Date.UTC(2015, 2, 17, 13), Date.UTC(2020, 0)];
    expect(celestrak.kpBetween(storm, storm)).toMatchObject([{ kp: 7.7 }]);
    expect(gfz.kpBetween(0, Infinity)).toEqual(celestrak.kpBetween(year, year + 366 * DAY - 1));
  }, 60_000);
});
