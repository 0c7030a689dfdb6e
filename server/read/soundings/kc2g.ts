// The newest sounding of each ionosonde, as prop.kc2g.com/api/stations.json gives it.
import { FormatError } from '../../../shared/errors.js';
import type { Format, Observation, RecordSink } from '../format.js';
import { isMissing, tidyLongitude } from '../table/numbers.js';
import { readStamp } from '../table/stamp.js';
import { headText, readText } from '../text.js';
import { numberIn } from '../words.js';

/** The real reply is about 40 kB. */
const MAX_BYTES = 16 * 2 ** 20;
const KEPT = { fof2: 'foF2', hmf2: 'hmF2', scalef2: 'scaleF2', cs: 'confidence' } as const;

/** An object's fields by their names in lower case; none for anything else. */
function fieldsOf(value: unknown): Map<string, unknown> {
  const entries = typeof value === 'object' && value !== null ? Object.entries(value) : [];
  return new Map(entries.map(([key, field]) => [key.trim().toLowerCase(), field]));
}

function textOf(value: unknown): string {
  return typeof value === 'string' || typeof value === 'number' ? String(value).trim() : '';
}

/** Some numbers come as strings. Undefined where there is none, NaN where it is something else. */
function numberOf(value: unknown): number | undefined {
  if (typeof value === 'number') return Number.isFinite(value) ? value : NaN;
  if (value === undefined || value === null) return undefined;
  if (typeof value !== 'string') return NaN;
  return isMissing(value.trim()) ? undefined : numberIn(value.trim().replace('−', '-'));
}

function readEntry(entry: unknown, place: number, sink: RecordSink): void {
  const fields = fieldsOf(entry);
  const station = fieldsOf(fields.get('station'));
  const code = textOf(station.get('code')).toUpperCase();
  if (!code) return sink.skip('the entry has no station code', place);
  const stamp = readStamp(textOf(fields.get('time')));
  const time = (stamp?.day ?? NaN) + (stamp?.clock ?? NaN) - (stamp?.offset ?? 0);
  if (Number.isNaN(time)) return sink.skip('the entry has no time such as 2019-04-05T10:00:00', place);

  const record: Observation = { station: code, time };
  for (const [field, key] of Object.entries(KEPT)) {
    const value = numberOf(fields.get(field));
    if (Number.isNaN(value)) return sink.skip(`${field} is not a number`, place);
    if (value !== undefined) record[key] = value;
  }
  const [lat, lon] = [numberOf(station.get('latitude')), numberOf(station.get('longitude'))];
  if (lat !== undefined && lon !== undefined) {
    if (!(Math.abs(lat) <= 90 && lon >= -180 && lon <= 360))
      return sink.skip("the station's position cannot be read", place);
    const position = { lat, lon: tidyLongitude(lon) };
    Object.assign(record, position);
    sink.station(
      { code, name: textOf(station.get('name')) || undefined, kind: 'ionosonde', ...position },
      place,
    );
  }
  sink.observation(record, place);
}

export const kc2g: Format = {
  name: 'prop.kc2g.com JSON',
  recognises(file) {
    const text = headText(file);
    return /^\s*[[{]/.test(text) && /"station"\s*:\s*\{/i.test(text) && /"fof2"\s*:/i.test(text);
  },
  async read(file, sink) {
    const text = await readText(file, MAX_BYTES);
    let parsed: unknown;
    try {
      // Python writes NaN for a missing number, which JSON does not allow.
      parsed = JSON.parse(text.replace(/(?<=":\s?)NaN(?=\s*[,}])/g, 'null'));
    } catch (error) {
      throw new FormatError(`the JSON is cut off or damaged: ${(error as Error).message}`);
    }
    const entries = Array.isArray(parsed) ? parsed : [parsed];
    for (const [index, entry] of entries.entries()) readEntry(entry, index + 1, sink);
    sink.note('Times were read as UTC, and a "line" is the place of an entry in the list.');
    sink.note("tec was not read: an ionosonde's own TEC is not GNSS TEC.");
  },
};
