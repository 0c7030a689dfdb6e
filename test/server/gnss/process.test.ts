import { describe, expect, it } from 'vitest';
import type { InputFile } from '../../../server/read/unpack/input-file.js';
import { computeGnss } from '../../../server/gnss/import.js';
import { processGnss } from '../../../server/gnss/process.js';
import { FormatError } from '../../../shared/errors.js';
import { DAY, MINUTE } from '../../../shared/time.js';
import { dcb, ionex, navigation, rinex, sp3 } from './support/files.js';
import { rms } from './support/network.js';
import { observe, RECEIVER_P1C1, satelliteP1C1, satelliteP1P2, STATION } from './support/receiver.js';
import { error, files, meanSigma, only, run } from './support/run.js';
import { DAY_START } from './support/sky.js';

const epochs = observe(STATION, { step: 120 });
const [DAILY, MORNING] = [rinex(STATION, epochs), rinex(STATION, epochs.slice(0, 120))];
const [SP3, NAVIGATION] = [sp3(), navigation()];
const PUBLISHED = dcb({ receivers: { VELD: STATION.bias } });

describe('one station', () => {
  it('gives TEC on whole UTC multiples with a published bias', async () => {
    const day = await only([DAILY, SP3, PUBLISHED]);
    expect(day.values.map(({ time }) => time)).toEqual(
      Array.from({ length: 288 }, (_, index) => DAY_START + index * 5 * MINUTE),
    );
    expect(error(day)).toBeLessThan(0.6);
    expect(day.report).toMatchObject({
      lat: -31,
      lon: 23,
      codes: 'C1W-C2W',
      slips: 0,
      warnings: [],
      receiverBias: { value: 6.5, method: 'published' },
    });
  });

  it('estimates the bias from broadcast navigation alone, and says what it rests on', async () => {
    const day = await only([DAILY, NAVIGATION]);
    expect(Math.abs(day.report.receiverBias.value - STATION.bias)).toBeLessThan(0.5);
    expect(error(day)).toBeLessThan(1);
    expect(day.report.warnings).toEqual([expect.stringContaining('broadcast group delays')]);
  });

  it('uses P1-C1 biases for a receiver with C1, and is less sure without them', async () => {
    const civil = rinex(STATION, epochs, { version: 3, types: ['C1', 'L1', 'P2', 'L2'] });
    const [matched, unmatched] = [
      await only([civil, SP3, dcb(), dcb({ codes: 'P1-C1', satellite: satelliteP1C1 })]),
      await only([civil, SP3, dcb()]),
    ];
    expect(Math.abs(matched.report.receiverBias.value - (STATION.bias - RECEIVER_P1C1))).toBeLessThan(0.5);
    const precise = await only([DAILY, SP3, dcb()]);
    expect(rms(matched.values.map(({ tec }, index) => tec - precise.values[index].tec))).toBeLessThan(0.02);
    expect(unmatched.report.warnings).toEqual([expect.stringContaining('C1W-C1C bias is taken as zero')]);
    expect(meanSigma(unmatched)).toBeGreaterThan(1.3 * meanSigma(matched));
    expect(error(unmatched)).toBeLessThan(meanSigma(unmatched));
  });

  it('sets aside a published bias that the observations rule out', async () => {
    const day = await only([DAILY, SP3, dcb({ receivers: { VELD: STATION.bias + 5 } })]);
    expect(day.report.warnings).toEqual([expect.stringContaining('11.50 ± 0.30 ns, is not used')]);
    expect(error(day)).toBeLessThan(1);
  });

  it('is not misled by one satellite whose published bias is wrong', async () => {
    const day = await only([
      DAILY,
      SP3,
      dcb({ satellite: (prn) => satelliteP1P2(prn) + (prn === 8 ? 12 : 0) }),
    ]);
    expect(day.report.rejected.rayOutliers).toBeGreaterThan(20);
    expect(error(day)).toBeLessThan(1);
  });

  it('leaves out unhealthy satellites', async () => {
    const { prn } = epochs[0].readings[0];
    const { report } = await only([MORNING, navigation({ unhealthy: [prn] })]);
    expect(report.rejected.unhealthy).toBe(
      epochs.slice(0, 120).filter(({ readings }) => readings.some((one) => one.prn === prn)).length,
    );
  });

  it('gives the same from pieces, in any order and overlapping, as from one file', async () => {
    const pieces = [epochs.slice(60, 120), epochs.slice(0, 70)].map((piece) => rinex(STATION, piece));
    expect((await only([...pieces, SP3, PUBLISHED])).values).toEqual(
      (await only([MORNING, SP3, PUBLISHED])).values,
    );
  });

  it("takes a listed station's position when the header has none", async () => {
    const sutherland = { ...STATION, code: 'SUTH', lat: -32.3802, lon: 20.8105 };
    const text = rinex(sutherland, observe(sutherland, { to: 3600 })).replace(/.*APPROX POSITION XYZ\n/, '');
    expect((await only([text, SP3, dcb()])).report).toMatchObject({
      lat: -32.3802,
      lon: 20.8105,
      warnings: [expect.stringContaining('station list')],
    });
  });

  it('warns of a bias file that is years off and goes on without it', async () => {
    const { warnings, days } = await run([MORNING, NAVIGATION, dcb({ period: 'YEAR 2011, MONTH 02' })]);
    expect(warnings).toEqual([
      'the biases in file2 are not used: they are more than 62 days from the observations',
    ]);
    expect(days[0].report.satelliteBiases).toEqual([expect.stringContaining('TGD')]);
  });

  it.each([
    ['no orbits', [MORNING, PUBLISHED], /no orbits of GPS/],
    [
      'orbits of another week',
      [MORNING, sp3(DAY_START + 7 * DAY), PUBLISHED],
      /are of 2016-02-13, but the orbits are of 2016-02-20/,
    ],
    [
      'orbits of the day before',
      [DAILY, sp3(DAY_START - DAY), PUBLISHED],
      /orbits cover only 0% of the observations of 2016-02-13/,
    ],
    ['SP3 and no biases', [MORNING, SP3], /no satellite biases/],
    [
      'no code on L2',
      [rinex(STATION, epochs.slice(0, 20), { types: ['L1', 'L2', 'C1'] }), NAVIGATION],
      /single frequency.* L1 L2 C1C/,
    ],
    [
      'a wrong date',
      [rinex(STATION, epochs.slice(0, 120), { day: DAY_START + DAY / 2 }), NAVIGATION],
      /position or the date is wrong/,
    ],
    [
      'no position',
      [MORNING.replace(/.*APPROX POSITION XYZ\n/, ''), NAVIGATION],
      /VELD is not a listed station/,
    ],
    ['five minutes of data', [rinex(STATION, epochs.slice(0, 3)), NAVIGATION], /for ten minutes/],
  ])('refuses observations with %s', async (_, texts, message) => {
    const { days, failures } = await run(texts);
    expect(days).toEqual([]);
    expect(failures.map(({ name, error }) => `${name}: ${error.message}`)).toEqual([
      expect.stringMatching(new RegExp(`^file0: .*${message.source}`)),
    ]);
  });
});

describe('several stations', () => {
  const stations = [
    STATION,
    { code: 'EAST', lat: -29, lon: 30, bias: -12 },
    { code: 'ISLE', lat: -30, lon: 60, bias: 2 },
  ];
  const texts = stations.map((station, seed) =>
    rinex(station, observe(station, { step: 120, to: 43_200, seed })),
  );

  it('solves neighbours together and a far station alone, the same on any number of threads', async () => {
    const outcome = await run([...texts, SP3, PUBLISHED]);
    expect(outcome.days.map(({ report }) => [report.station, report.receiverBias.method])).toEqual([
      ['EAST', 'joint'],
      ['ISLE', 'single-station'],
      ['VELD', 'published'],
    ]);
    const { value, sigma, estimate } = outcome.days[0].report.receiverBias;
    expect(Math.abs(value + 12)).toBeLessThan(0.5);
    expect(sigma).toBeLessThan(estimate.sigma);
    expect(await run([...texts, SP3, PUBLISHED], { threads: 2 })).toEqual(outcome);
  });

  it('goes on past files that are cut off or cannot be unpacked', async () => {
    const [sound, ...rest] = files([texts[0], texts[1].slice(0, 200), texts[2], SP3, PUBLISHED]);
    const broken: InputFile = {
      ...sound,
      async *chunks() {
        yield sound.head;
        throw new FormatError('the gzip data are damaged');
      },
    };
    const { days, failures } = await processGnss([broken, ...rest], { threads: 2 });
    expect(days.map(({ report }) => report.station)).toEqual(['ISLE']);
    expect(failures.toReversed()).toMatchObject([
      { name: 'file0', error: { name: 'FormatError', message: 'the gzip data are damaged' } },
      { name: 'file1', error: { name: 'FormatError', message: expect.stringContaining('cut off') } },
    ]);
  });
});

describe('importing', () => {
  it('gives one result for all the days of a station, with IONEX for biases', async () => {
    const next = DAY_START + DAY;
    const texts = [
      rinex(STATION, epochs.slice(0, 120), { day: next }),
      MORNING,
      SP3,
      sp3(next),
      ionex({ VELD: STATION.bias }),
    ];
    const { results, failures } = await computeGnss(files(texts), { threads: 1 });
    const [records, notes]: [object[], string[]] = [[], []];
    results[0].produce({
      observation: (record: object) => records.push(record),
      note() {},
      warn: (text: string) => notes.push(text),
    } as never);
    expect([results.map(({ name }) => name), failures]).toEqual([['file1 and 1 more of VELD'], []]);
    expect(records).toHaveLength(96);
    expect(records[48]).toEqual({
      station: 'VELD',
      time: next,
      lat: -31,
      lon: 23,
      tec: expect.any(Number),
      tecSigma: expect.any(Number),
    });
    expect(notes).toContain('VELD 2016-02-14: file4 is for another period, 1 day away');
  });

  it('says that orbits alone are not stored', async () => {
    expect((await computeGnss(files([SP3, ionex()]))).failures).toMatchObject([
      { name: 'file0', error: { message: expect.stringContaining('together with RINEX') } },
    ]);
  });
});
