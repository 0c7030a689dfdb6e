import { FormatError } from '../../../shared/errors.js';
import { GPS_EPOCH, readEpoch, toGpsTime, WEEK } from './gps-time.js';
import { numberAt } from './lines.js';
import { ORBIT_RADII, systemOf } from './systems.js';

/** A broadcast orbit, in the names and units of IS-GPS-200. Galileo's and BeiDou's have the same elements. */
export interface Ephemeris
  extends
    Record<'sqrtA' | 'e' | 'm0' | 'deltaN' | 'omega' | 'omega0' | 'omegaDot' | 'i0' | 'iDot', number>,
    Record<'crs' | 'crc' | 'cus' | 'cuc' | 'cis' | 'cic', number> {
  satellite: string;
  /** Seconds into the week of the satellite's own time scale. */
  toe: number;
  /** `toe` as a GPS time. */
  time: number;
  health: number;
  /** Seconds, NaN where not given: GPS's TGD; Galileo's BGD for E5a and E5b; BeiDou's TGD1 and TGD2. */
  groupDelays: [number, number];
}

const MAX_GROUP_DELAY = 2e-7;

/** Reads one record of a RINEX navigation file, whose numbers stand `indent` columns in, four to a line. */
export function readEphemeris(satellite: string, lines: string[], indent: number): Ephemeris {
  const system = systemOf(satellite);
  const at = (line: number, place: number): number =>
    numberAt(lines[line], indent + 19 * place, 19, "one of this record's elements");
  const groupDelay = (place: number): number => {
    const delay = lines[6].slice(indent + 19 * place, indent + 19 * place + 19).trim() ? at(6, place) : NaN;
    // An unknown delay is written as nines, and by Galileo, whose messages each carry their own, as zero.
    return Math.abs(delay) < MAX_GROUP_DELAY && (delay !== 0 || system !== 'E') ? delay : NaN;
  };
  const [e, sqrtA, toe] = [at(2, 1), at(2, 3), at(3, 0)];
  const [least, most] = ORBIT_RADII[system];
  const sound = e >= 0 && sqrtA ** 2 * (1 - e) > least && sqrtA ** 2 * (1 + e) < most;
  if (!sound || !(toe >= 0 && 1000 * toe <= WEEK))
    throw new FormatError(`this record is not a possible orbit of ${satellite}`);
  // The week comes from the record's date, because some writers give its number modulo 1024.
  const inFirstWeek = GPS_EPOCH + 1000 * toe;
  const weeks = Math.round((readEpoch(lines[0].slice(indent - 1, indent + 19)) - inFirstWeek) / WEEK);
  return {
    satellite,
    time: toGpsTime(inFirstWeek + WEEK * weeks, system === 'C' ? 'BDT' : 'GPS'),
    toe,
    e,
    sqrtA,
    crs: at(1, 1),
    deltaN: at(1, 2),
    m0: at(1, 3),
    cuc: at(2, 0),
    cus: at(2, 2),
    cic: at(3, 1),
    omega0: at(3, 2),
    cis: at(3, 3),
    i0: at(4, 0),
    crc: at(4, 1),
    omega: at(4, 2),
    omegaDot: at(4, 3),
    iDot: at(5, 0),
    health: at(6, 1),
    groupDelays: [groupDelay(2), system === 'G' ? NaN : groupDelay(3)],
  };
}
