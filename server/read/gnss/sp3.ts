// SP3 orbits, versions a to d.
import { FormatError } from '../../../shared/errors.js';
import type { InputFile } from '../unpack/input-file.js';
import type { Flaws } from './flaws.js';
import type { OrbitNode, Reference, ReferenceFormat, Vector } from './format.js';
import { readEpoch, toGpsTime } from './gps-time.js';
import { forEachRecord, numberAt, satelliteName } from './lines.js';
import { ORBIT_RADII, systemOf } from './systems.js';

const POSITION_END = 46;

/** An unknown coordinate is written as zero or as nines. */
function isUnknown(km: number): boolean {
  return km === 0 || Math.abs(km) >= 99_999;
}

async function read(file: InputFile, flaws: Flaws, systems: readonly string[]): Promise<Reference> {
  const precise: OrbitNode[] = [];
  const inEpoch = new Set<string>();
  let [time, timeSystem, announced, epochs, complete] = [NaN, '', 0, 0, false];
  await forEachRecord(file, flaws, (line) => {
    if (line.trim()) complete = line.startsWith('EOF');
    if (/^#[a-d ]/.test(line)) announced += Number(line.slice(32, 39));
    else if (line.startsWith('%c')) timeSystem ||= line.slice(9, 12);
    else if (line[0] === '*') {
      // The positions under an epoch that cannot be read must not pass for those of the one before.
      time = NaN;
      epochs++;
      inEpoch.clear();
      time = toGpsTime(readEpoch(line.slice(1, 31)), timeSystem);
    } else if (line[0] === 'P' && !Number.isNaN(time)) {
      const satellite = satelliteName(line.slice(1, 4));
      if (inEpoch.has(satellite) && inEpoch.size > 1 && [...inEpoch][0] === satellite) {
        time = NaN;
        return flaws.add('the satellites begin again with no epoch line', 'that epoch is left out');
      }
      inEpoch.add(satellite);
      if (!systems.includes(satellite[0])) return;
      if (line.length < POSITION_END) throw new FormatError('the position is incomplete');
      const km = [4, 18, 32].map((start) => numberAt(line, start, 14, 'a coordinate'));
      if (km.some(isUnknown)) return;
      const position = km.map((value) => 1000 * value) as Vector;
      const [radius, [least, most]] = [Math.hypot(...position), ORBIT_RADII[systemOf(satellite)]];
      if (radius < least || radius > most)
        throw new FormatError(`this is not a possible place of ${satellite}`);
      precise.push({ satellite, time, position });
    }
  });
  // Older files have no EOF.
  if (!complete && epochs < announced)
    flaws.addCutOff(`after ${epochs} of its ${announced} epochs`, 'those are used');
  return { precise };
}

export const sp3: ReferenceFormat = {
  name: 'SP3',
  kind: 'orbits',
  recognises: (start) => /^#[a-d ][PV ]\d{4} [ \d]\d [ \d]\d /.test(start),
  read,
};
