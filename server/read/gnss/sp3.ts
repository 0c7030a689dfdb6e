import { FormatError } from '../../../shared/errors.js';
import type { InputFile } from '../unpack/input-file.js';
import { readEpoch, toGpsTime } from './gps-time.js';
import { forEachLine, gpsNumber, numberAt } from './lines.js';
import type { Vector } from './rinex-header.js';

/** Where a satellite was at a GPS time. */
export interface OrbitNode {
  prn: number;
  time: number;
  position: Vector;
}

/** The GPS positions of an SP3 file, versions a to d. */
export async function readSp3(file: InputFile): Promise<OrbitNode[]> {
  const nodes: OrbitNode[] = [];
  let [time, timeSystem, complete] = [NaN, '', false];
  await forEachLine(file, (line) => {
    if (line.trim()) complete = line.startsWith('EOF');
    if (line.startsWith('%c')) timeSystem ||= line.slice(9, 12);
    else if (line.startsWith('* ')) time = toGpsTime(readEpoch(line.slice(1, 31)), timeSystem);
    else if (line[0] === 'P') {
      const prn = gpsNumber(line.slice(1, 4));
      if (!prn) return;
      if (Number.isNaN(time)) throw new FormatError('a position comes before any epoch');
      const [x, y, z] = [4, 18, 32].map((start) => 1000 * numberAt(line, start, 14, 'a coordinate'));
      // An unknown position is written as zeros.
      const radius = Math.hypot(x, y, z);
      if (radius > 2.4e7 && radius < 2.9e7) nodes.push({ prn, time, position: [x, y, z] });
    }
  });
  if (!complete) throw new FormatError('the file is cut off: it does not end with EOF');
  return nodes;
}
