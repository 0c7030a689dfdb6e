import { statSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { extname, join, resolve } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { ParameterError } from '../../shared/errors.js';
import { encodeGrid, type ExportFormat, exportFileName } from '../export/encode.js';
import { writeAtomically } from '../export/files/atomic-file.js';
import type { MapSource } from '../export/files/job.js';
import type { Schedule } from '../export/files/series.js';
import type { Mapper } from '../maps/mapper.js';
import { asText, parseRequest } from '../parameter-kinds.js';
import { fileRequest, seriesRequest } from '../parameters.js';
import type { ExportedFile } from './types.js';

const EXTENSIONS: Record<string, ExportFormat | undefined> = {
  '.tif': 'tif',
  '.tiff': 'tif',
  '.nc': 'nc',
  '.csv': 'csv',
  '.geojson': 'geojson',
  '.json': 'geojson',
};

export function isStandardOutput(out: string): boolean {
  return out === '-' || out === '/dev/stdout';
}

export function isFolder(path: string): boolean {
  try {
    return /[/\\]$/.test(path) || statSync(path).isDirectory();
  } catch {
    // Writing will say what is wrong with the path.
    return false;
  }
}

function formatOfFile(out: string, format: ExportFormat | undefined): ExportFormat {
  const implied = EXTENSIONS[extname(out).toLowerCase()];
  if (format && implied && format !== implied) {
    throw new ParameterError(`format: ${format} contradicts the extension of ${out}`);
  }
  const chosen = format ?? implied;
  if (chosen) return chosen;
  throw new ParameterError(
    `out: "${out}" does not end in .tif, .nc, .csv or .geojson; say which with --format`,
  );
}

/** Writes one map, on this thread. `onStart` hears what it rests on before its values are computed. */
export async function exportMap(
  given: object,
  mapper: Pick<Mapper, 'product'>,
  onStart?: (file: ExportedFile) => void,
): Promise<ExportedFile> {
  const { out, format: asked, compress, levels, ...request } = parseRequest(fileRequest, asText(given));
  const inFolder = isFolder(out);
  const format = inFolder ? (asked ?? 'tif') : formatOfFile(out, asked);
  const product = mapper.product(request);
  const { chunks, warnings } = encodeGrid(product, format, { compress, levels });
  const path = inFolder ? join(out, exportFileName(product, format)) : out;
  const file: ExportedFile = { ...structuredClone(product.provenance), warnings, path, outcome: 'written' };
  onStart?.(file);
  if (isStandardOutput(out)) await pipeline(chunks, process.stdout, { end: false });
  else await writeAtomically(path, chunks);
  return file;
}

export interface SeriesListeners {
  onStart?(schedule: Schedule): void;
  onFile?(file: ExportedFile): void;
}

/** Writes one map a time, on threads that end with the call. */
export async function exportMaps(
  given: object,
  { db, demo }: MapSource,
  { onStart, onFile }: SeriesListeners = {},
): Promise<ExportedFile[]> {
  const {
    from,
    to,
    every,
    threads = availableParallelism(),
    out,
    format = 'tif',
    compress,
    levels,
    ...request
  } = parseRequest(seriesRequest, asText(given));
  if (!isFolder(out) && (isStandardOutput(out) || EXTENSIONS[extname(out).toLowerCase()])) {
    throw new ParameterError(
      `out: a series needs a folder, not "${out}"; choose its files' type with --format`,
    );
  }
  const { exportSeries, schedule } = await import('../export/files/series.js');
  const times = schedule(from, to, every);
  onStart?.(times);
  const files: ExportedFile[] = [];
  const job = { db: resolve(db), demo, request, format, options: { compress, levels } };
  await exportSeries(job, times, { folder: out, threads }, (file) => {
    files.push(file);
    onFile?.(file);
  });
  return files;
}
