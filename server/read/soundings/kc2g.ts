// The newest sounding of each ionosonde, as prop.kc2g.com/api/stations.json gives it.
import type { Format, Observation, RecordSink } from '../format.js';
import { fieldsOf, headJson, numberOf, readJson, textOf, timeOf } from '../json.js';
import { tidyLongitude } from '../table/numbers.js';

const KEPT = { fof2: 'foF2', hmf2: 'hmF2', scalef2: 'scaleF2', cs: 'confidence' } as const;

function readEntry(entry: unknown, place: number, sink: RecordSink): void {
  const fields = fieldsOf(entry);
  const station = fieldsOf(fields.get('station'));
  const code = textOf(station.get('code')).toUpperCase();
  if (!code) return sink.skip('the entry has no station code', place);
  const time = timeOf(fields.get('time'));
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
    const text = headJson(file);
    return /^[[{]/.test(text) && /"station"\s*:\s*\{/i.test(text) && /"fof2"\s*:/i.test(text);
  },
  async read(file, sink) {
    const parsed = await readJson(file, sink);
    const entries = Array.isArray(parsed) ? parsed : [parsed];
    for (const [index, entry] of entries.entries()) readEntry(entry, index + 1, sink);
    sink.note('Times were read as UTC, and a "line" is the place of an entry in the list.');
    sink.note("tec was not read: an ionosonde's own TEC is not GNSS TEC.");
  },
};
