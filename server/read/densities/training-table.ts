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
import {
  type Column,
  COLUMNS,
  describeProblem,
  openTables,
  type Row,
  type TableOptions,
} from '../table/table.js';

/** Each column, and the least and most that can be right in it. */
const FIELDS: Record<string, [Column, number, number]> = {
  dayOfYear: [{ names: ['day of year', 'doy'] }, 1, 366],
  hourUt: [{ names: ['hour UT', 'hour UTC', 'UT hour'], units: { h: 1 } }, 0, 24],
  lat: [COLUMNS.lat, -90, 90],
  lon: [COLUMNS.lon, -180, 360],
  f107: [COLUMNS.f107, 40, 500],
  foF2: [COLUMNS.foF2, 0.1, 30],
  hmF2: [COLUMNS.hmF2, 100, 1000],
  bottomsideTec: [COLUMNS.bottomsideTec, 1e-4, 500],
  topsideTec: [COLUMNS.topsideTec, 1e-4, 500],
  uth: [COLUMNS.uth, 200, 20_000],
  ...Object.fromEntries(
    NETWORK_OUTPUTS.profile.map((name) => [name, [{ names: [name], units: COLUMNS.ne.units }, 1e6, 1e14]]),
  ),
};

const RANGES = Object.entries(FIELDS);

const SPEC = {
  columns: Object.fromEntries(RANGES.map(([key, [column]]) => [key, column])),
  required: [['dayOfYear', 'time'], ['lat'], ['lon']],
  time: 'optional',
} as const;

/** No three months have averaged this much, sfu: a dated row with more was measured during a radio burst. */
const BURST = 300;
/** With a greater share of faulty rows, the fault is the table's, and the other rows are in doubt too. */
const MOST_FAULTY = 0.1;
const FAULTS_NAMED = 3;
const NINES = /^-?9{3,}(?:[.,][09]+)?$/;

export interface TrainingRow extends Conditions {
  /** By column. A `uth` of Infinity is somewhere above the cap. */
  values: Partial<Record<string, number>>;
}

export interface TrainingTableOptions extends TableOptions {
  /** F10.7 for a dated row that gives none. */
  fluxAt(time: number): number;
  /** Takes what was left out or put right, with the cause. */
  warn?(text: string): void;
}

export interface TrainingTable {
  rows: TrainingRow[];
  /** Those that the table has every column for. */
  networks: NetworkName[];
}

/** Why a row cannot be used. `dated`: it has a real time, and not the day of year and hour of a model run. */
function faultOf({ line, values, problems }: Row<typeof SPEC.columns>, dated: boolean): string | undefined {
  const problem = problems?.find(({ key }) => dated || key !== 'time');
  if (problem) return describeProblem(line, problem);
  for (const [key, [, least, most]] of RANGES) {
    const value = values[key] ?? least;
    if (value < least || (value > most && !(dated && key === 'f107')))
      return `line ${line}: ${key} of ${value} is outside ${least} to ${most}`;
  }
  // IRI's own topside overshoots its peak near the dip equator, so only a gross excess is a mistake.
  if ((values.ne100 ?? 0) > 5 * nmF2FromFoF2(values.foF2 ?? Infinity))
    return `line ${line}: ne100 is far above the peak density that foF2 gives`;
  const needed = [...(dated ? ['time'] : ['dayOfYear', 'hourUt', 'f107']), 'lat', 'lon'];
  const lacking = needed.find((key) => values[key] === undefined);
  return lacking && `line ${line}: ${lacking} is missing`;
}

/** Those that the table has every column for. */
function networksOf(has: (column: string) => boolean, { note }: TableOptions): NetworkName[] {
  return NETWORK_NAMES.filter((name) => {
    const lacking = [...NETWORK_OUTPUTS[name], ...(name === 'profile' ? ['foF2'] : [])].filter(
      (column) => !has(column),
    );
    if (lacking.length > 0 && NETWORK_OUTPUTS[name].some(has))
      note?.(`The ${name} network also needs the columns ${lacking.join(', ')}.`);
    return lacking.length === 0;
  });
}

function datedRow(values: Record<string, number>, { fluxAt }: TrainingTableOptions): TrainingRow {
  const { time, lat, lon } = values;
  return { time, lat, lon, f107: values.f107 <= BURST ? values.f107 : fluxAt(time), values };
}

function modelRun(values: Record<string, number>): TrainingRow {
  const time = TABLE_YEAR + (values.dayOfYear - 1) * DAY + values.hourUt * HOUR;
  return { time, lat: values.lat, lon: values.lon, f107: values.f107, values };
}

function reportFaults(faults: string[], sound: number, { warn }: TrainingTableOptions): void {
  if (faults.length === 0) return;
  const share = `${faults.length} of ${faults.length + sound} rows`;
  if (faults.length > MOST_FAULTY * (faults.length + sound))
    throw new FormatError(`${faults[0]}; ${share} cannot be used`);
  const more = faults.length > FAULTS_NAMED ? '; and others' : '';
  warn?.(`${share} were left out: ${faults.slice(0, FAULTS_NAMED).join('; ')}${more}.`);
}

function reportFluxes(dated: TrainingRow[], { note, warn }: TrainingTableOptions): void {
  const filled = dated.filter(({ values }) => values.f107 === undefined).length;
  if (filled > 0) note?.(`F10.7 is taken from the monthly table in ${filled} rows.`);
  const bursts = dated.filter(({ values }) => (values.f107 ?? 0) > BURST).length;
  if (bursts > 0)
    warn?.(
      `In ${bursts} rows F10.7 is over ${BURST}, as only in a radio burst or on a single day; the monthly table's is used.`,
    );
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
  const faults: string[] = [];
  const networks = new Set<NetworkName>();
  for (const table of await openTables(file, SPEC, options)) {
    const dated = !(table.has('dayOfYear') && table.has('hourUt'));
    const emptyIsAbove = !dated && table.has('uth');
    const first = rows.length;
    for (const name of networksOf((column) => table.has(column), options)) networks.add(name);
    for await (const batch of table.batches()) {
      for (const row of batch) {
        const fault = faultOf(row, dated);
        if (fault) {
          faults.push(fault);
          continue;
        }
        const values = row.values as Record<string, number>;
        // A run of nines reads as empty, but says nothing of the height.
        if (emptyIsAbove && values.uth === undefined && !row.cells.some((cell) => NINES.test(String(cell))))
          values.uth = Infinity;
        rows.push(dated ? datedRow(values, options) : modelRun(values));
      }
    }
    if (dated) reportFluxes(rows.slice(first), options);
    if (table.unused.length > 0) options.note?.(`These columns were not read: ${table.unused.join(', ')}.`);
  }
  if (networks.size === 0) {
    const sets = NETWORK_NAMES.map((name) => NETWORK_OUTPUTS[name].join(', '));
    throw new FormatError(`the table has nothing to fit; it needs the columns ${sets.join('; or ')}`);
  }
  reportFaults(faults, rows.length, options);
  return { rows, networks: NETWORK_NAMES.filter((name) => networks.has(name)) };
}
