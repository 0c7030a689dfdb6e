// The index files of GFZ Potsdam: a row a day with Kp and F10.7, or a row for each three hours with Kp.
import { HOUR } from '../../../shared/time.js';
import type { Format } from '../format.js';
import { COLUMNS, hasHeader, openTables, tableOptions } from '../table/table.js';
import { KP_COLUMNS, addDailyKp, kpOfRow } from './daily-kp.js';

const SPEC = {
  columns: {
    ...KP_COLUMNS,
    kp: { names: ['Kp'] },
    start: { names: ['hh.h'] },
    flux: { ...COLUMNS.f107, names: ['F10.7adj'] },
    definitive: { names: ['D'] },
    // Not used, but only GFZ has them: CelesTrak's columns of Kp are in tenths.
    mark: { names: ['days_m', 'Bsr'], type: 'text' },
  },
  required: [['time'], ['mark'], ['flux', 'kp', 'kp1']],
  time: 'dates',
  machineWritten: true,
} as const;
const MISSING = -1;

export const gfz: Format = {
  name: 'GFZ indices',
  recognises: (file) => hasHeader(file, /days.?m|bsr/i, SPEC),
  async read(file, sink) {
    const [table] = await openTables(file, SPEC, tableOptions(sink));
    for await (const rows of table.batches()) {
      for (const { line, values, problems = [] } of rows) {
        const { time: day, start, flux } = values;
        for (const { reason } of problems) sink.skip(reason, line);
        if (day === undefined) {
          if (problems.length === 0) sink.skip('the row has no date', line);
          continue;
        }
        const known = (value: number | undefined, name: string): number | undefined =>
          value === MISSING ? void sink.skip(`${name} is marked as missing`, line) : value;
        const estimated = values.definitive === 0;
        if (known(flux, 'F10.7') !== undefined) sink.solarFlux(day, flux!, line);
        addDailyKp(
          sink,
          day,
          kpOfRow(values).map((kp) => known(kp, 'Kp')),
          line,
          estimated,
        );
        if (known(values.kp, 'Kp') !== undefined)
          sink.kp(day + (start ?? NaN) * HOUR, values.kp!, line, estimated);
      }
    }
  },
};
