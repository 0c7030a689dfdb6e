import type { InputFile } from './unpack/input-file.js';
import { headText } from './text.js';

/** Matched against the first bytes, read as Latin-1. */
const SIGNATURES: [signature: string, cause: string][] = [
  ['%PDF', 'a PDF document, not data'],
  ['\x89PNG', 'a PNG image, not data'],
  ['\xff\xd8\xff', 'a JPEG image, not data'],
  ['GIF8', 'a GIF image, not data'],
  ['II*\0', 'a TIFF image, which is written here but not read'],
  ['MM\0*', 'a TIFF image, which is written here but not read'],
  ['\xd0\xcf\x11\xe0', 'an old .xls workbook or one with a password; save it as plain .xlsx or as CSV'],
  ['SQLite format 3', 'a SQLite database; a store is opened, not imported'],
  ['CDF\x01', 'a netCDF file; COSMIC profiles serve to validate the maps, and are not imported'],
  ['CDF\x02', 'a netCDF file; COSMIC profiles serve to validate the maps, and are not imported'],
  ['\x89HDF', 'an HDF5 or netCDF-4 file; export its table as CSV'],
  ['MATLAB', 'a MATLAB file; export its table as CSV'],
  ['PAR1', 'a Parquet file; export its table as CSV'],
  ['BZh9', 'packed with bzip2; unpack it first'],
  ['\xfd7zXZ', 'packed with xz; unpack it first'],
  ['\x28\xb5\x2f\xfd', 'packed with Zstandard; unpack it first'],
  ['7z\xbc\xaf', 'a 7-Zip archive; unpack it first'],
  ['Rar!', 'a RAR archive; unpack it first'],
  ['\xff\xfe\0\0', 'UTF-32 text; save it as UTF-8'],
  ['\0\0\xfe\xff', 'UTF-32 text; save it as UTF-8'],
];

const TEXTS: [pattern: RegExp, cause: string][] = [
  [
    /^\s*(?:<\?xml[^>]*>\s*)?<(?:!doctype html|html|head|body)/i,
    'an HTML page, not data; a download may have failed',
  ],
  [/^\s*<(?:\?xml|svg)/i, 'an XML document, but not SAO XML'],
  [/^\{\\rtf/, 'a rich text document; save it as plain text'],
  [/^version https:\/\/git-lfs/, 'a Git LFS pointer, not the data that it stands for'],
  [
    /^\s*(?:\[\s*[[{\]]|\{\s*["}])/,
    "JSON, but not from prop.kc2g.com, GloTEC or SWPC's Kp; save the table as CSV",
  ],
  [/START OF ROTI/, 'a ROTI map (the rate of change of TEC), not an IONEX map of TEC'],
];

/** What a file is, where that is plainly not data of ours. */
export function foreignCause(file: InputFile): string | undefined {
  const start = String.fromCharCode(...file.head.subarray(0, 16));
  const text = headText(file);
  const known =
    SIGNATURES.find(([signature]) => start.startsWith(signature)) ??
    TEXTS.find(([pattern]) => pattern.test(text));
  if (known) return `the file is ${known[1]}`;
  if (!text.trim()) return 'the file is empty';
  return text.slice(0, 1024).includes('\0')
    ? 'the file is binary, in no format that is read here'
    : undefined;
}
