import { open } from 'node:fs/promises';
import { join } from 'node:path';
import type { Provenance } from '../../../shared/api.js';
import { flattenError, type PlainError } from '../../../shared/errors.js';
import type { Mapper } from '../../maps/mapper.js';
import { encodeGrid, exportFileName } from '../encode.js';
import { writeAtomically } from './atomic-file.js';
import type { ExportJob } from './job.js';
import { openMapper } from './open-mapper.js';

export interface MapTask {
  job: ExportJob;
  folder: string;
  time: number;
}

export interface MapFile extends Provenance {
  path: string;
  /** `kept`: it was already there, as this run would have written it. `replaced`: it differed. */
  outcome: 'written' | 'replaced' | 'kept';
}

/** Every format has its metadata within this many bytes of the start. */
const HEAD_BYTES = 1 << 20;

// A pool serves one job.
let mapper: Mapper | undefined;

async function outcomeFor(
  path: string,
  print: string,
  size: number | undefined,
): Promise<MapFile['outcome']> {
  const file = await open(path).catch(() => undefined);
  if (!file) return 'written';
  try {
    const found = await file.stat();
    if (!found.isFile() || found.size !== (size ?? found.size)) return 'replaced';
    const { buffer } = await file.read({ buffer: Buffer.alloc(Math.min(HEAD_BYTES, found.size)) });
    return buffer.includes(print) ? 'kept' : 'replaced';
  } finally {
    await file.close();
  }
}

/** Makes the file for one time, unless the one in the folder carries the same fingerprint. */
export default async function exportMap({
  job,
  folder,
  time,
}: MapTask): Promise<MapFile | { error: PlainError }> {
  try {
    mapper ??= openMapper(job).mapper;
    const product = mapper.product({ ...job.request, time });
    const { size, chunks, warnings, fingerprint } = encodeGrid(product, job.format, job.options);
    const path = join(folder, exportFileName(product, job.format));
    const outcome = await outcomeFor(path, fingerprint, size);
    if (outcome !== 'kept') await writeAtomically(path, chunks);
    return { ...product.provenance, warnings, path, outcome };
  } catch (error) {
    return { error: flattenError(error) };
  }
}
