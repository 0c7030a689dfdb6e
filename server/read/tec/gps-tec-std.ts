// The GPS-TEC program's .Std files. With no header, each row is UT hours, mean vertical TEC, its deviation and latitude.
import { FormatError } from '../../../shared/errors.js';
import { HOUR } from '../../../shared/time.js';
import { reportCutOff } from '../cut-off.js';
import type { Format } from '../format.js';
import { readGpsTecName } from './gps-tec-name.js';
import { fromDecimal } from '../table/calendar.js';
import { isMissing } from '../table/numbers.js';
import { headText } from '../text.js';
import { eachLine, numberIn } from '../words.js';

function readRow(text: string): { hours: number; tec?: number; tecSigma?: number; lat: number } | undefined {
  const words = text.trim().split(/\s+/, 5);
  const [hours, tec, tecSigma, lat] = words.map((word) => (isMissing(word) ? undefined : numberIn(word)));
  const sound =
    words.length === 4 &&
    hours! >= 0 &&
    hours! <= 24 &&
    !Number.isNaN((tec ?? 0) + (tecSigma ?? 0) + (lat ?? 0));
  return sound ? { hours: hours!, tec, tecSigma, lat: lat ?? NaN } : undefined;
}

export const gpsTecStd: Format = {
  name: 'GPS-TEC .Std',
  recognises(file) {
    const lines = headText(file)
      .split('\n', 20)
      .filter((line) => !/^\s*(?:#|$)/.test(line));
    const rows = lines.flatMap((line) => readRow(line) ?? []);
    // Any four columns of numbers look alike; here the last does not change.
    const latitudes = new Set(rows.map(({ lat }) => lat).filter((lat) => !Number.isNaN(lat)));
    return (
      2 * rows.length > lines.length &&
      (readGpsTecName(file.name) !== undefined || (rows.length > 2 && latitudes.size === 1))
    );
  },
  async read(file, sink) {
    const named = readGpsTecName(file.name);
    if (!named)
      throw new FormatError(
        'only its name gives the station and the date of a .Std file; name it as the program does, like kvtx143-2019-05-23.Std',
      );
    const { station, day } = named;
    let previous = 0;
    await eachLine(file, (line) => {
      if (line.text.startsWith('#')) return;
      const row = readRow(line.text);
      if (!row && line.unterminated) return reportCutOff(file, sink, line.number, 'a row');
      if (!row) return sink.skip('the row is not an hour, a TEC, its deviation and a latitude', line.number);
      const { hours, tec, tecSigma, lat } = row;
      if (hours < previous - 12)
        throw new FormatError(
          `line ${line.number}: a second day starts here; import each .Std file on its own`,
        );
      previous = hours;
      if (tec === undefined) return sink.skip('the row has no TEC', line.number);
      const time = day + fromDecimal(hours, HOUR, 3);
      sink.observation(
        {
          station,
          time,
          tec,
          ...(!Number.isNaN(lat) && { lat }),
          ...(tecSigma !== undefined && { tecSigma }),
        },
        line.number,
      );
    });
    sink.note('The station and the date come from the name of the file, which gives no longitude.');
  },
};
