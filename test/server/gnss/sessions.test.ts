import { describe, expect, it } from 'vitest';
import { processGnss } from '../../../server/gnss/process.js';
import { nameStation } from '../../../server/gnss/sessions.js';
import { dcb, file, rinex, sp3 } from './support/files.js';
import { observe, STATION, type SimulatedStation } from './support/receiver.js';
import { only, run } from './support/run.js';

const SUTH = { ...STATION, code: 'SUTH', lat: -32.3802, lon: 20.8105 };
const REFERENCES = [sp3(undefined, 12), dcb({ receivers: { SUTH: 6.5 } })];
/** Two hours at one place, under the header of another. */
const seen = (at: SimulatedStation, header = at) => rinex(header, observe(at, { step: 120, to: 7200 }));

it.each([
  ['suth', 'download', 'SUTH'],
  ['PRET00ZAF', 'download', 'PRET'],
  ['Pretoria', 'day/PRET00ZAF_R_20240100000_01D_30S_MO.crx', 'PRET'],
  ['', 'CTWN044Z.zip/ctwn044z.16o', 'CTWN'],
  ['HARB 30302M009', 'download', 'HARB'],
  ['=Roof 2', 'download', 'ROOF2'],
  ['0000', 'ctwn0440.16o', 'CTWN'],
  ['SEPT00XXX', 'ctwn0440.16o', 'CTWN'],
  ['-Unknown-', 'day/roof.obs', 'ROOF'],
])('names the station with marker "%s" in %s as %s', (marker, name, code) => {
  expect(nameStation(marker, name)).toBe(code);
});

it.each([
  [
    'two receivers share',
    { 'aaaa0440.16o': STATION, 'bbbb0440.16o': { ...STATION, lat: -30 } },
    ['AAAA', 'BBBB'],
  ],
  ["stands at the listed place of the file's code", { 'suth0440.16o': { ...SUTH, code: 'ACME' } }, ['SUTH']],
])('names a station from its file where its marker is one that %s', async (_, stations, codes) => {
  const texts = [
    ...Object.entries(stations).map(([name, station]) => [name, seen(station)]),
    ...REFERENCES.entries(),
  ];
  const { days } = await processGnss(
    texts.map(([name, text]) => file(String(name), text)),
    { threads: 1 },
  );
  expect(days.map(({ report }) => report.station)).toEqual(codes);
});

describe('the observations decide where a station stands', () => {
  it.each([
    ['with the sign of its latitude wrong', { lat: 32.3802 }],
    ['of a site 100 km away', { lon: 21.9 }],
  ])('against a header %s', async (_, wrong) => {
    expect((await only([seen(SUTH, { ...SUTH, ...wrong }), ...REFERENCES])).report).toMatchObject({
      lat: -32.3802,
      lon: 20.8105,
      receiverBias: { method: 'published' },
      warnings: [
        expect.stringMatching(/header puts SUTH at .* list has it at -32.38, 20.81; .* bear out the list/),
      ],
    });
  });

  it("against the list, whose station's bias is then not taken", async () => {
    expect((await only([seen({ ...SUTH, lat: -26 }), ...REFERENCES])).report).toMatchObject({
      lat: -26,
      receiverBias: { method: 'single-station' },
      warnings: [
        expect.stringContaining('bear out the header'),
        expect.stringContaining('may be the listed station'),
      ],
    });
  });

  it.each([{ lat: 31 }, { lon: -157 }])(
    'against the header of a station that is not listed, with %o',
    async (wrong) => {
      expect((await only([seen(STATION, { ...STATION, ...wrong }), ...REFERENCES])).report).toMatchObject({
        lat: expect.closeTo(-31, 2),
        lon: expect.closeTo(23, 2),
        warnings: [expect.stringContaining('were made at -31.00, 23.00')],
      });
    },
  );

  it('or else both places are named', async () => {
    const few = observe(SUTH, { step: 120, to: 7200 }).map(({ seconds, readings }) => ({
      seconds,
      readings: readings.slice(0, 3),
    }));
    expect((await run([rinex({ ...SUTH, lon: 25 }, few), ...REFERENCES])).failures).toMatchObject([
      {
        error: {
          message: expect.stringMatching(/-32.38, 25.00, .* -32.38, 20.81, and the observations do not show/),
        },
      },
    ]);
  });
});
