import fc from 'fast-check';
import { expect, it } from 'vitest';
import { importPaths } from '../../../../server/store/import/import.js';
import { HOUR } from '../../../../shared/time.js';
import { NOON, saoText, workspace } from '../../store/import/fixtures.js';
import { describeRealData, realData, reference } from '../../../support/real-data.js';
import { recordsOf } from '../../../support/records.js';
import { damaged } from '../unpack/damage.js';

const TEXT = saoText();

it("reads a sounding, integrates to the peak only, and leaves out the ionosonde's TEC", async () => {
  const { load, store } = workspace();
  await load('a', TEXT);
  expect(store.observationsOf('XY30S', NOON, NOON)).toEqual([
    {
      station: 'XY30S',
      time: NOON,
      foF2: 8,
      hmF2: 300,
      scaleF2: 45,
      b0: 90,
      b1: 2,
      // 1.24e10 (4/2 + 16 + 64/2) m^-3 over 100 km.
      bottomsideTec: 6.2,
      bottomside: { altitudes: [100, 200, 300], ne: [4.96e10, 1.984e11, 7.936e11] },
    },
  ]);
  expect(store.stations()).toContainEqual({
    code: 'XY30S',
    name: 'Far Away',
    kind: 'ionosonde',
    lat: -30,
    lon: -10,
  });
});

it('reads every record of a file, and skips one without a reading by its line', async () => {
  const { load, store } = workspace();
  const text = [
    TEXT,
    saoText({ clock: '121500', foF2: 9999, hmF2: 9999 }),
    saoText({ clock: '123000', hmF2: 999.9 }),
  ];
  const report = await load('a', text.join('').replaceAll('\n', '\r\n'));
  expect(report).toMatchObject({ stored: 2, skipped: 1, reasons: [{ lines: [15] }] });
  expect(store.observationsOf('XY30S', NOON, NOON + HOUR).map(({ bottomsideTec }) => bottomsideTec)).toEqual([
    6.2,
    undefined,
  ]);
});

it('takes a file whose only sounding has no reading as no failure', async () => {
  const { load, store } = workspace();
  expect(await load('a', saoText({ foF2: 9999, hmF2: 9999 }))).toMatchObject({
    outcome: 'unchanged',
    skipped: 1,
  });
  expect(store.isEmpty()).toBe(true);
});

it('says when the profile has no point at the peak, and gives no content if it ends below', async () => {
  const { load, store } = workspace();
  expect((await load('a', saoText({ hmF2: 350 }))).warnings).toEqual([expect.stringMatching(/too low/)]);
  expect((await load('b', saoText({ hmF2: 450, clock: '130000' }))).reasons[0].reason).toMatch(
    /does not reach/,
  );
  expect(store.latestOf('XY30S', NOON + HOUR)).not.toHaveProperty('bottomsideTec');
});

const LATER = saoText({ clock: '130000' });

it('keeps the first record of a file that is cut anywhere in its second', async () => {
  for (let length = 3; length < LATER.length - 1; length += 13) {
    const { lines, warnings } = await recordsOf(TEXT + LATER.slice(0, length));
    expect([lines, warnings]).toEqual([[1], expect.stringContaining('cut off')]);
  }
});

it.each([
  ['FF2019095', 'FF2019096', /^1: .*time/],
  ['/XY30S', '', /URSI/],
  ['-30.000', '-30,000', /position cannot be read/],
  ['   8.000', '  8.000', /^6: .*15 values/],
  [/ 100.000[^]*/, '', /^13: .*damaged/],
])('skips a record in which "%s" became "%s", and reads the next', async (from, to, cause) => {
  const { observations, skips } = await recordsOf(TEXT.replace(from, to) + LATER);
  expect(observations).toMatchObject([{ time: NOON + HOUR, foF2: 8 }]);
  expect(skips).toEqual([expect.stringMatching(cause)]);
});

/** The sounding with one more group, of one line. */
function withGroup(group: number, count: number, line: string, before: string) {
  const at = 3 * (group - 1) + Number(group > 40);
  return (TEXT.slice(0, at) + String(count).padStart(3) + TEXT.slice(at + 3)).replace(
    before,
    `${line}\n${before}`,
  );
}

it.each([
  [11, 90],
  [23, 50],
  [41, 30],
  [15, 10],
  [55, 10],
  [0, undefined],
])('scores a level of %i as %s', async (level, score) => {
  const text = withGroup(5, 10, `${' 0'.repeat(9)}${String(level).padStart(2)}`, ' 250.000');
  expect((await recordsOf(text)).observations[0].confidence).toBe(score);
});

it('takes an edited foF2 as manual, and leaves out one that is a prediction or only a limit', async () => {
  const read = async (text: string) => (await recordsOf(text)).observations[0];
  expect(await read(withGroup(41, 1, '5', ' 100.000'))).toMatchObject({ foF2: 8, confidence: 999 });
  expect(await read(withGroup(41, 1, '2', ' 100.000'))).not.toHaveProperty('foF2');
  expect(await read(`${withGroup(54, 1, '', 'nowhere')}D\n`)).not.toHaveProperty('foF2');
});

it('ends a damaged file in soundings or a named error', async () => {
  const { load } = workspace();
  await fc.assert(
    fc.asyncProperty(damaged(Buffer.from(TEXT + saoText({ clock: '130000' }))), async (bytes) => {
      const report = await load('a', bytes, { dryRun: true });
      expect(report.error ?? report.stored + report.skipped).toBeTruthy();
    }),
    { numRuns: 400 },
  );
});

describeRealData('public SAO files', () => {
  it('gives the reference values of every file', async () => {
    const { store } = workspace();
    const rows = reference('sao.csv');
    const { files } = await importPaths(store, [realData('sao')]);
    expect(files.map(({ error }) => error)).toEqual(rows.map(() => null));
    for (const row of rows) {
      const [record] = store.observationsBetween(Date.parse(row.time), Date.parse(row.time));
      const expected = ['foF2', 'hmF2', 'scaleF2'].map((name) => (row[name] ? Number(row[name]) : undefined));
      expect([record?.foF2, record?.hmF2, record?.scaleF2], row.file).toEqual(expected);
      if (!record) continue;
      expect(record.tec).toBeUndefined();
      if (row.bottomsideTec)
        expect(Math.abs(record.bottomsideTec! - +row.bottomsideTec), row.file).toBeLessThan(0.006);
      else expect(record.bottomsideTec).toBeUndefined();
      const { lat, lon } = store.stations().find(({ code }) => code === record.station)!;
      expect(lat).toBe(+row.lat);
      expect((lon + 360) % 360).toBeCloseTo(+row.lon, 6);
    }
  });
});
