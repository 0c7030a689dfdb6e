// The planetary K index of NOAA's Space Weather Prediction Center: an estimate from eight stations.
import { FormatError } from '../../../shared/errors.js';
import type { Format } from '../format.js';
import { fieldsOf, headJson, numberOf, readJson, textOf, timeOf } from '../json.js';

/** The older layout is a list of rows, of which the first has the names. */
function asObjects(entries: unknown[]): unknown[] {
  const [names] = entries;
  if (!Array.isArray(names)) return entries;
  return entries
    .slice(1)
    .map((row) => Array.isArray(row) && Object.fromEntries(names.map((name, index) => [name, row[index]])));
}

export const swpcKp: Format = {
  name: 'SWPC Kp',
  recognises: (file) => /^\[\s*[[{](?=[^\]}]*"time_tag")(?=[^\]}]*"kp")/i.test(headJson(file)),
  async read(file, sink) {
    const entries = await readJson(file, sink);
    if (!Array.isArray(entries)) throw new FormatError('the JSON is not a list of Kp');
    for (const [index, entry] of asObjects(entries).entries()) {
      const fields = fieldsOf(entry);
      const [time, kp] = [timeOf(fields.get('time_tag')), numberOf(fields.get('kp')) ?? NaN];
      const status = textOf(fields.get('observed')).toLowerCase();
      if (status && status !== 'observed') sink.skip('the entry is a forecast', index + 1);
      else if (Number.isNaN(time + kp) || numberOf(fields.get('station_count')) === 0)
        sink.skip('the entry has no time, or no measured Kp', index + 1);
      else sink.kp(time, kp, index + 1, true);
    }
    sink.note("This Kp is SWPC's estimate, and gives way to GFZ's or CelesTrak's.");
  },
};
