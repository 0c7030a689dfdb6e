// A table with a row for each profile, and a column for each altitude: `measured400`, `measured500`, ...
import { readHeading } from '../table/heading.js';
import { type Column, COLUMNS, type TableOptions } from '../table/table.js';
import type { InputFile } from '../unpack/input-file.js';
import { ANY_LAYOUT, densityTables, describeRow, MODELS, modelValue, soundRows } from './density-table.js';
import { type DensityFormat, isPlaceholder, type MeasuredProfile, type Sample } from './measured.js';
import { Omissions } from './omissions.js';

async function altitudesOf(file: InputFile, options: TableOptions): Promise<number[]> {
  const headings = (await densityTables(file, options)).flatMap(({ header }) => header);
  const heights = headings.flatMap((text) => /^measured(\d+)/.exec(readHeading(text).name)?.[1] ?? []);
  return [...new Set(heights.map(Number))].sort((a, b) => a - b);
}

async function read(file: InputFile, options: TableOptions): Promise<MeasuredProfile[]> {
  const altitudes = await altitudesOf(file, options);
  const keys = ['measured', ...MODELS].flatMap((prefix) => altitudes.map((height) => prefix + height));
  const densities: Record<string, Column> = Object.fromEntries(
    keys.map((key) => [key, { ...COLUMNS.ne, names: [key, `${key}km`] }]),
  );
  const omissions = new Omissions();
  const rows = await soundRows(
    file,
    { columns: { ...densities, ...ANY_LAYOUT }, required: [['nmF2', 'foF2'], ['hmF2']], standAlone: keys },
    options,
    omissions,
  );
  const filled = rows.filter(({ values }) => Object.keys(values).length > 0);
  const profiles = filled.map((row) => {
    const densityAt = row.values as Record<string, number | undefined>;
    const samples = altitudes.flatMap((altitude): Sample[] => {
      const ne = densityAt[`measured${altitude}`];
      if (ne === undefined) return [];
      const models = Object.fromEntries(MODELS.map((name) => [name, modelValue(densityAt[name + altitude])]));
      if (!isPlaceholder(ne)) return [{ altitude, ne, models }];
      omissions.add('placeholder', `line ${row.line}: ${ne} is a placeholder, not a density`);
      return [];
    });
    return { ...describeRow(file, row), samples, atSetHeights: true };
  });
  omissions.report(profiles.length, options);
  return profiles;
}

export const profileRows: DensityFormat = {
  recognises: async (file, options) => (await altitudesOf(file, options)).length > 0,
  read,
};
