import { describe, expect, it } from 'vitest';
import { DAY } from '../../../shared/time.js';
import { dcb, ionex, labelled, navigation, rinex, sinex, sp3 } from './support/files.js';
import { observe, satelliteP1P2, STATION } from './support/receiver.js';
import { error, only, run } from './support/run.js';
import { CIRCLES, DAY_START } from './support/sky.js';

type Rows = Parameters<typeof sinex>[0];
const epochs = observe(STATION, { step: 120, to: 14_400 });
const [MORNING, SP3] = [rinex(STATION, epochs), sp3(DAY_START, 40)];
const SATELLITES = CIRCLES.map(({ prn }): Rows[0] => [prn, 'C1W', 'C2W', satelliteP1P2(prn)]);
/** Near enough to the truth, 6.5 ns, for the observations not to rule it out. */
const table = (...owners: string[]) =>
  sinex([...SATELLITES, ...owners.map((owner): Rows[0] => [owner, 'C1W', 'C2W', 6.25])]);
const lastRow = (text: string, from: string, to: string) =>
  text.replace(/.*(?=\n-BIAS)/, (row) => row.replace(from, to));
const named = (marker: string, ...header: string[]) =>
  rinex({ ...STATION, code: marker }, epochs, { header });
const DOMES = dcb({ receivers: { VELD: 6.25 } }).replace('VELD 00000M000', 'VELD 30314M002');

it.each([
  ['its nine-character name', named('VELD00ZAF'), table('VELD00USA', 'VELD00ZAF')],
  ['a four-character name in the table', named('veld00zaf'), table('VELD')],
  ['its DOMES number', named('VELD', labelled('30314M002', 'MARKER NUMBER')), DOMES],
])("finds a receiver's bias by %s", async (_, observations, biases) => {
  expect((await only([observations, SP3, biases])).report).toMatchObject({
    station: 'VELD',
    receiverBias: { value: 6.25, method: 'published' },
    warnings: [],
  });
});

it.each([
  ['of another monument', named('VELD10ZAF'), table('VELD00ZAF'), /it has VELD00ZAF, and this is VELD10ZAF/],
  [
    'of another DOMES number',
    named('VELD', labelled('30314M001', 'MARKER NUMBER')),
    DOMES,
    /30314M002, and this is/,
  ],
  ['of one of two namesakes', MORNING, table('VELD00USA', 'VELD00ZAF'), /do not say which/],
  [
    'that ended a week before',
    MORNING,
    lastRow(table('VELD'), '044:00000 2016:045', '001:00000 2016:037'),
    /another time/,
  ],
  ['that begins at noon', MORNING, lastRow(table('VELD'), '044:00000', '044:43200'), /another time/],
  ['of zero', MORNING, dcb({ receivers: { VELD: 0 } }), /placeholder/],
  ['of nines', MORNING, dcb({ receivers: { VELD: 9.999 } }), /placeholder/],
  ['of more nines', MORNING, dcb({ receivers: { VELD: -9999.999 } }), /placeholder/],
  ['of zero in an IONEX header', MORNING, ionex({ VELD: 0 }), /placeholder/],
  ['with a deviation of nines', MORNING, lastRow(table('VELD'), ' 0.0100', '99.9999'), /placeholder/],
  [
    'that is the same on both bands',
    MORNING,
    sinex([...SATELLITES, ['VELD', 'C1W', '', 7], ['VELD', 'C2W', '', 7]]),
    /placeholder/,
  ],
  ['that is less sure than the estimate', MORNING, lastRow(table('VELD'), '0.0100', '8.0000'), /less sure/],
])('estimates rather than take a bias %s', async (_, observations, biases, warning) => {
  const { report } = await only([observations, SP3, biases]);
  expect(report.receiverBias.method).toBe('single-station');
  expect(report.warnings).toEqual([expect.stringMatching(warning)]);
});

it('takes the bias from an IONEX header where the daily file has a placeholder', async () => {
  const daily = sinex([...SATELLITES, ['VELD', 'C1W', '', 0], ['VELD', 'C2W', '', 0]]);
  expect((await only([MORNING, SP3, daily, ionex({ VELD: 6.25 }, 2)])).report).toMatchObject({
    satelliteBiases: ['file2'],
    receiverBias: { value: expect.closeTo(6.25, 2), method: 'published', published: { sources: ['file3'] } },
  });
});

it('uses a published bias that is a little further off than it should be, and warns', async () => {
  const { report } = await only([MORNING, SP3, dcb({ receivers: { VELD: 8.2 } })]);
  expect([report.receiverBias.method, report.warnings]).toEqual([
    'published',
    [expect.stringContaining('is doubtful')],
  ]);
});

describe('satellites', () => {
  const { prn } = epochs[50].readings[0];
  it.each([0, 999.999])('leaves out one whose bias is %f', async (none) => {
    const day = await only([
      MORNING,
      SP3,
      dcb({ satellite: (own) => (own === prn ? none : satelliteP1P2(own)), receivers: { VELD: 6.5 } }),
    ]);
    expect(day.report.warnings).toContainEqual(expect.stringMatching(`${prn} left out: no satellite bias`));
    expect(error(day)).toBeLessThan(0.7);
  });

  it('takes group delays that are all zero for none', async () => {
    const zeros = navigation().replace(/^( {4}2\.0{12}D\+00 0\.0{12}D\+00).{19}/gm, '$1 0.000000000000D+00');
    expect((await run([MORNING, zeros])).failures[0].error.message).toMatch(
      /no satellite biases .* only zeros/,
    );
  });

  it.each([
    ['a DCB table that is cut off', dcb().slice(0, -8), /line 37: the file is cut off/],
    ['a DCB table with a garbled row', dcb().replace(/G31 .*/, 'G31 ******'), /line 36: this is not a name/],
    ['Bias-SINEX without its end', table().split('-BIAS')[0], /cut off in its BIAS/],
    ['Bias-SINEX with a garbled row', lastRow(table('EAST'), '6.25', '6,25'), /is not a number/],
    ['an IONEX header that is cut off', ionex().split('\n').slice(0, -3).join('\n'), /cut off/],
  ])('keeps what is sound of %s', async (_, biases, warning) => {
    const { days, warnings } = await run([MORNING, SP3, biases]);
    expect(days[0].values).toEqual(
      (await only([MORNING, SP3, dcb()])).values.map(({ time }) => expect.objectContaining({ time })),
    );
    expect(days[0].report.rejected.withoutBias).toBe(0);
    expect(warnings).toEqual([expect.stringMatching(warning)]);
  });

  it('names the files that were read and not used', async () => {
    const others = [
      dcb({ period: 'YEAR 2016, MONTH 01' }),
      sp3(DAY_START - 9 * DAY, 9),
      dcb({ period: 'SOME TIME' }),
    ];
    expect(await run([MORNING, SP3, dcb(), ...others])).toMatchObject({
      warnings: [
        expect.stringMatching(/file4 are not used: .* 2016-02-04/),
        expect.stringMatching(/file3 are not used: .* preferred/),
      ],
      failures: [{ name: 'file5', error: { message: expect.stringContaining('which month or day') } }],
    });
  });
});

describe('a change of receiver', () => {
  const receiver = (serial: number) => labelled(`${serial}                   MAKER`, 'REC # / TYPE / VERS');
  const later = observe({ ...STATION, bias: 11 }, { step: 120, from: 14_400, to: 28_800 });
  const [first, second] = [
    rinex(STATION, epochs, { header: [receiver(1)] }),
    rinex(STATION, later, { header: [receiver(2)] }),
  ];
  const body = second.split('END OF HEADER\n')[1];
  const JANUARY = dcb({ receivers: { VELD: 6.5 }, period: 'YEAR 2016, MONTH 01' });
  const halves = sinex([...SATELLITES, ['VELD', 'C1W', 'C2W', 6.5], ['VELD', 'C1W', 'C2W', 11]]).replace(
    /(VELD.*)045:00000(.*\n.*)044:00000/,
    '$1044:14400$2044:14400',
  );

  it.each([
    ['between files', [second, first, JANUARY], 'single-station'],
    ['in an event', [`${first}${'4  1'.padStart(32)}\n${receiver(2)}\n${body}`, JANUARY], 'single-station'],
    ['that only the bias file tells of', [MORNING + body, halves], 'published'],
  ])('%s makes no step', async (_, texts, method) => {
    const day = await only([...texts, SP3]);
    expect(day.report.signals).toMatchObject([
      { receiverBias: { value: 6.5, method: 'published' } },
      { receiverBias: { value: expect.closeTo(11, 0), method } },
    ]);
    expect(error(day)).toBeLessThan(0.8);
  });

  it("is not given the day before's bias", async () => {
    const next = rinex(STATION, epochs, { day: DAY_START + DAY, header: [receiver(2)] });
    const { days } = await run([first, next, SP3, sp3(DAY_START + DAY, 20), table('VELD')]);
    expect(days.map(({ report }) => report.receiverBias.method)).toEqual(['published', 'single-station']);
    expect(days[1].report.warnings).toContainEqual(
      expect.stringContaining('not carried over from "1 MAKER" to "2 MAKER"'),
    );
  });
});
