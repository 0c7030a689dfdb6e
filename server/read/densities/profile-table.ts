// Measured profiles in a table: a row for each altitude, or a row for each profile with `measured400`, ...
import { greatest, groups, pairs } from 'd3-array';
import { FormatError } from '../../../shared/errors.js';
import { nmF2FromFoF2 } from '../../../shared/reconstruction/peak.js';
import type { InputFile } from '../unpack/input-file.js';
import { readHeading } from '../table/heading.js';
import {
  type Column,
  COLUMNS,
  openTables,
  readRows,
  type Row,
  type TableOptions,
  type Values,
} from '../table/table.js';
import { type MeasuredProfile, OTHER_MODELS, type OtherModel, type Sample } from './measured.js';

const { lat, lon, foF2, nmF2, hmF2, topsideTec, uth, dip, altitude, ne, station } = COLUMNS;
const INPUTS = { foF2, nmF2, hmF2, topsideTec, uth, dip };
const ANY_LAYOUT = { lat, lon, ...INPUTS };
const BY_ALTITUDE = {
  ...ANY_LAYOUT,
  altitude,
  ne,
  station,
  profile: { type: 'text', names: ['profile', 'profile id', 'id', 'occultation', 'event', 'file'] },
} as const;
type AltitudeRow = Row<typeof BY_ALTITUDE>;

const MODELS = Object.keys(OTHER_MODELS) as OtherModel[];

function inputsOf(
  values: Values<typeof ANY_LAYOUT>,
): Omit<MeasuredProfile, 'name' | 'samples' | 'atSetHeights'> {
  const { time, lat, lon, foF2, hmF2, topsideTec, uth, dip } = values;
  const nmF2 = values.nmF2 ?? (foF2 && Math.sign(foF2) * nmF2FromFoF2(foF2));
  return { time, lat, lon, nmF2, hmF2, topsideTec, uth, dip };
}

function joinRows(name: string, rows: AltitudeRow[]): MeasuredProfile {
  for (const [below, above] of pairs(rows.sort((a, b) => a.values.altitude! - b.values.altitude!))) {
    if (below.values.altitude === above.values.altitude) {
      throw new FormatError(
        `lines ${below.line} and ${above.line} are both at ${above.values.altitude} km in one profile; tell profiles apart by time or by a column "profile"`,
      );
    }
  }
  // Time and place may drift along a named profile, as in an occultation: those of its peak count.
  const values = { ...greatest(rows, (row) => row.values.ne!)!.values };
  for (const key of ['time', 'lat', 'lon', ...Object.keys(INPUTS)] as (keyof typeof ANY_LAYOUT | 'time')[]) {
    const having = rows.filter((row) => row.values[key] !== undefined);
    const other = key in INPUTS && having.find((row) => row.values[key] !== having[0].values[key]);
    if (other)
      throw new FormatError(
        `lines ${having[0].line} and ${other.line} give one profile two values of ${key}`,
      );
    values[key] ??= having[0]?.values[key];
  }
  const samples = rows.map((row) => ({ altitude: row.values.altitude!, ne: row.values.ne! }));
  return { name, ...inputsOf(values), samples, atSetHeights: false };
}

async function readByAltitude(file: InputFile, options: TableOptions): Promise<MeasuredProfile[]> {
  const rows = await readRows(
    file,
    { columns: BY_ALTITUDE, required: [['altitude'], ['ne']], time: 'strict' },
    options,
  );
  const measured = rows.filter(({ values }) => values.altitude !== undefined && values.ne !== undefined);
  if (measured.length < rows.length)
    options.note?.(`Rows with no altitude or no density were left out: ${rows.length - measured.length}.`);
  const profiles = groups(measured, ({ values: { profile, station, time, lat, lon } }) =>
    JSON.stringify(profile ?? [station, time, lat, lon]),
  ).map((group) => group[1]);
  if (profiles.length > 1 && profiles.length === measured.length)
    throw new FormatError(
      'no two rows share a time and place; add a column "profile" that names the profile of each row',
    );
  return profiles.map((own) => joinRows(`${file.name}, line ${own[0].line}`, own));
}

async function readByProfile(
  file: InputFile,
  altitudes: number[],
  options: TableOptions,
): Promise<MeasuredProfile[]> {
  const keys = ['measured', ...MODELS].flatMap((prefix) => altitudes.map((height) => prefix + height));
  const densities: Record<string, Column> = Object.fromEntries(
    keys.map((key) => [key, { ...ne, names: [key] }]),
  );
  const columns = { ...densities, ...ANY_LAYOUT };
  const rows = await readRows(
    file,
    { columns, required: [['nmF2', 'foF2'], ['hmF2'], ['topsideTec']], time: 'strict' },
    options,
  );
  const filled = rows.filter(({ values }) => Object.keys(values).length > 0);
  return filled.map(({ line, values }) => {
    const density = (key: string): number | undefined => (values as Record<string, number | undefined>)[key];
    const samples = altitudes.flatMap((height): Sample[] => {
      const measured = density(`measured${height}`);
      const models = Object.fromEntries(MODELS.map((model) => [model, density(model + height)]));
      return measured === undefined ? [] : [{ altitude: height, ne: measured, models }];
    });
    return { name: `${file.name}, line ${line}`, ...inputsOf(values), samples, atSetHeights: true };
  });
}

export async function readProfileTable(file: InputFile, options: TableOptions): Promise<MeasuredProfile[]> {
  const required = [
    ['altitude', 'hmF2'],
    ['ne', 'nmF2', 'foF2'],
  ] as const;
  const tables = await openTables(file, { columns: BY_ALTITUDE, required }, options);
  if (tables.length > 1)
    throw new FormatError('several sheets hold profiles; save each as a file of its own');
  const heights = tables[0].header.flatMap(
    (text) => /^measured(\d+)/.exec(readHeading(text).name)?.[1] ?? [],
  );
  if (heights.length > 0)
    return readByProfile(
      file,
      [...new Set(heights.map(Number))].sort((a, b) => a - b),
      options,
    );
  if (tables[0].has('altitude') || tables[0].has('ne')) return readByAltitude(file, options);
  throw new FormatError(
    'the table has no measured densities: it needs altitude and ne, or columns such as measured400',
  );
}
