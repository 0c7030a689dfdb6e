import { FormatError } from '../../../shared/errors.js';
import type { TableOptions } from '../table/table.js';
import type { InputFile } from '../unpack/input-file.js';
import { densityRows } from './density-rows.js';
import { ionPrf } from './ionprf.js';
import type { DensityFormat, MeasuredProfile } from './measured.js';
import { profileRows } from './profile-rows.js';

/** The first that recognises a file reads it, so the loosest come last. */
const FORMATS: DensityFormat[] = [ionPrf, profileRows, densityRows];

/** Tells the format from the content. Returns at least one profile, or throws a `FormatError`. */
export async function profilesIn(file: InputFile, options: TableOptions = {}): Promise<MeasuredProfile[]> {
  for (const format of FORMATS) {
    if (!(await format.recognises(file, options))) continue;
    const profiles = await format.read(file, options);
    if (profiles.length === 0) throw new FormatError('the table has no row with a density');
    return profiles;
  }
  throw new FormatError(
    'the table has no measured densities: it needs altitude and ne, or columns such as measured400',
  );
}
