import { QUANTITIES } from '../../shared/api.js';
import { FormatError } from '../../shared/errors.js';
import { wrapLongitude } from '../../shared/grid.js';
import { parseTime } from '../../shared/time.js';
import { unguard } from '../export/csv-text.js';
import type { Format, Observation } from './format.js';
import { headText, lineBatches } from './text.js';

const NUMBERS = ['lat', 'lon', ...QUANTITIES, 'tecSigma', 'b0', 'b1', 'scaleF2', 'confidence'] as const;

export const stationTable: Format = {
  name: 'station table',
  recognises: (file) => headText(file).startsWith('station,time,'),
  async read(file, sink) {
    let header: string[] | undefined;
    let line = 0;
    for await (const lines of lineBatches(file)) {
      for (const text of lines) {
        const cells = text.split(',');
        header ??= cells;
        if (++line === 1 || !text) continue;
        if (cells.length !== header.length) throw new FormatError(`line ${line}: the row is cut off`);
        const record: Observation = { station: unguard(cells[0]).toUpperCase(), time: parseTime(cells[1]) };
        for (const key of NUMBERS) {
          const cell = cells[header.indexOf(key)];
          if (cell) record[key] = key === 'lon' ? wrapLongitude(Number(cell)) : Number(cell);
        }
        sink.observation(record, line);
      }
    }
  },
};
