// Looks into a download before it is kept.
import { SourceError } from '../../../shared/errors.js';
import type { Observation, TecMapSeries } from '../../read/format.js';
import type { InputFile } from '../../read/unpack/input-file.js';
import { formatOf } from '../../read/registry.js';
import { openBytes } from '../../read/unpack/open.js';

export interface Records {
  observations: Observation[];
  tecMaps: TecMapSeries[];
  solarFluxDays: number[];
  kpTimes: number[];
}

/** Some servers answer a missing file, and some networks any request, with a page and HTTP 200. */
export function isWebPage(bytes: Buffer): boolean {
  return /^\s*<(!doctype|html|head|body|\?xml|!--)/i.test(bytes.toString('utf8', 0, 512));
}

export function requireData(bytes: Buffer): void {
  if (bytes.length === 0) throw new SourceError('the reply is empty');
  if (isWebPage(bytes)) throw new SourceError('the reply is a web page, not data');
}

/** The files inside a download, each read to its end so that cut-off packing shows. */
export async function unpacked(bytes: Buffer): Promise<InputFile[]> {
  requireData(bytes);
  const files: InputFile[] = [];
  for await (const file of openBytes('the reply', bytes)) {
    for await (const chunk of file.chunks()) void chunk;
    files.push(file);
  }
  return files;
}

/** What an import of the download would find. An import keeps the start of a cut-off file; a download can be repeated. */
export async function readRecords(bytes: Buffer, { mayEndEarly = false } = {}): Promise<Records> {
  const records: Records = { observations: [], tecMaps: [], solarFluxDays: [], kpTimes: [] };
  const ignore = (): void => {};
  const skip = (reason: string, line: number): void => {
    if (!mayEndEarly && reason.startsWith('the file is cut off'))
      throw new SourceError(`line ${line}: ${reason}`);
  };
  for (const file of await unpacked(bytes)) {
    await formatOf(file).read(
      file,
      {
        observation: (record) => records.observations.push({ ...record }),
        tecMaps: (series) => records.tecMaps.push(series),
        solarFlux: (day) => records.solarFluxDays.push(day),
        station: ignore,
        skip,
        note: ignore,
        warn: ignore,
        kp: (time) => records.kpTimes.push(time),
      },
      {},
    );
  }
  return records;
}
