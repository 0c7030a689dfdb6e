// The characteristics that SAO Explorer exports as text: a station table without its column of stations.
import { FormatError } from '../../../shared/errors.js';
import type { Format } from '../format.js';
import { MEASURED, STATION_COLUMNS, readObservations } from '../stations/station-rows.js';
import { hasHeader, listHeadings, openTables, tableOptions } from '../table/table.js';
import { ionosondeOfFile } from './ionosonde-name.js';

const SPEC = {
  columns: STATION_COLUMNS,
  required: [['time'], MEASURED.filter((name) => name !== 'tec' && name !== 'uth')],
  time: 'strict',
  machineWritten: true,
} as const;

export const saoExplorer: Format = {
  name: 'SAO Explorer text',
  recognises: (file) => hasHeader(file, /yyyy.MM.dd|C.?score/i, SPEC),
  async read(file, sink, options) {
    const [table] = await openTables(file, SPEC, tableOptions(sink, { ...options, timezone: 'UTC' }));
    const station = ionosondeOfFile(file.name);
    if (!station && !table.has('station'))
      throw new FormatError(
        "only its name gives the station of an export from SAO Explorer; put the station's URSI code in it, like GR13L_2024.txt",
      );
    if (!table.has('station')) sink.note(`The station, ${station}, comes from the name of the file.`);
    if (table.unused.length > 0) sink.note(`Columns not read: ${listHeadings(table.unused)}.`);
    await readObservations(table, sink, { station, kind: 'ionosonde' });
  },
};
