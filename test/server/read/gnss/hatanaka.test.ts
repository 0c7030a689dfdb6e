import { createHash } from 'node:crypto';
import { isDeepStrictEqual } from 'node:util';
import { expect, it } from 'vitest';
import { readObservations } from '../../../../server/read/gnss/observations.js';
import { readText } from '../../../../server/read/text.js';
import { openPath } from '../../../../server/read/unpack/open.js';
import { describeRealData, realData } from '../../../support/real-data.js';
import { compact } from '../../gnss/support/compact.js';
import { expand } from '../../gnss/support/expand.js';
import { file, labelled, lines, rinex } from '../../gnss/support/files.js';
import { observe, STATION } from '../../gnss/support/receiver.js';

const read = (text: string) => readObservations(file('a', text));

it.each([2, 3] as const)(
  'reads as RINEX %i does while satellites rise and set, values go missing and flags change',
  async (version) => {
    const epochs = observe(STATION, { to: 10_800, step: 300 });
    epochs[5].readings[1].values.P1 = undefined;
    epochs[9].readings[0].lostLock = true;
    const text = rinex(STATION, epochs, { version });
    expect(await read(compact(text))).toEqual(await read(text));
  },
);

const HEADER = [
  labelled('1.0                 COMPACT RINEX FORMAT', 'CRINEX VERS   / TYPE'),
  labelled('     2.11           OBSERVATION DATA    G', 'RINEX VERSION / TYPE'),
  labelled('     2    L1    P2', '# / TYPES OF OBSERV'),
  labelled('', 'END OF HEADER'),
];
const START = '&16  2 13  0  0  0.0000000  0  1G07';

it('passes over clock offsets, and follows flags and an event that changes the types', async () => {
  const { tracks } = await read(
    lines(
      HEADER,
      [START, '2&-123456', '3&-250 3&20000000000 1748'],
      ['                3', '1000', '1500'],
      ['&                           4  1', labelled('     1    L1', '# / TYPES OF OBSERV')],
      ['&16  2 13  0  1  0.0000000  0  1G07', '', '1&7'],
    ),
  );
  expect(tracks.map(({ values, lostLock }) => ({ values: [...values], lostLock: [...lostLock] }))).toEqual([
    { values: [-0.25, 20_000_000, 1.25, NaN], lostLock: [1, 1] },
    { values: [0.007], lostLock: [0] },
  ]);
});

it.each([
  ['5 3&1', /no starting value/],
  ['3&1x 3&1', /"1x" is not a whole number/],
  ['3&123456789012345 3&1', /outgrows its field/],
])('names the damage in the record "%s"', async (record, message) => {
  await expect(read(lines(HEADER, START, '', record))).rejects.toThrow(message);
});

describeRealData('real compact files', () => {
  it.each([
    ['2016-044/suth0440.16d.Z', '2fcd2318536cd80ec5a02f438e828f3531394a68843557da7b80673044e95293'],
    [
      '2024-010/BELE00BRA_R_20240100000_01D_30S_MO.crx.gz',
      'c66ac51e706df5f5652ca15180d555e1276f794db0f955cd973033730f24d029',
    ],
  ])(
    "reads from %s what it reads from the text that has the reference program's checksum",
    async (name, checksum) => {
      expect.assertions(2);
      for await (const opened of openPath(realData('gnss', name))) {
        const text = expand(await readText(opened));
        expect(createHash('sha256').update(text).digest('hex')).toBe(checksum);
        expect(isDeepStrictEqual(await readObservations(opened), await read(text))).toBe(true);
      }
    },
  );
});
