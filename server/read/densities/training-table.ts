import { type Conditions, TABLE_YEAR } from '../../../shared/fields/climatology/inputs.js';
import {
  NETWORK_NAMES,
  NETWORK_OUTPUTS,
  type NetworkName,
} from '../../../shared/fields/climatology/weights.js';
import { FormatError } from '../../../shared/errors.js';
import { nmF2FromFoF2 } from '../../../shared/reconstruction/peak.js';
import { DAY, HOUR } from '../../../shared/time.js';
import type { InputFile } from '../unpack/input-file.js';
import { type Column, COLUMNS, describeProblem, openTables, type TableOptions } from '../table/table.js';

const { lat, lon, f107, foF2, hmF2, bottomsideTec, topsideTec, uth } = COLUMNS;

/** Each column, and the least and most that can be right in it. */
const FIELDS: Record<string, [Column, number, number]> = {
  dayOfYear: [{ names: ['day of year', 'doy'] }, 1, 366],
  hourUt: [{ names: ['hour UT', 'hour UTC', 'UT hour'], units: { h: 1 } }, 0, 24],
  lat: [lat, -90, 90],
  lon: [lon, -180, 360],
  f107: [f107, 40, 500],
  foF2: [foF2, 0.1, 30],
  hmF2: [hmF2, 100, 1000],
  bottomsideTec: [bottomsideTec, 1e-4, 500],
  topsideTec: [topsideTec, 1e-4, 500],
  uth: [uth, 200, 20_000],
  ...Object.fromEntries(
    NETWORK_OUTPUTS.profile.map((name) => [name, [{ names: [name], units: COLUMNS.ne.units }, 1e6, 1e14]]),
  ),
};

const SPEC = {
  columns: Object.fromEntries(Object.entries(FIELDS).map(([key, [column]]) => [key, column])),
  required: [['dayOfYear', 'time'], ['lat'], ['lon']],
  time: 'optional',
} as const;

export interface TrainingRow extends Conditions {
  /** By column. A `uth` of Infinity is somewhere above the cap. */
  values: Partial<Record<string, number>>;
}

export interface TrainingTableOptions extends TableOptions {
  /** F10.7 for a dated row that gives none. */
  fluxAt(time: number): number;
}

export interface TrainingTable {
  rows: TrainingRow[];
  /** Those that the table has every column for. */
  networks: NetworkName[];
}

/** `dated`: the row has a real time, and not the day of year and hour of a model run. */
function toRow(
  values: TrainingRow['values'],
  dated: boolean,
  line: number,
  fluxAt: TrainingTableOptions['fluxAt'],
): TrainingRow {
  const need = (key: string): number => {
    const value = values[key];
    if (value === undefined) throw new FormatError(`line ${line}: ${key} is missing`);
    return value;
  };
  for (const [key, [, least, most]] of Object.entries(FIELDS)) {
    const value = values[key] ?? least;
    if (value < least || value > most)
      throw new FormatError(`line ${line}: ${key} of ${value} is outside ${least} to ${most}`);
  }
  // IRI's own topside overshoots its peak near the dip equator, so only a gross excess is a mistake.
  if ((values.ne100 ?? 0) > 5 * nmF2FromFoF2(values.foF2 ?? Infinity))
    throw new FormatError(`line ${line}: ne100 is far above the peak density that foF2 gives`);
  const time = dated ? need('time') : TABLE_YEAR + (need('dayOfYear') - 1) * DAY + need('hourUt') * HOUR;
  const flux = dated ? (values.f107 ?? fluxAt(time)) : need('f107');
  return { time, lat: need('lat'), lon: need('lon'), f107: flux, values };
}

/**
 * A table of model runs has `dayOfYear` and `hourUt`, and its empty `uth` is above the cap. One of
 * measurements has `time`, and its empty `uth` was not measured.
 */
export async function readTrainingTable(
  file: InputFile,
  options: TrainingTableOptions,
): Promise<TrainingTable> {
  const rows: TrainingRow[] = [];
  const networks = new Set<NetworkName>();
  for (const table of await openTables(file, SPEC, options)) {
    const dated = !(table.has('dayOfYear') && table.has('hourUt'));
    if (dated && !table.has('f107')) options.note?.('F10.7 is taken from the monthly table.');
    for (const name of NETWORK_NAMES) {
      const lacking = [...NETWORK_OUTPUTS[name], ...(name === 'profile' ? ['foF2'] : [])].filter(
        (column) => !table.has(column),
      );
      if (lacking.length === 0) networks.add(name);
      else if (NETWORK_OUTPUTS[name].some((column) => table.has(column)))
        options.note?.(`The ${name} network also needs the columns ${lacking.join(', ')}.`);
    }
    for await (const batch of table.batches()) {
      for (const { line, values, problems } of batch) {
        const problem = problems?.find(({ key }) => dated || key !== 'time');
        if (problem) throw new FormatError(describeProblem(line, problem));
        const row = toRow(values, dated, line, options.fluxAt);
        if (!dated && table.has('uth')) row.values.uth ??= Infinity;
        rows.push(row);
      }
    }
  }
  if (networks.size === 0) {
    const sets = NETWORK_NAMES.map((name) => NETWORK_OUTPUTS[name].join(', '));
    throw new FormatError(`the table has nothing to fit; it needs the columns ${sets.join('; or ')}`);
  }
  return { rows, networks: NETWORK_NAMES.filter((name) => networks.has(name)) };
}
