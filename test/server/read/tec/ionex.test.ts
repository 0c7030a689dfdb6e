import { readdirSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { importPaths } from '../../../../server/store/import/import.js';
import type { TecMap } from '../../../../server/read/format.js';
import { DAY, HOUR } from '../../../../shared/time.js';
import { NOON, ionexText, labelled, workspace } from '../../store/import/fixtures.js';
import { describeRealData, realData, reference } from '../../../support/real-data.js';
import { recordsOf } from '../../../support/records.js';
import { compress } from '../unpack/compress.js';
import { damaged } from '../unpack/damage.js';

const TEXT = ionexText();
const WITHOUT_END = TEXT.slice(0, -72);

async function pairAt(content: string | Buffer, time = NOON) {
  const { load, store } = workspace();
  expect((await load('maps', content)).error).toBeNull();
  return [...store.tecMapsAt(time)][0];
}

it('reads the grid, and keeps RMS and height maps apart from TEC', async () => {
  const { before, after } = await pairAt(ionexText({ kinds: ['TEC', 'RMS', 'HEIGHT'] }), NOON + HOUR);
  expect(before).toMatchObject({
    time: NOON,
    west: -180,
    north: -20,
    lonStep: 20,
    latStep: 10,
    columns: 18,
    rows: 3,
  });
  expect(before.tec[2 * 18 + 17]).toBeCloseTo(15.7, 5);
  expect(before.rms![0]).toBeCloseTo(0.7, 5);
  expect(after.time).toBe(Date.UTC(2019, 3, 6));
  expect(after.tec[0]).toBe(20);
});

it('cuts values that touch, and takes 9999 and negative values as missing', async () => {
  const values = [12345, 23456, 9999, -1234];
  const text = ionexText({ value: (_, __, column) => values[column % 4] }).replace('    -1 ', '    -3 ');
  expect((await pairAt(text)).before.tec.slice(0, 4)).toEqual(Float32Array.of(12.345, 23.456, NaN, NaN));
});

it('applies an exponent from where it stands', async () => {
  const text = TEXT.replace(/ 12     0  0.00.*\n/, (epoch) => epoch + labelled('    -2', 'EXPONENT'));
  const { before, after } = await pairAt(text, NOON - HOUR);
  expect([before.tec[10], after.tec[0]]).toEqual([1, 1]);
});

it('turns a grid that runs northward', async () => {
  const { before } = await pairAt(ionexText({ latitudes: [-40, -30, -20] }));
  expect([before.north, before.tec[0], before.tec[36]]).toEqual([-20, 14, 10]);
});

it.each([
  ['no END OF FILE', WITHOUT_END],
  ['CR LF', TEXT.replaceAll('\n', '\r\n')],
  ['a byte-order mark and blank lines', `\ufeff\n${TEXT}\n\n`],
  ['UTF-16', Buffer.from(`\ufeff${TEXT}`, 'utf16le')],
  ['the start of another day joined after it', TEXT + ionexText({ day: 6 }).slice(0, 300)],
  ['another day joined before it', ionexText({ day: 4 }) + TEXT],
  ['a day without an end joined before it', ionexText({ day: 4 }).slice(0, -72) + TEXT],
])('reads the same maps with %s', async (_, content) => {
  expect(await pairAt(content)).toEqual(await pairAt(TEXT));
});

const hoursOf = ({ series }) => series[0].maps.map(({ time }) => (time - NOON) / HOUR + 12);

it('keeps the whole maps of a file that is cut anywhere, and warns of the rest', async () => {
  const ends = [...TEXT.matchAll(/ +\d +END OF TEC MAP/g)].map(({ index }) => index - 1);
  const whole = await recordsOf(TEXT);
  for (let length = ends[0]; length < ends[2]; length += 37) {
    const { series, warnings } = await recordsOf(TEXT.slice(0, length));
    const kept = whole.series[0].maps.slice(0, ends.filter((end) => end <= length).length);
    expect(series[0].maps.map(({ tec }) => tec)).toEqual(kept.map(({ tec }) => tec));
    expect(warnings).toMatch(/the header announces 3/);
  }
});

it('refuses a file that is cut inside its compression', async () => {
  const { load, store } = workspace();
  for (const packed of [compress(Buffer.from(TEXT)), gzipSync(TEXT)])
    expect((await load('maps', packed.subarray(0, -200))).error).toMatch(/cut off/);
  expect(store.isEmpty()).toBe(true);
});

it('reads a real-time file that has not reached the maps it announces', async () => {
  const text = ionexText({ kinds: ['TEC'] })
    .slice(0, -72)
    .replace('     3    ', '    97    ');
  const report = await workspace().load('usrg0950.19i.Z', compress(Buffer.from(text)));
  expect(report).toMatchObject({ stored: 3, skipped: 0, warnings: [] });
});

it('refuses three-dimensional maps', async () => {
  await expect(recordsOf(TEXT.replace('     2    ', '     3    '))).rejects.toThrow('three-dimensional');
});

it.each([
  ['  101  102', '  1x1  102', /^25: a map value/, [0, 12, 24]],
  ['  101  102', ' 101  102', /^25: .*the row/, [0, 24]],
  ['   -30.0-180.0', '   -35.0-180.0', /^15: .*not the next/, [12, 24]],
  [/ +1 +END OF TEC MAP\n/, '', /END OF TEC MAP was expected/, [12, 24]],
  ['     4     5    12', '     4    31    12', /not a real time/, [0, 24]],
  ['     5    12', '     4    12', /out of order/, [0, 24]],
  ['     5    12', '     7    12', /out of order/, [0, 24]],
  ['     5    24', '     5     0', /out of order/, [0, 12]],
])('keeps the sound maps when "%s" became "%s"', async (from, to, cause, hours) => {
  const found = await recordsOf(ionexText({ kinds: ['TEC'] }).replace(from, to));
  expect([hoursOf(found), found.skips]).toEqual([hours, [expect.stringMatching(cause)]]);
});

it.each([
  [0, 300, NaN],
  [999, 300, NaN],
  [0, 15, 0],
  [999, 980, 99.9],
])('takes a patch of %i among values of %i as %f', async (patch, around, expected) => {
  const text = ionexText({ value: (_, __, column) => (column < 4 ? patch : around) });
  expect((await pairAt(text)).before.tec[0]).toBe(Math.fround(expected));
});

it('skips a map of zeros, and takes an RMS of zero as not estimated', async () => {
  const text = ionexText({ value: (map) => (map === 1 ? 0 : 200) }).replaceAll('    7', '    0');
  const found = await recordsOf(text);
  expect(hoursOf(found)).toEqual([0, 24]);
  expect(found.series[0].maps[0]).not.toHaveProperty('rms');
});

it.each([
  ['a/codg0950.19i', '', 'COD final'],
  ['CORG0950.19I', '', 'COD rapid'],
  ['c2pg0950.19i', '', 'COD predicted'],
  ['COD0OPSRAP_20243490000_01D_01H_GIM.INX', '', 'COD rapid'],
  ['COD0OPSP1D_20243490000_01D_01H_GIM.INX', '', 'COD predicted'],
  ['codg0950.19i', 'PREDICTED MAPS', 'COD predicted'],
  ['upload', 'BROADCAST MODEL', 'GPS model'],
  ['upload', 'MAPS', 'JPL unknown'],
  ['ckmg0950.19i', '', 'CKM model'],
  ['codg0950.19i', "CODE'S KLOBUCHAR-STYLE IONOSPHERE MODEL", 'COD model'],
  ['upload', 'IRI-2016 TEC', 'JPL model'],
  ['upload', 'NeQuick-G maps', 'JPL model'],
  ['jplr0950.19i', '', 'JPL rapid'],
  ['irtg0950.19i', '', 'IGS realtime'],
  ['usrg0950.19i.Z', '', 'UPC realtime'],
  ['uadg0950.19i', '', 'UPC realtime'],
  ['IGS0OPSRTS_20243490000_01D_20M_GIM.INX', '', 'IGS realtime'],
  ['igsg0950.19i', 'MAPS|These are real-time global maps', 'IGS realtime'],
  ['upload', 'FINAL MAPS|Made with broadcast orbits and rapid biases', 'JPL final'],
  ['codg0950.19i', 'Maps from GNSS with IRI as background', 'COD final'],
])('takes %s titled "%s" as %s', async (name, remarks, expected) => {
  const comments = remarks.split('|').map((line) => labelled(line, 'COMMENT'));
  const text = TEXT.replace(labelled('MAPS', 'COMMENT'), comments.join('')).replace('nobody', 'JPL   ');
  const [{ centre, product }] = (await recordsOf(text, { name })).series;
  expect(`${centre} ${product}`).toBe(expected);
});

it('ends a damaged file in maps or a named error', async () => {
  const { load } = workspace();
  await fc.assert(
    fc.asyncProperty(damaged(Buffer.from(TEXT)), async (bytes) => {
      const report = await load('maps', bytes, { dryRun: true });
      expect(report.stored === 0).toBe(report.error !== null);
      if (!report.error && report.stored < 3) expect(report.warnings).not.toEqual([]);
    }),
    { numRuns: 400 },
  );
});

describeRealData('public IONEX files', () => {
  /** The IONEX description's four-point formula. */
  function bilinear({ tec, west, north, lonStep, latStep, columns }: TecMap, lat: number, lon: number) {
    const [x, y] = [(lon - west) / lonStep, (north - lat) / latStep];
    const at = (row: number) => {
      const node = row * columns + Math.floor(x);
      return tec[node] * (1 - (x % 1)) + tec[node + 1] * (x % 1);
    };
    return at(Math.floor(y)) * (1 - (y % 1)) + at(Math.floor(y) + 1) * (y % 1);
  }

  it('gives the reference TEC from each of them, in the stated order, and refuses the ROTI map', async () => {
    const { store } = workspace();
    const { files } = await importPaths(store, [realData('ionex')]);
    expect(files).toHaveLength(readdirSync(realData('ionex')).length);
    expect(files.filter(({ error }) => error)).toMatchObject([{ error: expect.stringMatching(/ROTI/) }]);
    for (const row of reference('ionex.csv')) {
      const time = Date.parse(row.time);
      const { before, after } = [...store.tecMapsAt(time)].find(({ name }) => row.file.startsWith(name))!;
      const [a, b] = [before, after].map((map) =>
        bilinear(map, +row.lat, +row.lon + (360 * (time - map.time)) / DAY),
      );
      const weight = (time - before.time) / (after.time - before.time) || 0;
      expect(a + weight * (b - a), row.file).toBeCloseTo(+row.tec, 1);
    }
    expect([...store.tecMapsAt(NOON)].map(({ name }) => name.slice(0, 3)).join(' ')).toBe(
      'igs upc jpl esa whu emr uqr car c1p gps',
    );
  });
});
