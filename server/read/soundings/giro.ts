// Tables of ionogram characteristics from the Lowell GIRO Data Center, in the older layout and in FastChar's.
import { FormatError } from '../../../shared/errors.js';
import { reportCutOff } from '../cut-off.js';
import type { Format, Observation, RecordSink, StationPosition } from '../format.js';
import { listHeadings } from '../table/header.js';
import { isMissing, tidyLongitude } from '../table/numbers.js';
import { readStamp } from '../table/stamp.js';
import { headText } from '../text.js';
import type { InputFile } from '../unpack/input-file.js';
import { eachLine, type Line, numberIn } from '../words.js';
import { isLimit, limitReason } from './quality.js';

const KEPT = new Map<string, 'foF2' | 'hmF2' | 'b0' | 'b1' | 'scaleF2'>([
  ['fof2', 'foF2'],
  ['hmf2', 'hmF2'],
  ['b0', 'b0'],
  ['b1', 'b1'],
  ['scalef2', 'scaleF2'],
]);
const TITLE = /^#.{0,40}Tabulated.{0,30}Ionospheric Characteristics|^#\s*Location: GEO.{0,60}URSI-Code/m;
const LOCATION =
  /GEO[\s(]*(-?[\d.]+)\s*([NS])[\s,]+(-?[\d.]+)\s*([EW])[\s),]*URSI-Code\s+([^\s,]+)[\s,]*(.*)/;
const FAILURE = /^(?:#\s*STATUS:\s*ERROR|(?:#\s*)?ERROR:)\s*(.*)/;
const IP_ADDRESS = /\b\d{1,3}(?:\.\d{1,3}){3}\b|\b(?:[\da-f]{0,4}:){3,7}[\da-f]{1,4}\b/gi;

function readLocation({ number, text }: Line): StationPosition {
  const [, lat, northward, lon, eastward, code, name] = LOCATION.exec(text.slice(0, 200)) ?? [];
  if (!code || Number.isNaN(Number(lat) + Number(lon)))
    throw new FormatError(`line ${number}: the station's position and URSI code cannot be read`);
  return {
    code: code.toUpperCase(),
    name: name || undefined,
    kind: 'ionosonde',
    lat: northward === 'S' ? -Math.abs(Number(lat)) : Number(lat),
    lon: tidyLongitude(eastward === 'W' ? -Number(lon) : Number(lon)),
  };
}

function readColumns({ number, text }: Line, sink: RecordSink): string[] {
  const columns = text.replace(/^#\s*/, '').split(/\s+/).slice(1);
  const names = columns.map((name) => name.toLowerCase());
  if (!names.some((name) => KEPT.has(name)))
    throw new FormatError(`line ${number}: the table has none of ${[...KEPT.values()].join(', ')}`);
  if (names.includes('tec')) sink.note("TEC was not read: an ionosonde's own TEC is not GNSS TEC.");
  const unused = columns.filter(
    (_, index) => !KEPT.has(names[index]) && !['cs', 'qd', 'tec'].includes(names[index]),
  );
  if (unused.length > 0) sink.note(`Columns not read: ${listHeadings(unused)}.`);
  return names;
}

/** Each column's word, or undefined where they do not line up. A `QD` of two spaces leaves no word. */
function align(words: string[], columns: string[]): string[] | undefined {
  let next = 0;
  const aligned = columns.map((name) => {
    const word = words[next];
    if (name === 'qd' && (word === undefined || word.length > 2 || /\d/.test(word))) return '';
    next++;
    return word;
  });
  return next === words.length ? aligned : undefined;
}

function readRow(
  file: InputFile,
  line: Line,
  columns: string[],
  station: StationPosition,
  sink: RecordSink,
): void {
  const [first, ...rest] = line.text.split(/\s+/);
  const words = align(rest, columns);
  const stamp = readStamp(first);
  if (line.unterminated && /^\d/.test(first) && !words?.at(-1))
    return reportCutOff(file, sink, line.number, 'a row');
  const time = stamp?.day === undefined ? NaN : stamp.day + (stamp.clock ?? NaN) - (stamp.offset ?? 0);
  if (Number.isNaN(time)) return sink.skip('the row does not start with a time', line.number);
  if (!words) return sink.skip('the row has more or fewer values than the header', line.number);

  const record: Observation = { station: station.code, time, lat: station.lat, lon: station.lon };
  for (const [index, name] of columns.entries()) {
    const key = name === 'cs' ? 'confidence' : KEPT.get(name);
    if (!key || isMissing(words[index])) continue;
    const value = numberIn(words[index]);
    if (Number.isNaN(value)) return sink.skip(`${key} is not a number`, line.number);
    if (columns[index + 1] === 'qd' && words[index + 1].length === 2 && isLimit(words[index + 1]))
      sink.skip(limitReason(key), line.number);
    else record[key] = value;
  }
  sink.observation(record, line.number);
}

export const giro: Format = {
  name: 'GIRO table',
  recognises(file) {
    const text = headText(file);
    // A user's own table may keep GIRO's comments above it, for the credit.
    const firstRow = /^[^#\s].*/m.exec(text)?.[0] ?? '';
    return TITLE.test(text) && !/^"?[a-z][^,;\t]*[,;\t]/i.test(firstRow.replace(/^ERROR.*/, ''));
  },
  async read(file, sink) {
    // Replies that were joined follow one another, each with its own header.
    let station: StationPosition | undefined;
    let columns: string[] | undefined;
    let failure: string | undefined;
    let rows = 0;
    await eachLine(file, (line) => {
      const { number, text } = line;
      const message = FAILURE.exec(text)?.[1];
      if (message !== undefined) {
        failure = `GIRO answered with an error: ${message
          .slice(0, 300)
          .replace(/^\((.*)\)$/, '$1')
          .replace(IP_ADDRESS, '[address]')}`;
        sink.skip(failure, number);
      } else if (/^#\s*Location:/.test(text)) [station, columns] = [readLocation(line), undefined];
      else if (/^#?\s*Time\s+\w/.test(text) && /\s(?:CS|QD)\b/.test(text)) {
        columns = readColumns(line, sink);
        if (station) sink.station(station, number);
      } else if (!text.startsWith('#')) {
        if (!station || !columns)
          throw new FormatError(
            `line ${number}: no "# ${station ? 'Time' : 'Location'}" line of a GIRO header comes before this row`,
          );
        readRow(file, line, columns, station, sink);
        rows++;
      }
    });
    if (rows === 0) throw new FormatError(failure ?? 'the GIRO table has a header but no rows');
  },
};
