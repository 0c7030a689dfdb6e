import { parse } from 'csv-parse/sync';
import { expect, it } from 'vitest';
import { profileCsv } from '../../../client/exports/profile-csv.js';
import { compare } from '../../../client/plots/profile-curves.js';
import { DEFAULT_VIEW, type View } from '../../../client/state/view.js';
import type { ProfileReply } from '../../../shared/api.js';
import { reconstruct } from '../../../shared/reconstruction/reconstruct.js';

const inputs = {
  tec: 25,
  bottomsideTec: 7,
  topsideTec: 18,
  foF2: 8,
  nmF2: 7.936e11,
  hmF2: 260,
  uth: 1000,
  dip: -63,
};
const reply = {
  ...reconstruct(inputs),
  time: '2005-04-04T10:00:00Z',
  lat: -33.3,
  lon: 26.5,
  sources: { tec: 'stations', peak: 'tec', uth: 'climatology', simulated: false },
  basis: { summary: '=SUM(A1), "quoted"' },
  kp: null,
  climatology: null,
  sounding: null,
} as ProfileReply;

function rows(change: Partial<View>, pins: ProfileReply[] = []): Record<string, string>[] {
  const view = { ...DEFAULT_VIEW, ...change };
  return parse(
    profileCsv(
      compare(
        reply,
        view.overlay.map((profile) => ({ ...reply, profile })),
        pins,
        view.edits,
      ),
      view,
    ),
    { columns: true },
  );
}

it('starts at the peak, and keeps text that looks like a formula as text', () => {
  expect(rows({})[0]).toMatchObject({
    lat: '-33.3',
    altitude: '260',
    ne: '793600000000',
    edited: '',
    sources: `'=SUM(A1), "quoted"`,
  });
});

it('marks the rows that rest on edited inputs, and not those of a pin', () => {
  const all = rows({ edits: { foF2: 10, tec: 30 }, overlay: ['chapman'] }, [{ ...reply, lat: -25 }]);
  const kinds = new Set(
    all.map((row) => [row.lat, row.profile, row.edited, row.topsideTec, row.nmF2].join('|')),
  );
  expect([...kinds]).toEqual([
    '-33.3|epstein|foF2 tec|23|1240000000000',
    '-33.3|chapman|foF2 tec|23|1240000000000',
    '-25|epstein||18|793600000000',
  ]);
});
