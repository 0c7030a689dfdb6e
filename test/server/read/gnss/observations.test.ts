import { expect, it } from 'vitest';
import { readObservations, readSite } from '../../../../server/read/gnss/observations.js';
import { CODES } from '../../../../server/read/gnss/signals.js';
import { compact } from '../../gnss/support/compact.js';
import { file, fixed, labelled, lines, rinex } from '../../gnss/support/files.js';
import { observe, STATION } from '../../gnss/support/receiver.js';
import { DAY_START } from '../../gnss/support/sky.js';

const read = (text: string) => readObservations(file('veld0440.16o', text));
const fields = (...values: number[]) => values.map((value) => `${fixed(value, 14, 3)}  `).join('');
const summary = async (text: string) =>
  [...(await read(text)).tracks].flatMap(([prn, track]) =>
    track.map(({ time, codes, phase1, phase2 }) => ({
      prn,
      seconds: (time - DAY_START) / 1000,
      phase1,
      phase2,
      ...Object.fromEntries(CODES.map((code, slot) => [code, codes[slot]]).filter(([, range]) => range)),
    })),
  );

const version = (number: string) =>
  labelled(`     ${number}           OBSERVATION DATA    M`, 'RINEX VERSION / TYPE');
const END = labelled('', 'END OF HEADER');
const HEADER = [version('2.11'), labelled('     4    L1    L2    C1    P2', '# / TYPES OF OBSERV'), END];
const FIRST = [' 16  2 13  0  0  0.0000000  0  1G07', fields(1, -2, 3, 4)];
const G07 = { prn: 7, seconds: 0, phase1: 1, phase2: -2, C1C: 3, C2W: 4 };
const epochs = observe(STATION, { to: 600, step: 30 });

it('reads the same values from RINEX 2 and 3, plain or compact, with any line ends', async () => {
  const [two, three] = [rinex(STATION, epochs), rinex(STATION, epochs, { version: 3 })];
  const expected = await summary(two);
  const { prn, values } = epochs[0].readings[0];
  expect(expected[0]).toMatchObject({
    prn,
    phase1: expect.closeTo(values.L1!, 2),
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
  expect(await summary(text)).toEqual([G07, { prn: 7, seconds: 30, phase1: 8, phase2: 7, C1W: 6, C2W: 5 }]);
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
  expect(await summary(text)).toEqual([{ prn: 7, seconds: 17, phase1: 1, phase2: 2, C1C: 3, C2L: 4 }]);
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
  const track = (await read(rinex(STATION, fast))).tracks.get(fast[44].readings[0].prn)!;
  expect(track.map(({ time, lostLock }) => [(time - DAY_START) / 1000, lostLock])).toEqual([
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
    position: undefined,
    start: DAY_START,
  });
});

const position = (x: number) =>
  labelled(fixed(x, 14, 4) + fixed(6_378_000, 14, 4) + fixed(0, 14, 4), 'APPROX POSITION XYZ');
const plain = rinex(STATION, epochs);
it.each([
  ['cut in its header', lines(HEADER.slice(0, 2)), /cut off in the middle of its header/],
  ['with a header alone', lines(HEADER), /no observations/],
  ['cut between the records of an epoch', plain.replace(/.*\n$/, ''), /cut off in the middle of an epoch/],
  ['cut in its last value', plain.slice(0, -3), /line \d+: .* damaged or cut off/],
  ['compact and cut in its last value', compact(plain).slice(0, -2), /line \d+: the file is cut off/],
  ['with a record too many', lines(HEADER, FIRST, fields(1, 2, 3, 4)), /line 6: an epoch should start here/],
  ['dated 30 February', lines(HEADER, FIRST).replace('2 13', '2 30'), /line 4: "16 {2}2 30.* is not a date/],
  ['of one frequency', rinex(STATION, epochs, { types: ['C1', 'L1'] }), /single frequency .* C1 L1/],
  [
    'without GPS',
    lines(version('3.04'), labelled('E    1 C1X', 'SYS / # / OBS TYPES'), END),
    /GPS is required/,
  ],
  ['of a moving antenna', lines(HEADER, FIRST, '                            2  0'), /only fixed stations/],
  [
    'of two sites',
    lines(HEADER.toSpliced(1, 0, position(0)), FIRST, '                            3  1', position(5000)),
    /another site/,
  ],
])('names what is wrong with a file %s', async (_, text, message) => {
  await expect(read(text)).rejects.toMatchObject({
    name: 'FormatError',
    message: expect.stringMatching(message),
  });
});
