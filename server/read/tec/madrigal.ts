// CEDAR Madrigal's GNSS TEC as text: a row for each bin of one degree and five minutes that rays crossed.
import { FormatError } from '../../../shared/errors.js';
import { MINUTE } from '../../../shared/time.js';
import type { Format } from '../format.js';
import { COLUMNS, type Values, hasHeader, openTables, tableOptions } from '../table/table.js';
import { type BinPeriod, BinnedMaps } from './bins.js';

const SPEC = {
  columns: {
    lat: { ...COLUMNS.lat, names: ['gdlat'] },
    lon: { ...COLUMNS.lon, names: ['glon'] },
    tec: COLUMNS.tec,
    sigma: { ...COLUMNS.tecSigma, names: ['dtec'] },
    start: { names: ['ut1_unix'] },
    end: { names: ['ut2_unix'] },
    ray: { type: 'text', names: ['los_tec', 'sat_id', 'gps_site'] },
  },
  required: [['time', 'start'], ['lat'], ['lon'], ['tec']],
  time: 'strict',
  machineWritten: true,
} as const;
const USUAL_PERIOD = 5 * MINUTE;
const LONGEST_PERIOD = 60 * MINUTE;

/** The row's period, or why it has none. The columns of date and time give its middle. */
function periodOf({ time, start, end }: Values<typeof SPEC.columns>): BinPeriod | string {
  if (start === undefined)
    return time === undefined
      ? 'the row has no time'
      : { from: time - USUAL_PERIOD / 2, to: time + USUAL_PERIOD / 2 };
  const [from, to] = [start * 1000, end === undefined ? start * 1000 + USUAL_PERIOD : end * 1000];
  if (!(to >= from && to - from <= LONGEST_PERIOD))
    return 'UT1_UNIX and UT2_UNIX are not a period of at most an hour';
  if (time !== undefined && (time < from - 1000 || time > to + 1000))
    return 'the date and time are not between UT1_UNIX and UT2_UNIX';
  return { from: Math.round(from), to: Math.round(to) };
}

export const madrigal: Format = {
  name: 'Madrigal TEC',
  recognises: (file) => hasHeader(file, /gdlat/i, SPEC),
  async read(file, sink, options) {
    const [table] = await openTables(file, SPEC, tableOptions(sink, { ...options, timezone: 'UTC' }));
    if (table.has('ray'))
      throw new FormatError("the table has a row for each ray; only Madrigal's binned vertical TEC is read");
    const maps = new BinnedMaps((map, bin) =>
      sink.tecMaps({ centre: 'MIT', product: 'final', maps: [map], bin }),
    );
    let moved = false;
    for await (const rows of table.batches()) {
      for (const { line, values, problems } of rows) {
        const { lat, lon, tec, sigma } = values;
        const period = problems?.find(({ key }) => key !== 'sigma')?.reason ?? periodOf(values);
        if (typeof period === 'string') sink.skip(period, line);
        else if (lat === undefined || lon === undefined) sink.skip('the row has no position', line);
        else if (tec === undefined || tec <= 0) sink.skip('the row has no TEC above zero', line);
        else {
          if (problems) sink.skip(problems[0].reason, line);
          moved ||= !Number.isInteger(lat) || !Number.isInteger(lon);
          maps.add(period, { lat, lon, tec, sigma: sigma || NaN }, line);
        }
      }
    }
    maps.end();
    sink.note('Each period of bins is one map, and one record. A bin also speaks for empty ones near it.');
    if (moved) sink.warn('Bins that do not lie on whole degrees were moved to the nearest.');
  },
};
