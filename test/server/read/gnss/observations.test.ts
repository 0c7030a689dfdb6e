import { expect, it } from 'vitest';
import { readObservations, readSite } from '../../../../server/read/gnss/observations.js';
import { compact } from '../../gnss/support/compact.js';
import { file, fixed, labelled, lines, rinex } from '../../gnss/support/files.js';
import { observe, STATION } from '../../gnss/support/receiver.js';
import { DAY_START, satelliteName } from '../../gnss/support/sky.js';

const read = (text: string) => readObservations(file('veld0440.16o', text));
const fields = (...values: number[]) => values.map((value) => `${fixed(value, 14, 3)}  `).join('');
const summary = async (text: string) =>
  (await read(text)).tracks
    .flatMap(({ satellite, times, signals, values, width }) =>
      Array.from(times, (time, row) => ({
        satellite,
        seconds: (time - DAY_START) / 1000,
        ...Object.fromEntries(
          signals
            .map(({ name, column }) => [
              name[0] === 'L' ? name.slice(0, 2) : name,
              values[row * width + column],
            ])
            .filter(([, value]) => value),
        ),
      })),
    )
    .sort((a, b) => a.seconds - b.seconds || a.satellite.localeCompare(b.satellite));

const version = (number: string) =>
  labelled(`     ${number}           OBSERVATION DATA    M`, 'RINEX VERSION / TYPE');
const END = labelled('', 'END OF HEADER');
const HEADER = [version('2.11'), labelled('     4    L1    L2    C1    P2', '# / TYPES OF OBSERV'), END];
const FIRST = [' 16  2 13  0  0  0.0000000  0  1G07', fields(1, -2, 3, 4)];
const G07 = { satellite: 'G07', seconds: 0, L1: 1, L2: -2, C1C: 3, C2W: 4 };
const epochs = observe(STATION, { to: 600, step: 30 });

it('reads the same values from RINEX 2 and 3, plain or compact, with any line ends', async () => {
  const [two, three] = [rinex(STATION, epochs), rinex(STATION, epochs, { version: 3 })];
  const expected = await summary(two);
  const { prn, values } = epochs[0].readings[0];
  expect(expected[0]).toMatchObject({
    satellite: satelliteName(prn),
    L1: expect.closeTo(values.L1!, 2),
    C2W: expect.closeTo(values.P2!, 2),
  });
  expect(expected).toHaveLength(epochs.flatMap(({ readings }) => readings).length);
  for (const text of [
    three,
    compact(two),
    compact(three),
    compact(two).replaceAll('\n', '\r\n'),
    two.trimEnd(),
  ])
    expect(await summary(text)).toEqual(expected);
});

it('follows RINEX 2 lists and records over several lines, and skips other systems', async () => {
  const text = lines(
    version('2.11'),
    labelled('    10    S1    S2    D1    D2    C5    L5    C1    P2    L1', '# / TYPES OF OBSERV'),
    labelled('          L2', '# / TYPES OF OBSERV'),
    END,
    [` 16  2 13  0  0  0.0000000  0 13${'R01'.repeat(12)}`, `${' '.repeat(32)}  7`],
    Array.from({ length: 12 }, () => ['', fields(9, 9, 9, 9, 9)]).flat(),
    ['', fields(0, 3, 4, 1, -2)],
  );
  expect(await summary(text)).toEqual([G07]);
});

it('applies a change of types in mid-file, and passes over events and lists of slips', async () => {
  const text = lines(
    HEADER,
    FIRST,
    [' 16  2 13  0  0 10.0000000  5  0', ' 16  2 13  0  0 20.0000000  6  1G07', fields(7, 7, 7, 7)],
    [
      '                            4  2',
      labelled('NEW FIRMWARE', 'COMMENT'),
      labelled('     4    P2    P1    L2    L1', '# / TYPES OF OBSERV'),
    ],
    [' 16  2 13  0  0 30.0000000  0  1G07', fields(5, 6, 7, 8)],
  );
  expect(await summary(text)).toEqual([G07, { satellite: 'G07', seconds: 30, L1: 8, L2: 7, C1W: 6, C2W: 5 }]);
});

it("divides by RINEX 3's scale factors, and turns GLONASS time into GPS time", async () => {
  const text = lines(
    version('3.04'),
    labelled('G    4 L1C L2L C1C C2L', 'SYS / # / OBS TYPES'),
    labelled('E    1 C1X', 'SYS / # / OBS TYPES'),
    labelled('G   10   2 L1C L2L', 'SYS / SCALE FACTOR'),
    labelled('  2016     2    13     0     0    0.0000000     GLO', 'TIME OF FIRST OBS'),
    [END, '> 2016 02 13 00 00  0.0000000  0  2', `E11${fields(9)}`, `G07${fields(10, 20, 3, 4)}`],
  );
  expect(await summary(text)).toEqual([
    { satellite: 'E11', seconds: 17, C1X: 9 },
    { satellite: 'G07', seconds: 17, L1: 1, L2: 2, C1C: 3, C2L: 4 },
  ]);
});

it('reads files that were joined end to end', async () => {
  const halves = [epochs.slice(0, 10), epochs.slice(10)].map((half) => rinex(STATION, half));
  const whole = await summary(rinex(STATION, epochs));
  expect(await summary(halves.join(''))).toEqual(whole);
  expect(await summary(halves.map((half) => compact(half)).join(''))).toEqual(whole);
});

it('thins a fast file to 30 s, and keeps a loss of lock from between the epochs', async () => {
  const fast = observe(STATION, { to: 91, step: 1 });
  fast[44].readings[0].lostLock = true;
  const track = (await read(rinex(STATION, fast))).tracks[0];
  expect(
    Array.from(track.times, (time, row) => [(time - DAY_START) / 1000, track.lostLock[row] !== 0]),
  ).toEqual([
    [0, false],
    [30, false],
    [60, true],
    [90, false],
  ]);
});

it('warns of a file that ends before the time its header gives', async () => {
  const last = labelled('  2016     2    13    23    59   30.0000000     GPS', 'TIME OF LAST OBS');
  expect((await read(lines(HEADER.toSpliced(2, 0, last), FIRST))).warnings).toEqual([
    expect.stringContaining('may be cut off'),
  ]);
});

it('takes a position of zeros for none', async () => {
  const zeros = labelled('        0.0000'.repeat(3), 'APPROX POSITION XYZ');
  expect(await readSite(file('a', lines(HEADER.toSpliced(1, 0, zeros), FIRST)))).toEqual({
    marker: '',
    markerNumber: '',
    equipment: '',
    position: undefined,
    start: DAY_START,
  });
});

it.each([
  ['2.12', 'CA LA CC LC', 'G07', { C1C: 1, L1: 2, C2X: 3, C2L: 3, C2S: 3, L2: 4 }],
  ['2.11', 'C1 L1 C5 L5', 'E07', { C1C: 1, C1X: 1, L1: 2, C5Q: 3, C5X: 3, L5: 4 }],
  ['2.11', 'C1 L1 C7 L7', 'C07', { C2I: 1, L2: 2, C7I: 3, L7: 4 }],
])('knows what RINEX %s means by %s for %s', async (number, types, satellite, values) => {
  const header = labelled(`     4    ${types.replaceAll(' ', '    ')}`, '# / TYPES OF OBSERV');
  const text = lines(version(number), header, END, FIRST[0].replace('G07', satellite), fields(1, 2, 3, 4));
  expect(await summary(text)).toEqual([{ satellite, seconds: 0, ...values }]);
});

it.each([
  ['3.02', 'C2X'],
  ['4.00', 'C1X'],
])(
  "reads BeiDou's C1X in RINEX %s as %s, in BeiDou's time where a file of it names none",
  async (number, code) => {
    const header = [
      version(number).replace('DATA    M', 'DATA    C'),
      labelled('C    1 C1X', 'SYS / # / OBS TYPES'),
      END,
    ];
    expect(await summary(lines(header, '> 2016 02 13 00 00  0.0000000  0  1', `C21${fields(9)}`))).toEqual([
      { satellite: 'C21', seconds: 14, [code]: 9 },
    ]);
  },
);

it('takes a field of nines for no value', async () => {
  expect(await summary(lines(HEADER, FIRST[0], fields(1, -2, 9_999_999_999.999, 4)))).toEqual([
    { ...G07, C1C: undefined },
  ]);
});

const plain = rinex(STATION, epochs);
const three = rinex(STATION, epochs, { version: 3 });
const perEpoch = epochs[0].readings.length;
/** Changes the second record of the fifth epoch. */
const damage = (text: string, change: (line: string) => string[]) => {
  const rows = text.split('\n');
  const at =
    rows.findIndex((row) => row.endsWith('END OF HEADER')) +
    (text.includes('CRINEX') ? 4 * (perEpoch + 2) + 4 : 4 * (perEpoch + 1) + 3);
  return rows.toSpliced(at, 1, ...change(rows[at])).join('\n');
};
const garbled = (line: string) => [`${line.slice(0, 6)}*${line.slice(7)}`];

it.each([
  ['cut between the records of an epoch', plain.replace(/.*\n$/, ''), perEpoch, /cut off .* last epoch/],
  ['cut in its last value', plain.slice(0, -3), perEpoch, /cut off .* last epoch/],
  ['compact and cut in its last value', compact(plain).slice(0, -2), perEpoch, /cut off .* last epoch/],
  ['with a garbled value', damage(plain, garbled), 1, /line \d+: .* is not an observation/],
  ['of version 3 with a garbled value', damage(three, garbled), 1, /is not an observation/],
  ['that lacks a line', damage(plain, () => []), perEpoch, /lacks a record/],
  ['of version 3 that lacks a line', damage(three, () => []), 1, /lacks a record/],
  ['with a line twice', damage(plain, (line) => [line, line]), perEpoch, /an epoch should start here/],
  ['with one epoch on 30 February', three.replace('02 13 00 02', '02 30 00 02'), perEpoch, /is not a date/],
  [
    'compact with a garbled value',
    damage(compact(three), (line) => [`x${line}`]),
    16,
    /rest of this satellite's pass/,
  ],
  ['compact and lacking a line', damage(compact(three), () => []), 16 * perEpoch, /all that follows/],
])('keeps what is sound of a file %s', async (_, text, lost, warning) => {
  const [whole, kept] = [await summary(plain), await summary(text)];
  expect(whole).toEqual(expect.arrayContaining(kept));
  expect(whole.length - kept.length).toBe(lost);
  expect((await read(text)).warnings).toEqual([expect.stringMatching(warning)]);
});

it('refuses a file that is cut where its packing has no end mark', async () => {
  const cut = { ...file('veld0440.16o', plain.slice(0, -3)), uncheckedPacking: true };
  await expect(readObservations(cut)).rejects.toThrow(/inside its compression/);
});

const position = (x: number) =>
  labelled(fixed(x, 14, 4) + fixed(6_378_000, 14, 4) + fixed(0, 14, 4), 'APPROX POSITION XYZ');
const event = (flag: number, ...records: string[]) => [
  fixed(flag, 29) + fixed(records.length, 3),
  ...records,
];
const at = (minute: number) => [FIRST[0].replace('0  0  0.0', `0  ${minute}  0.0`), FIRST[1]];

it.each([
  ['it moves', [...event(2), ...at(1), ...event(3, position(0))], /1 epochs at which the antenna moves/],
  [
    'it is at another site',
    [...event(3, position(5000)), ...at(1), ...event(3, position(0))],
    /1 epochs at another site/,
  ],
])("leaves out an antenna's epochs while %s", async (_, middle, warning) => {
  const text = lines(HEADER.toSpliced(1, 0, position(0)), FIRST, middle, at(2));
  expect((await summary(text)).map(({ seconds }) => seconds)).toEqual([0, 120]);
  expect((await read(text)).warnings).toEqual([expect.stringMatching(warning)]);
});

it.each([
  ['cut in its header', lines(HEADER.slice(0, 2)), /cut off in the middle of its header/],
  ['with a header alone', lines(HEADER), /no observations/],
  [
    'whose only epoch is on 30 February',
    lines(HEADER, FIRST).replace('2 13', '2 30'),
    /line 4: "16 {2}2 30.* is not a date/,
  ],
  ['of a moving antenna', lines(HEADER, event(2), FIRST), /only fixed stations/],
  ['garbled throughout', plain.replace(/\.(\d{3}  )/g, ',$1'), /more of the file is damaged than is sound/],
])('names what is wrong with a file %s', async (_, text, message) => {
  await expect(read(text)).rejects.toMatchObject({
    name: 'FormatError',
    message: expect.stringMatching(message),
  });
});
