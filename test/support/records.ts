import { fileFromBytes } from '../../server/read/unpack/bytes.js';
import type { Observation, ReadOptions, StationPosition, TecMapSeries } from '../../server/read/format.js';
import type { InputFile } from '../../server/read/unpack/input-file.js';
import { formatOf } from '../../server/read/registry.js';

/** A file that arrives in chunks of a given size. */
export function fileOf(content: string | Uint8Array, name = 'file', chunkSize?: number): InputFile {
  const bytes = Buffer.from(content);
  if (!chunkSize) return fileFromBytes(name, bytes);
  return {
    ...fileFromBytes(name, bytes),
    async *chunks() {
      for (let at = 0; at < bytes.length; at += chunkSize) yield bytes.subarray(at, at + chunkSize);
    },
  };
}

/** All that the registry's reader finds in a file. Skips are written as `line: reason`. */
export async function recordsOf(
  content: string | Uint8Array,
  options: ReadOptions & { name?: string; chunkSize?: number } = {},
) {
  const file = fileOf(content, options.name, options.chunkSize);
  const format = formatOf(file);
  const found = {
    format: format.name,
    observations: [] as Observation[],
    lines: [] as number[],
    stations: [] as StationPosition[],
    flux: [] as [day: string, f107: number][],
    kp: [] as [time: string, kp: number][],
    series: [] as TecMapSeries[],
    warnings: '',
    skips: [] as string[],
    notes: '',
  };
  await format.read(
    file,
    {
      observation: (record, line) => void (found.observations.push(record), found.lines.push(line)),
      station: (record) => void found.stations.push(record),
      tecMaps: (series) => void found.series.push(series),
      kp: (time, kp) => void found.kp.push([new Date(time).toISOString().slice(0, 13), kp]),
      warn: (text) => void (found.warnings += `${text}\n`),
      solarFlux: (day, f107) => void found.flux.push([new Date(day).toISOString().slice(0, 10), f107]),
      skip: (reason, line) => void found.skips.push(`${line}: ${reason}`),
      note: (text) => void (found.notes += `${text}\n`),
    },
    options,
  );
  return found;
}
