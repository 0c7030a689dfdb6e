// A table with a row for each density: the profiles of a radar or a sounder, or the track of a probe.
import { extent, greatest, groups, pairs } from 'd3-array';
import { FormatError } from '../../../shared/errors.js';
import { type Position, wrapLongitude } from '../../../shared/raster/grid.js';
import { COLUMNS, type TableOptions } from '../table/table.js';
import type { InputFile } from '../unpack/input-file.js';
import {
  ALTITUDE,
  ANY_LAYOUT,
  densityTables,
  describeRow,
  INPUTS,
  MODELS,
  modelValue,
  type SheetRow,
  soundRows,
} from './density-table.js';
import {
  type DensityFormat,
  isPlaceholder,
  MAX_ALTITUDE,
  type MeasuredProfile,
  type Sample,
} from './measured.js';
import { Omissions } from './omissions.js';

const { ne } = COLUMNS;
const LAYOUT = {
  ...ANY_LAYOUT,
  altitude: ALTITUDE,
  ne,
  profile: { type: 'text', names: ['profile', 'profile id', 'id', 'occultation', 'event', 'file'] },
  pass: { type: 'text', names: ['pass', 'pass id', 'orbit', 'orbit number', 'track'] },
  iriAlone: { ...ne, names: ['iriAlone'] },
  iri: { ...ne, names: ['iri'] },
  nequick: { ...ne, names: ['nequick'] },
} as const;
type DensityRow = SheetRow<typeof LAYOUT>;

const INPUT_KEYS = Object.keys(INPUTS) as (keyof typeof INPUTS)[];
/** Degrees that a slanted beam moves from one gate to the next. */
const BEAM_DRIFT = 0.5;
/** km and degrees. */
const TRACK = { climb: 100, travel: 2 };

function flawOf({ values: { altitude, ne } }: DensityRow): string | undefined {
  if (altitude === undefined || ne === undefined) return 'it has no altitude or no density';
  if (isPlaceholder(ne)) return 'its density is a placeholder';
  if (altitude <= 0 || altitude > MAX_ALTITUDE)
    return 'its altitude is not one in km; for metres, head the column "altitude (m)"';
  return undefined;
}

function sampleOf({ values }: DensityRow): Sample {
  const given = MODELS.filter((name) => modelValue(values[name]) !== undefined);
  const sample = { altitude: values.altitude!, ne: values.ne! };
  if (given.length === 0) return sample;
  return { ...sample, models: Object.fromEntries(given.map((name) => [name, values[name]])) };
}

function byAltitude(rows: DensityRow[]): DensityRow[] {
  return rows.toSorted((a, b) => a.values.altitude! - b.values.altitude!);
}

/** One spelling for a name that was typed in several: `Arecibo`, `ARECIBO.` */
function spelling(part: unknown): unknown {
  if (typeof part !== 'string') return part;
  return part
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[.\p{Cc}]$/u, '');
}

function groupBy(rows: DensityRow[], keyOf: (values: DensityRow['values']) => unknown[]): DensityRow[][] {
  return groups(rows, (row) => JSON.stringify([row.sheet, ...keyOf(row.values).map(spelling)])).map(
    (group) => group[1],
  );
}

/** NaN where either has no position. */
function degreesApart(a: Partial<Position>, b: Partial<Position>): number {
  return Math.hypot(a.lat! - b.lat!, wrapLongitude(a.lon! - b.lon!));
}

function isOneBeam(rows: DensityRow[]): boolean {
  return pairs(byAltitude(rows).map((row) => row.values)).every(
    ([below, above]) => below.altitude !== above.altitude && degreesApart(below, above) < BEAM_DRIFT,
  );
}

/** Rows under one name that travel far and hardly climb are a track, whatever the column is called. */
function isTrack(rows: DensityRow[]): boolean {
  const [lowest, highest] = extent(rows, (row) => row.values.altitude);
  const first = rows[0].values;
  return (
    highest! - lowest! < TRACK.climb && rows.some(({ values }) => degreesApart(first, values) > TRACK.travel)
  );
}

/** The rows of each profile. A density of a track stands alone. */
function gather(rows: DensityRow[]): DensityRow[][] {
  const sources = groupBy(rows, ({ profile, pass, platform, station, time }) =>
    profile === undefined ? [platform, station, pass, time] : [platform, profile],
  );
  return sources.flatMap((own) => {
    const { profile, pass } = own[0].values;
    if (profile !== undefined && !isTrack(own)) return [own];
    if ((profile ?? pass) !== undefined) return own.map((row) => [row]);
    return isOneBeam(own) ? [own] : groupBy(own, ({ lat, lon }) => [lat, lon]);
  });
}

/** Where the rows of one profile contradict each other. */
function conflictIn(rows: DensityRow[]): string | undefined {
  for (const [below, above] of pairs(rows)) {
    if (below.values.altitude === above.values.altitude)
      return `lines ${below.line} and ${above.line} are both at ${above.values.altitude} km in one profile; tell profiles apart by time or by a column "profile", or a track by a column "pass"`;
  }
  for (const key of INPUT_KEYS) {
    const having = rows.filter((row) => row.values[key] !== undefined);
    const other = having.find((row) => row.values[key] !== having[0].values[key]);
    if (other) return `lines ${having[0].line} and ${other.line} give one profile two values of ${key}`;
  }
  return undefined;
}

function join(file: InputFile, first: DensityRow, rows: DensityRow[]): MeasuredProfile {
  // Time and place may drift along a profile, as in an occultation: those of its peak count.
  const values = { ...greatest(rows, (row) => row.values.ne!)!.values };
  for (const key of ['time', 'lat', 'lon', ...INPUT_KEYS] as const)
    values[key] ??= rows.find((row) => row.values[key] !== undefined)?.values[key];
  const described = describeRow(file, { ...first, values });
  const inSitu = rows.length === 1 && described.hmF2 === undefined;
  const series = values.profile ?? values.pass;
  return { ...described, series, inSitu, samples: rows.map(sampleOf), atSetHeights: false };
}

async function read(file: InputFile, options: TableOptions): Promise<MeasuredProfile[]> {
  const omissions = new Omissions();
  const spec = { columns: LAYOUT, required: [['altitude'], ['ne']], standAlone: MODELS };
  const seen = new Set<string>();
  const rows = (await soundRows(file, spec, options, omissions)).filter((row) => {
    const key = JSON.stringify([row.sheet, row.values]);
    const flaw = flawOf(row) ?? (seen.has(key) ? 'it repeats an earlier row' : undefined);
    seen.add(key);
    if (flaw) omissions.add(flaw, `line ${row.line}: ${flaw}`);
    return !flaw;
  });
  const profiles = gather(rows).flatMap((own) => {
    const sorted = byAltitude(own);
    const conflict = conflictIn(sorted);
    if (conflict) omissions.add('conflict', conflict);
    return conflict ? [] : [join(file, own[0], sorted)];
  });
  omissions.report(profiles.length, options);
  if (profiles.length > 1 && profiles.every(({ inSitu, time }) => inSitu && time === undefined))
    throw new FormatError(
      'no two rows share a place; add a column "profile" that names the profile of each row, or the times of a track',
    );
  return profiles;
}

export const densityRows: DensityFormat = {
  recognises: async (file, options) =>
    (await densityTables(file, options)).some((table) => table.has('altitude') || table.has('ne')),
  read,
};
