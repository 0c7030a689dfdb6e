import { createHash } from 'node:crypto';
import { expect, it } from 'vitest';
import { HatanakaExpander } from '../../../../server/read/gnss/hatanaka.js';
import { forEachLine } from '../../../../server/read/gnss/lines.js';
import { openPath } from '../../../../server/read/unpack/open.js';
import { describeRealData, realData } from '../../../support/real-data.js';
import { compact } from '../../gnss/support/compact.js';
import { labelled, lines, rinex } from '../../gnss/support/files.js';
import { observe, STATION } from '../../gnss/support/receiver.js';

function expand(text: string) {
  const out: string[] = [];
  const expander = new HatanakaExpander((line) => out.push(line));
  for (const line of text.slice(0, -1).split('\n')) expander.push(line);
  return lines(out);
}

it.each([2, 3] as const)(
  'gives back RINEX %i as satellites rise and set, values go missing and flags change',
  (version) => {
    const epochs = observe(STATION, { to: 10_800, step: 300 });
    epochs[5].readings[1].values.P1 = undefined;
    epochs[9].readings[0].lostLock = true;
    const text = rinex(STATION, epochs, { version });
    expect(expand(compact(text))).toBe(text);
  },
);

const HEADER = [
  labelled('     2.11           OBSERVATION DATA    G', 'RINEX VERSION / TYPE'),
  labelled('     2    L1    P2', '# / TYPES OF OBSERV'),
  labelled('', 'END OF HEADER'),
];
const START = '&16  2 13  0  0  0.0000000  0  1G07';

it('restores clock offsets, small values, and an event that changes the types', () => {
  const types = labelled('     1    L1', '# / TYPES OF OBSERV');
  const compacted = lines(
    HEADER,
    [START, '2&-123456', '3&-250 3&20000000000 1748'],
    ['                3', '1000', '1500'],
    ['&                           4  1', types],
    ['&16  2 13  0  1  0.0000000  0  1G07', '', '1&7'],
  );
  expect(expand(compacted)).toBe(
    lines(
      HEADER,
      [`${' 16  2 13  0  0  0.0000000  0  1G07'.padEnd(68)} -.000123456`, '         -.25017  20000000.00048'],
      [`${' 16  2 13  0  0 30.0000000  0  1G07'.padEnd(68)} -.000122456`, '         1.25017'],
      ['                            4  1', types],
      [' 16  2 13  0  1  0.0000000  0  1G07', '          .007'],
    ),
  );
});

it.each([
  ['5 3&1', /no starting value/],
  ['3&1x 3&1', /"1x" is not a whole number/],
  ['3&123456789012345 3&1', /outgrows its field/],
])('refuses the damaged record "%s"', (record, message) => {
  expect(() => expand(lines(HEADER, START, '', record))).toThrow(message);
});

describeRealData('Hatanaka expansion of real files', () => {
  it.each([
    ['2016-044/suth0440.16d.Z', '2fcd2318536cd80ec5a02f438e828f3531394a68843557da7b80673044e95293'],
    [
      '2024-010/BELE00BRA_R_20240100000_01D_30S_MO.crx.gz',
      'c66ac51e706df5f5652ca15180d555e1276f794db0f955cd973033730f24d029',
    ],
  ])("matches the reference program's checksum for %s", async (name, checksum) => {
    const hash = createHash('sha256');
    const expander = new HatanakaExpander((line) => hash.update(`${line}\n`));
    for await (const file of openPath(realData('gnss', name)))
      await forEachLine(file, (line) => expander.push(line));
    expect(hash.digest('hex')).toBe(checksum);
  });
});
