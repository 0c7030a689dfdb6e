import { describe, expect, it } from 'vitest';
import { codesOf, dcb, navigation, rinex, sinex, sp3 } from './support/files.js';
import { observe, satelliteP1P2, STATION, SYSTEM_OFFSETS, type Reading } from './support/receiver.js';
import { error, only, run } from './support/run.js';
import { ALL_CIRCLES, DAY_START, THREE_SYSTEMS } from './support/sky.js';

describe('three systems', () => {
  const epochs = observe(STATION, { sky: THREE_SYSTEMS, step: 120, to: 21_600 });
  const MIXED = rinex(STATION, epochs, { version: 3 });
  const ORBITS = sp3(DAY_START, 30, THREE_SYSTEMS);
  type Rows = Parameters<typeof sinex>[0];
  const SATELLITES = ALL_CIRCLES.map(({ prn }): Rows[0] => [prn, ...codesOf(prn), satelliteP1P2(prn)]);
  const receiver = (...errors: number[]) =>
    errors.map((off, system): Rows[0] => [
      'VELD',
      ...codesOf(100 * system + 1),
      STATION.bias + SYSTEM_OFFSETS[system] + off,
    ]);
  const PUBLISHED = sinex([...SATELLITES, ...receiver(0, 0, 0)]);

  it.each(['G', 'E', 'C'] as const)(
    'gives TEC from %s alone, with a receiverBias only for GPS',
    async (system) => {
      const day = await only([MIXED, ORBITS, PUBLISHED], { systems: [system] });
      expect(error(day)).toBeLessThan(0.7);
      expect(day.values[0].gpsBias).toBe(system === 'G' ? 6.5 : undefined);
      expect(day.report.systemsLeftOut.map(({ cause }) => cause)).toEqual(
        Array(2).fill('it was not asked for'),
      );
    },
  );

  it("uses all by default, and measures the others' biases by GPS's published one", async () => {
    const day = await only([MIXED, ORBITS, sinex([...SATELLITES, ...receiver(0)])]);
    expect(error(day)).toBeLessThan(0.5);
    expect(day.report.signals).toMatchObject([
      { codes: 'C1W-C2W', receiverBias: { method: 'published' } },
      { codes: 'C1C-C5Q', receiverBias: { method: 'single-station', value: expect.closeTo(-2.5, 0) } },
      {
        codes: 'C2I-C6I',
        receiverBias: { value: expect.closeTo(37.5, 0) },
        satellites: expect.arrayContaining(['C05']),
      },
    ]);
  });

  it.each([3, 4])('needs nothing but RINEX %i navigation', async (version) => {
    const day = await only([MIXED, navigation({ version, circles: ALL_CIRCLES, hours: [2, 6] })]);
    expect([day.report.signals.length, day.report.rejected.rayOutliers]).toEqual([3, 0]);
    expect(error(day)).toBeLessThan(1.5);
  });

  it.each([
    ['orbits', [sp3(), PUBLISHED], /no Galileo orbits/],
    ['satellite biases', [ORBITS, dcb()], /no satellite biases between the bands of Galileo/],
  ])('leaves out the systems without %s, and says so', async (_, references, cause) => {
    expect((await only([MIXED, ...references])).report).toMatchObject({
      signals: [{ system: 'G' }],
      systemsLeftOut: [{ system: 'E', cause: expect.stringMatching(cause) }, { system: 'C' }],
    });
  });

  it("sets aside one system's published bias that the other two outvote", async () => {
    // At noon the level is too unsure for the observations alone to rule it out.
    const noon = rinex(
      STATION,
      observe(STATION, { sky: THREE_SYSTEMS, step: 120, from: 32_400, to: 43_200 }),
      { version: 3 },
    );
    const day = await only([
      noon,
      sp3(DAY_START, 52, THREE_SYSTEMS),
      sinex([...SATELLITES, ...receiver(0, 4, 0)]),
    ]);
    expect(day.report.signals.map(({ receiverBias }) => receiverBias.method)).toEqual([
      'published',
      'single-station',
      'published',
    ]);
    expect(day.report.warnings).toEqual([
      expect.stringMatching(/Galileo C1C-C5Q, .* is not used: with the other/),
    ]);
    expect(error(day)).toBeLessThan(1);
  });
});

describe('observations that contradict themselves', () => {
  const epochs = observe(STATION, { step: 120, from: 14_400, to: 28_800 });
  const REFERENCES = [sp3(), dcb({ receivers: { VELD: STATION.bias } })];
  const changed = (change: (reading: Reading) => Reading['values']) => [
    rinex(
      STATION,
      epochs.map(({ seconds, readings }) => ({
        seconds,
        readings: readings.map((reading) => ({
          ...reading,
          values: { ...reading.values, ...change(reading) },
        })),
      })),
    ),
    ...REFERENCES,
  ];

  it.each<[string, Parameters<typeof changed>[0]]>([
    ['L1 alone', ({ values }) => ({ L1: -values.L1! })],
    ['L2 alone', ({ values }) => ({ L2: -values.L2! })],
    ['some satellites alone', ({ prn, values }) => (prn % 2 ? { L1: -values.L1!, L2: -values.L2! } : {})],
  ])('puts right the sign of the phase on %s', async (_, change) => {
    const day = await only(changed(change));
    expect(day.values).toEqual((await only(changed(() => ({})))).values);
    expect(day.report.warnings).toEqual([expect.stringContaining('runs against its code')]);
  });

  it.each<[string, Parameters<typeof changed>[0], RegExp]>([
    [
      'phases that are swapped',
      ({ values }) => ({ L1: values.L2, L2: values.L1 }),
      /do not follow one range/,
    ],
    [
      'phases in metres',
      ({ values }) => ({ L1: values.L1! * 0.1903, L2: values.L2! * 0.2442 }),
      /not in cycles/,
    ],
    [
      'codes that are swapped',
      ({ values }) => ({ P1: values.P2, P2: values.P1 }),
      /the sign of one is wrong/,
    ],
  ])('refuses %s', async (_, change, cause) => {
    expect(await run(changed(change))).toMatchObject({
      days: [],
      failures: [{ error: { message: expect.stringMatching(cause) } }],
    });
  });

  it("leaves out one satellite whose orbit is another's", async () => {
    const { prn } = epochs[60].readings[0];
    const orbits = sp3().replace(
      new RegExp(`^(PG${String(prn).padStart(2, '0')})(.{42})`, 'gm'),
      (_, name, place: string) => name + place.replace(/.{14}/g, (km) => (-km).toFixed(6).padStart(14)),
    );
    const day = await only([rinex(STATION, epochs), orbits, REFERENCES[1]]);
    expect(day.report.warnings).toEqual([
      expect.stringMatching(`${prn} left out: observed where the orbit is below`),
    ]);
    expect(error(day)).toBeLessThan(0.7);
  });
});
