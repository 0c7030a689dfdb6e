// The GPS-TEC program's .Cmn files: TEC along each satellite's ray, reduced here to TEC over the station.
import { FormatError } from '../../../shared/errors.js';
import type { Position } from '../../../shared/raster/grid.js';
import { DAY, HOUR, MINUTE } from '../../../shared/time.js';
import { reportCutOff } from '../cut-off.js';
import type { Format, RecordSink } from '../format.js';
import type { InputFile } from '../unpack/input-file.js';
import { paddedCode, readGpsTecName } from './gps-tec-name.js';
import { MJD_EPOCH } from '../table/calendar.js';
import { tidyLongitude } from '../table/numbers.js';
import { headText } from '../text.js';
import { eachLine, type Line, numberIn } from '../words.js';

/** Degrees. Lower rays cross the shell far away, and suffer from multipath. */
const MIN_ELEVATION = 20;
const STEP = 5 * MINUTE;
const MJD_AS_JULIAN_DATE = 2_400_000.5;
const NO_VALUE = [0, -99, -99.9, -99.99];
/** Runs of nines. */
const FILLER_FROM = 999;
const HEADER = /^M?Jdate\w*\s+Time\s+PRN\s/i;

/** Sums over the rays near one time, each weighted by the square of its elevation's sine. */
interface Slot {
  line: number;
  weight: number;
  sum: number;
  squares: number;
  satellites: Set<number>;
}

/** From the file's name, else from the RINEX file or the station that its first line names. */
function stationOf(file: InputFile, above: Line[]): string {
  const title = above.at(-2)?.text.slice(0, 500) ?? '';
  const code =
    readGpsTecName(file.name)?.station ??
    /([a-z\d_]{4})(?:\d{3}[a-x\d]\d{0,2}\.\d\d[od]|\d\d[a-z]{3}_[rsu]_\d{11})/i.exec(title)?.[1] ??
    /^(?!unkn|none|site|xxxx|0000|9999)(\w{3,4}|\w{4}\d\d[a-z]{3}),/i.exec(title)?.[1];
  if (code) return paddedCode(code);
  throw new FormatError(
    'neither the first line nor the name gives the station; name the file as the program does, like kvtx143-2019-05-23.Cmn',
  );
}

function positionOf(above: Line[], header: Line): Position {
  const [lat, lon] = above.at(-1)?.text.split(/\s+/).map(numberIn) ?? [];
  if (Math.abs(lat) <= 90 && lon >= -180 && lon <= 360) return { lat, lon: tidyLongitude(lon) };
  throw new FormatError(
    `line ${header.number}: the line above the header is not the station's latitude and longitude`,
  );
}

/** Returns why a sound row is not used, if it is not. */
function addRow(line: Line, columns: string[], slots: Map<number, Slot>, sink: RecordSink): string | void {
  const words = line.text.split(/\s+/);
  if (words.length !== columns.length)
    return sink.skip('the row has more or fewer values than the header', line.number);
  const [date, hours, satellite, elevation, tec] = [
    0,
    1,
    2,
    columns.indexOf('ele'),
    columns.indexOf('vtec'),
  ].map((index) => numberIn(words[index]));
  // Midnight is written as hour -24.
  const clock = hours === -24 ? 0 : Math.round(hours * 3600) * 1000;
  const days = (date > MJD_AS_JULIAN_DATE ? date - MJD_AS_JULIAN_DATE : date) - clock / DAY;
  if (Number.isNaN(satellite + tec) || !(elevation <= 90))
    return sink.skip('a value is not a number', line.number);
  if (!(Math.abs(days - Math.round(days)) < 0.01 && clock >= 0 && clock <= 24 * HOUR))
    return sink.skip('the Julian date and the hour disagree', line.number);
  // The day's last minutes are nearest to a time that belongs to the next day's file.
  const offset = Math.round(clock / STEP) * STEP;
  if (elevation < MIN_ELEVATION) return `below ${MIN_ELEVATION}°`;
  if (NO_VALUE.includes(tec) || Math.abs(tec) >= FILLER_FROM) return 'without a TEC';
  if (offset === DAY) return 'nearest to the next day';

  const time = MJD_EPOCH + Math.round(days) * DAY + offset;
  const slot = slots.get(time) ?? { line: line.number, weight: 0, sum: 0, squares: 0, satellites: new Set() };
  const weight = Math.sin((elevation * Math.PI) / 180) ** 2;
  slot.weight += weight;
  slot.sum += weight * tec;
  slot.squares += weight * tec * tec;
  slot.satellites.add(satellite);
  slots.set(time, slot);
}

function thousandths(value: number): number {
  return Math.round(value * 1000) / 1000;
}

export const gpsTecCmn: Format = {
  name: 'GPS-TEC .Cmn',
  recognises: (file) =>
    headText(file)
      .split('\n', 20)
      .some((line) => HEADER.test(line.trim())),
  async read(file, sink) {
    const above: Line[] = [];
    const slots = new Map<number, Slot>();
    const unused = new Map<string, number>();
    let head: { station: string; position: Position; columns: string[] } | undefined;
    await eachLine(file, (line) => {
      if (HEADER.test(line.text)) {
        if (head)
          throw new FormatError(
            `line ${line.number}: a second .Cmn file starts here; import each on its own`,
          );
        const columns = line.text.toLowerCase().split(/\s+/);
        if (!columns.includes('ele') || !columns.includes('vtec'))
          throw new FormatError(`line ${line.number}: the header lacks the column Ele or Vtec`);
        head = { station: stationOf(file, above), position: positionOf(above, line), columns };
      } else if (line.text.startsWith('#')) return;
      else if (!head) above.push(line);
      else if (line.unterminated && line.text.split(/\s+/).length < head.columns.length)
        reportCutOff(file, sink, line.number, 'a row');
      else {
        const why = addRow(line, head.columns, slots, sink);
        if (why) unused.set(why, (unused.get(why) ?? 0) + 1);
      }
    });
    if (!head || slots.size === 0)
      return sink.skip(`no row has a satellite above ${MIN_ELEVATION}°`, above.length + 1);

    const { station, position } = head;
    sink.station({ code: station, kind: 'gnss', ...position }, above.at(-1)!.number);
    for (const [time, { line, weight, sum, squares, satellites }] of [...slots].sort(([a], [b]) => a - b)) {
      const mean = sum / weight;
      const spread =
        satellites.size > 1
          ? { tecSigma: thousandths(Math.sqrt(Math.max(0, squares / weight - mean * mean))) }
          : {};
      sink.observation({ station, time, ...position, tec: thousandths(mean), ...spread }, line);
    }
    if (unused.size > 0)
      sink.note(`Rows not used: ${[...unused].map(([why, count]) => `${count} ${why}`).join(', ')}.`);
    sink.note(
      `Each value is the mean over five minutes of the satellites above ${MIN_ELEVATION}°, weighted by elevation.`,
    );
  },
};
