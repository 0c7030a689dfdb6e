import { FormatError } from '../../../shared/errors.js';
import { DAY } from '../../../shared/time.js';
import type { InputFile } from '../unpack/input-file.js';
import { GPS_EPOCH, readEpoch, WEEK } from './gps-time.js';
import { forEachLine, gpsNumber, labelOf, numberAt } from './lines.js';

/** Where each element stands among the numbers after a record's first line, four to a line. */
const ELEMENTS = {
  crs: 1,
  deltaN: 2,
  m0: 3,
  cuc: 4,
  e: 5,
  cus: 6,
  sqrtA: 7,
  toe: 8,
  cic: 9,
  omega0: 10,
  cis: 11,
  i0: 12,
  crc: 13,
  omega: 14,
  omegaDot: 15,
  iDot: 16,
  health: 21,
  tgd: 22,
};
const RECORD_LINES = 8;

/** A GPS broadcast ephemeris, in the names and units of IS-GPS-200. `time` is `toe` as a GPS time. */
export type Ephemeris = Record<keyof typeof ELEMENTS | 'prn' | 'time', number>;

function ephemeris(lines: string[], version: number): Ephemeris {
  const indent = version < 3 ? 3 : 4;
  const entries = Object.entries(ELEMENTS).map(([name, index]) => [
    name,
    numberAt(lines[1 + (index >> 2)], indent + 19 * (index & 3), 19, `this record's ${name}`),
  ]);
  const elements = Object.fromEntries(entries) as Record<keyof typeof ELEMENTS, number>;
  const clockTime = readEpoch(lines[0].slice(indent - 1, indent + 19));
  // The week comes from the record's date, because some writers give its number modulo 1024.
  const inFirstWeek = GPS_EPOCH + 1000 * elements.toe;
  return {
    ...elements,
    prn: gpsNumber(lines[0].slice(0, indent - 1).padStart(3)),
    time: inFirstWeek + WEEK * Math.round((clockTime - inFirstWeek) / WEEK),
  };
}

/** Merged files hold the odd record that a receiver decoded wrongly. */
function isPlausible({ sqrtA, e, tgd, toe }: Ephemeris): boolean {
  return (
    sqrtA > 5000 &&
    sqrtA < 5300 &&
    e >= 0 &&
    e < 0.1 &&
    Math.abs(tgd) < 1e-7 &&
    toe >= 0 &&
    toe <= (7 * DAY) / 1000
  );
}

/** The GPS records of a RINEX 2, 3 or 4 navigation file. There are none in another system's file. */
export async function readNavigation(file: InputFile): Promise<Ephemeris[]> {
  const found: Ephemeris[] = [];
  let [version, inHeader, wanted] = [0, true, true];
  let record: string[] = [];
  await forEachLine(file, (line) => {
    if (line[60] === 'R' && labelOf(line) === 'RINEX VERSION / TYPE') {
      version = numberAt(line, 0, 9, 'the RINEX version');
      [inHeader, wanted] = [true, line[20].toUpperCase() === 'N'];
    } else if (inHeader) inHeader = labelOf(line) !== 'END OF HEADER';
    else if (record.length) {
      if (line.slice(0, 3).trim()) throw new FormatError('the record before this line is incomplete');
      if (record.push(line) < RECORD_LINES) return;
      found.push(ephemeris(record, version));
      record = [];
    } else if (line[0] === '>') wanted = /^> EPH G.. LNAV/.test(line);
    else if (wanted && (version < 3 ? line.trim() : line[0] === 'G')) record.push(line);
  });
  if (inHeader || record.length)
    throw new FormatError(`the file is cut off in the middle of ${inHeader ? 'its header' : 'a record'}`);
  return found.filter(isPlausible);
}
