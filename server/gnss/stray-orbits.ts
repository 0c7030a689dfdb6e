// Merged navigation files hold the odd record of one satellite under another's number.
import { DAY } from '../../shared/time.js';
import type { Ephemeris } from '../read/gnss/ephemeris.js';
import { metresApart } from '../read/gnss/track-collector.js';
import { groupBy } from './group-by.js';
import { keplerPosition } from './kepler.js';

/** m. A manoeuvre moves a satellite less than this within a day, and no two satellites come so close. */
const SAME_ORBIT = 500_000;

function agree(a: Ephemeris, b: Ephemeris): boolean {
  const time = (a.time + b.time) / 2;
  return metresApart(keplerPosition(a, time), keplerPosition(b, time)) < SAME_ORBIT;
}

function comparable(a: Ephemeris, b: Ephemeris): boolean {
  return a !== b && Math.abs(a.time - b.time) <= DAY;
}

/** The records that their satellite's others outvote, or that are those of a better attested satellite. */
export function strayRecords(all: Ephemeris[]): Set<Ephemeris> {
  const bySatellite = groupBy(all, ({ satellite }) => satellite);
  const support = (record: Ephemeris): number =>
    bySatellite
      .get(record.satellite)!
      .reduce((sum, other) => sum + (comparable(record, other) ? (agree(record, other) ? 1 : -1) : 0), 0);
  const isAnothers = (record: Ephemeris, votes: number): boolean =>
    all.some(
      (other) =>
        other.satellite !== record.satellite &&
        comparable(record, other) &&
        agree(record, other) &&
        support(other) > votes,
    );
  const strays = new Set<Ephemeris>();
  for (const own of bySatellite.values()) {
    if (own.length > 2 && own.slice(1).every((record, index) => agree(record, own[index]))) continue;
    for (const record of own) {
      // The record's own vote is not counted, so -1 is a tie.
      const votes = support(record);
      if (votes < -1 || (votes <= 1 && isAnothers(record, votes))) strays.add(record);
    }
  }
  return strays;
}
