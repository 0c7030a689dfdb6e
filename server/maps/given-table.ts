// A profile for each row of a user's table, as rows of CSV.
import type { ProfileReply } from '../../shared/api.js';
import type { CsvCell } from '../../shared/csv-text.js';
import { TopsideError } from '../../shared/errors.js';
import type { ProfileName } from '../../shared/reconstruction/profiles/shape.js';
import { COLUMNS, explainProblem, type Row } from '../read/table/table.js';
import { reconstructGiven } from './given.js';

const { foF2, nmF2, hmF2, topsideTec, tec, bottomsideTec, uth, dip, lat, lon, f107 } = COLUMNS;

export const GIVEN_TABLE = {
  columns: { foF2, nmF2, hmF2, topsideTec, tec, bottomsideTec, uth, dip, lat, lon, f107 },
  required: [['foF2', 'nmF2'], ['hmF2'], ['topsideTec', 'tec']],
  time: 'optional',
} as const;
type GivenRow = Row<typeof GIVEN_TABLE.columns>;

/** Far outside anything observed, so a value past these is in another unit. */
const POSSIBLE = {
  foF2: [0.05, 100, 'MHz'],
  nmF2: [1e7, 1e15, 'm^-3'],
  hmF2: [50, 5000, 'km'],
  topsideTec: [-1000, 1000, 'TECU'],
  tec: [-1000, 1000, 'TECU'],
  bottomsideTec: [0, 1000, 'TECU'],
  uth: [0, 40_000, 'km'],
  dip: [-90, 90, 'degrees'],
} as const;
const FILLED = ['bottomsideTec', 'uth', 'dip'] as const;
/** These matter only to a row that has something to fill. */
const FOR_FILLING = new Set(['time', 'lat', 'lon', 'f107']);
const DIGITS = 10;

export interface GivenOptions {
  altitudes: number[];
  profile: ProfileName;
  /** For rows that have none of their own. */
  f107?: number;
}

export interface RowResult {
  /** Those that follow the row's own. */
  cells: CsvCell[];
  /** What the user should hear of, besides the output. */
  complaint?: string;
  /** The row could not be read, or lacks an input. */
  failed: boolean;
}

/** The headings of the output: the table's own, then ours. */
export function resultHeader(own: string[], { altitudes }: GivenOptions): string[] {
  const added = [
    'status',
    'scaleHeight',
    'oxygenAtPeak',
    'hydrogenAtPeak',
    ...altitudes.map((altitude) => `ne${altitude}`),
    ...FILLED.map((name) => `filled${name[0].toUpperCase()}${name.slice(1)}`),
    'filledFrom',
    'warnings',
  ];
  // An earlier output may be fed back in, and two columns of one name would hide each other.
  const taken = new Set([...own, ...added]);
  const renamed = (name: string): string => (taken.has(name) ? renamed(`${name}_input`) : name);
  return [...own.map((name) => (added.includes(name) ? renamed(name) : name)), ...added];
}

function solvedCells({ status, solution, ne, inputs, basis, warnings }: ProfileReply): CsvCell[] {
  const filled = FILLED.filter((name) => basis.inputs[name] !== 'given');
  const origins = filled.map((name) => `${name}: ${basis.inputs[name]}`);
  if (basis.f107) origins.push(`F10.7: ${basis.f107.value.toFixed(1)} sfu, ${basis.f107.origin}`);
  return [
    status,
    solution?.scaleHeight.toPrecision(DIGITS),
    ...[solution?.oxygenAtPeak, solution?.hydrogenAtPeak, ...ne].map((density) =>
      density?.toExponential(DIGITS - 1),
    ),
    ...FILLED.map((name) => (filled.includes(name) ? inputs[name]?.toPrecision(DIGITS) : undefined)),
    origins.join('; '),
    warnings.join(' '),
  ];
}

function impossibleValue(values: GivenRow['values']): string | undefined {
  for (const [name, [least, most, unit]] of Object.entries(POSSIBLE)) {
    const value = values[name as keyof typeof POSSIBLE];
    if (value !== undefined && !(value >= least && value <= most))
      return `${name} of ${value} is outside the possible range of ${least} to ${most} ${unit}`;
  }
  return undefined;
}

export function resultOf({ values, problems }: GivenRow, options: GivenOptions): RowResult {
  const { altitudes, profile } = options;
  const invalid = (complaint: string, failed: boolean): RowResult => ({
    cells: ['invalid-input', ...Array<undefined>(3 + altitudes.length + FILLED.length + 1), complaint],
    complaint,
    failed,
  });
  const fills =
    values.uth === undefined ||
    values.dip === undefined ||
    (values.topsideTec ?? values.bottomsideTec) === undefined;
  const problem = problems?.find(({ key }) => fills || !FOR_FILLING.has(key));
  if (problem) return invalid(explainProblem(problem), true);
  const impossible = impossibleValue(values);
  if (impossible) return invalid(impossible, false);
  try {
    const reply = reconstructGiven({ f107: options.f107, ...values }, { altitudes, profile });
    return { cells: solvedCells(reply), failed: false };
  } catch (error) {
    if (error instanceof TopsideError) return invalid(error.message, true);
    throw error;
  }
}
