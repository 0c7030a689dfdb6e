// What the two layouts of a table of measured densities share.
import { nmF2FromFoF2 } from '../../../shared/reconstruction/peak.js';
import type { Columns } from '../table/header.js';
import {
  COLUMNS,
  describeProblem,
  openTables,
  type Row,
  type Table,
  type TableOptions,
  type TableSpec,
  type Values,
} from '../table/table.js';
import type { InputFile } from '../unpack/input-file.js';
import { isPlaceholder, type MeasuredProfile, OTHER_MODELS, type OtherModel } from './measured.js';
import type { Omissions } from './omissions.js';

const { lat, lon, foF2, nmF2, hmF2, topsideTec, uth, dip, station } = COLUMNS;

export const INPUTS = { foF2, nmF2, hmF2, topsideTec, uth, dip };
export const ANY_LAYOUT = {
  lat,
  lon,
  station,
  platform: {
    type: 'text',
    names: ['platform', 'campaign', 'satellite', 'spacecraft', 'mission', 'radar', 'instrument'],
  },
  ...INPUTS,
} as const;
export const ALTITUDE = { ...COLUMNS.altitude, names: [...COLUMNS.altitude.names, 'gdalt'] };
export const MODELS = Object.keys(OTHER_MODELS) as OtherModel[];

/** What NmF2 may differ by from foF2's, as a share, through rounding. */
const ROUNDING = 0.1;
const QUALITY_MARK = /qual|flag|^qc|valid|^bad|^good/i;

/** The tables of a file in either layout, for their headings. */
export function densityTables(file: InputFile, options: TableOptions): Promise<Table<Columns>[]> {
  const columns = { altitude: ALTITUDE, ne: COLUMNS.ne, ...ANY_LAYOUT };
  const required = [
    ['altitude', 'hmF2'],
    ['ne', 'nmF2', 'foF2'],
  ];
  return openTables<Columns>(file, { columns, required }, { ...options, note: undefined });
}

export type SheetRow<C extends Columns> = Row<C> & { sheet?: string };

function noteUnused(headings: string[], { note }: TableOptions): void {
  if (headings.length === 0) return;
  const marks = headings.filter((heading) => QUALITY_MARK.test(heading));
  note?.(`Columns that were not used: ${headings.join(', ')}.`);
  if (marks.length > 0)
    note?.(
      `The codes in ${marks.join(', ')} are not known, so every row counts: remove the poor ones first.`,
    );
}

/**
 * The rows of every sheet. A cell that cannot be read costs its row, so that nothing is filled in for it;
 * one of `standAlone` costs only itself.
 */
export async function soundRows<const C extends Columns & typeof ANY_LAYOUT>(
  file: InputFile,
  spec: Omit<TableSpec<C>, 'time'> & { standAlone: string[] },
  options: TableOptions,
  omissions: Omissions,
): Promise<SheetRow<C>[]> {
  const rows: SheetRow<C>[] = [];
  for (const table of await openTables(file, { ...spec, time: 'strict' }, options)) {
    noteUnused(table.unused, options);
    for await (const batch of table.batches()) {
      for (const row of batch) {
        const { line, problems = [] } = row;
        const { foF2, nmF2 } = row.values as Values<typeof INPUTS>;
        for (const problem of problems) omissions.add(problem.reason, describeProblem(line, problem));
        if (foF2 && nmF2 && Math.abs(nmF2 / nmF2FromFoF2(foF2) - 1) > ROUNDING)
          omissions.add('peaks', `line ${line}: foF2 (${foF2}) and NmF2 (${nmF2.toExponential()}) disagree`);
        else if (problems.every(({ key }) => spec.standAlone.includes(key)))
          rows.push({ ...row, sheet: table.sheet });
      }
    }
  }
  return rows;
}

export function modelValue(ne: number | undefined): number | undefined {
  return ne === undefined || ne < 0 || isPlaceholder(ne) ? undefined : ne;
}

/** All that a row says besides its densities. */
export function describeRow(
  file: InputFile,
  { line, sheet, values }: { line: number; sheet?: string; values: Values<typeof ANY_LAYOUT> },
): Omit<MeasuredProfile, 'samples' | 'atSetHeights'> {
  const { time, lat, lon, foF2, hmF2, topsideTec, uth, dip } = values;
  const nmF2 = values.nmF2 ?? (foF2 && Math.sign(foF2) * nmF2FromFoF2(foF2));
  const name = `${file.name}, ${sheet === undefined ? '' : `sheet ${sheet}, `}line ${line}`;
  const platform = values.platform ?? values.station ?? file.name.replace(/^.*[/\\]|(?:\.\w+)+$/g, '');
  return { name, platform, time, lat, lon, nmF2, hmF2, topsideTec, uth, dip };
}
