// Each file shows a fault that real files have. Values are those that a user would be given.
import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { open } from '../../../server/index.js';
import { fault } from '../../support/faults.js';
import { scratch } from '../../support/scratch.js';

const GRAHAMSTOWN = { lat: -33.3, lon: 26.5 };
const SUTHERLAND = { lat: -32.38, lon: 20.81 };

async function imported(...names: string[]) {
  const topside = await open({ db: join(scratch(), 'store.db') });
  onTestFinished(() => topside.close());
  const { files } = await topside.import(names.map(fault));
  const at = (clock: string, place = GRAHAMSTOWN) =>
    topside.profile({ time: `2024-03-01T${clock}Z`, ...place });
  return { files, at };
}

it('leaves a radio burst out of F10.7', async () => {
  const { files, at } = await imported('burst.csv');
  expect((await at('10:00')).basis.f107!.value).toBe(100);
  expect(files[0].warnings).toEqual([expect.stringMatching(/radio burst on 2024-02-10/)]);
});

it("reads GFZ's F10.7 and Kp, and says that one day does not drive the maps", async () => {
  const { files, at } = await imported('kp_f107.txt');
  expect(files[0]).toMatchObject({
    notes: ['F10.7 is 150.3 sfu.'],
    warnings: [expect.stringContaining('54 days')],
  });
  expect((await at('01:00')).kp).toBe(1);
});

it('stores a sounding of level 55, and keeps it off the map', async () => {
  const { files, at } = await imported('level55.SAO');
  expect(files[0]).toMatchObject({ stored: 1, warnings: [expect.stringMatching(/kept off the map/)] });
  expect((await at('10:00')).sources.peak).toBe('climatology');
});

it("prefers a prediction to Klobuchar's model", async () => {
  const { files, at } = await imported('c1pg0610.24i', 'ckmg0610.24i');
  expect((await at('10:00')).inputs.tec).toBeCloseTo(20, 3);
  expect(files[1].warnings).toEqual([expect.stringMatching(/a model, not a measurement/)]);
});

it('skips TEC whose latitude is not that of its station, and names both', async () => {
  const { files, at } = await imported('mine061-2024-03-01.Std', 'mine-list.csv');
  expect(files[1]).toMatchObject({
    stored: 0,
    skipped: 3,
    error: expect.stringMatching(/25\.7 .* MINE, -25\.7/),
  });
  expect((await at('10:00', { lat: -25.7, lon: 28.2 })).sources.tec).toBe('climatology');
});

it.each([
  ['nine.csv', 30],
  ['ionolab.txt', 31.2],
])('gives the TEC of %s at Sutherland', async (name, tec) => {
  const { files, at } = await imported(name);
  expect(files[0]).toMatchObject({ stored: 1, stations: ['SUTH'] });
  expect((await at('10:00', SUTHERLAND)).inputs.tec).toBeCloseTo(tec, 1);
});

it('reads two soundings from SAO Explorer, and keeps the one scored 10 off the map', async () => {
  const { files, at } = await imported('GR13L_export.txt');
  expect(files[0].stored).toBe(2);
  expect((await at('10:15')).inputs.foF2).toBeCloseTo(9.125, 2);
});

it('reads a sounding from SAO XML', async () => {
  const { inputs, sources } = await (await imported('GR13L_2024061100000_SAO.XML')).at('10:00');
  expect(sources.peak).toBe('ionosondes');
  expect(inputs.foF2).toBeCloseTo(8.2, 2);
  expect(inputs.hmF2).toBeCloseTo(300, 0);
});

it('joins maps that come one to a file', async () => {
  const { inputs, sources } = await (await imported('one-map-files')).at('10:05');
  expect([inputs.tec, sources.tec]).toEqual([expect.closeTo(20, 3), 'ionex']);
});

it.each(['10:00', '10:02:30', '10:05'])("gives Madrigal's bins at %s", async (clock) => {
  const { at } = await imported('madrigal-tec.txt');
  expect((await at(clock, { lat: -33, lon: 26 })).inputs.tec).toBeCloseTo(20, 1);
  expect((await at(clock, { lat: -30, lon: 25 })).inputs.tec).toBeCloseTo(21, 1);
});
