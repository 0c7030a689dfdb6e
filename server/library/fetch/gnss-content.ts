// Whether a downloaded GNSS file is of the kind, day and station that were asked for.
import { SourceError } from '../../../shared/errors.js';
import { DAY, formatDate, HOUR, startOfDay } from '../../../shared/time.js';
import type { InputFile } from '../../read/unpack/input-file.js';
import { headText, readText } from '../../read/text.js';
import { type GnssKind, gnssKind } from '../../read/gnss/detect.js';
import { markerStation } from '../../read/gnss/station-name.js';
import { dateParts } from '../../fetch/addresses.js';
import type { Accept } from '../../fetch/cache.js';
import { isWebPage, unpacked } from './content.js';

function accepting(kind: GnssKind, check: (file: InputFile) => void | Promise<void>): Accept {
  return async (bytes) => {
    if (kind === 'biases' && isWebPage(bytes)) return undefined;
    const files = (await unpacked(bytes)).filter((file) => gnssKind(file) === kind);
    if (files.length === 0) throw new SourceError(`the reply holds no GNSS ${kind}`);
    for (const file of files) await check(file);
    return bytes;
  };
}

function headerField(file: InputFile, label: string): string {
  return new RegExp(`^(.{60})${label}`, 'm').exec(headText(file))?.[1].trim() ?? '';
}

export function acceptObservations(station: string, day: number): Accept {
  return accepting('observations', (file) => {
    const marker = markerStation(headerField(file, 'MARKER NAME'));
    // A town's name there, or a factory's, says nothing of the code.
    if (marker && marker !== station)
      throw new SourceError(`the reply is of station ${marker}, not ${station}`);
    const [year, month, date, hour] = headerField(file, 'TIME OF FIRST OBS').split(/\s+/).map(Number);
    const first = Date.UTC(year, month - 1, date, hour);
    if (first < day - HOUR || first >= day + DAY)
      throw new SourceError(`the reply is of ${formatDate(first)}, not ${formatDate(day)}`);
  });
}

/** A day's file also holds a few records from the days on either side. */
export function acceptNavigation(day: number): Accept {
  return accepting('orbits', async (file) => {
    const epochs = [
      ...(await readText(file)).matchAll(/^(?:G\d\d \d\d|[ \d]\d )(\d\d) ([ \d]\d) ([ \d]\d) /gm),
    ];
    const { yy, mm, dd } = dateParts(day);
    const own = epochs.filter(([, ...date]) => date.map(Number).join() === [yy, mm, dd].map(Number).join());
    if (own.length <= epochs.length / 2)
      throw new SourceError(`the reply has no GPS orbits of ${formatDate(day)}`);
  });
}

export function acceptMonthlyBiases(signals: 'P1-P2' | 'P1-C1', month: number): Accept {
  return accepting('biases', (file) => {
    const { yyyy, yy, mm } = dateParts(month);
    const title = new RegExp(
      `${signals} .*(YEAR ${yyyy},? MONTH +0?${Number(mm)}\\b|YEAR-MONTH ${yy}-${mm})`,
    );
    if (!title.test(headText(file)))
      throw new SourceError(`the reply is not the ${signals} table of ${yyyy}-${mm}`);
  });
}

export function acceptDailyBiases(day: number): Accept {
  return accepting('biases', (file) => {
    const span = /^%=BIA .* (\d{4}):(\d{3}):\d{5} (\d{4}):(\d{3}):(\d{5})/.exec(headText(file));
    const [fromYear, fromDay, toYear, toDay, toSecond] = span?.slice(1).map(Number) ?? [];
    const last = startOfDay(Date.UTC(toYear, 0, toDay, 0, 0, toSecond - 1));
    if (!(Date.UTC(fromYear, 0, fromDay) <= day && day <= last))
      throw new SourceError(`the reply has no biases of ${formatDate(day)}`);
  });
}
