import { FormatError } from '../../../shared/errors.js';
import { formatTime, MINUTE } from '../../../shared/time.js';
import { fileFromBytes } from '../unpack/bytes.js';
import type { InputFile } from '../unpack/input-file.js';
import { refuseIfCutInPacking } from '../cut-off.js';
import { gnssFormat } from './detect.js';
import { Flaws } from './flaws.js';
import { readEpoch } from './gps-time.js';
import { forEachLine } from './lines.js';
import { SYSTEMS, type System } from './systems.js';
import { TrackCollector, type Site, type Track } from './track-collector.js';

export interface Observations {
  tracks: Track[];
  /** The letter of every system in the file, used or not. */
  systems: string[];
  /** Epochs that fell between those that are kept, 30 s apart. */
  thinned: number;
  warnings: string[];
}

/** Without `systems`, only the file's start is read. */
async function collect(file: InputFile, flaws: Flaws, systems?: readonly System[]): Promise<TrackCollector> {
  const format = gnssFormat(file);
  if (format?.kind !== 'observations') throw new FormatError('it does not hold RINEX observations');
  const collector = new TrackCollector(systems ?? []);
  const reader = format.reader(collector, flaws);
  const enough = (): boolean => !systems && collector.site !== undefined;
  await forEachLine(file, flaws, (line, ended) => {
    reader.push(line, ended);
    return enough();
  });
  if (!enough()) reader.finish();
  if (collector.site) return collector;
  if (collector.epochs.moving)
    throw new FormatError('the antenna moves throughout; only fixed stations are read');
  throw new FormatError(flaws.first ?? 'the file has a header but no observations');
}

export async function readSite(file: InputFile): Promise<Site> {
  // The head is already unpacked, and nearly always reaches the first epoch.
  const start = collect(fileFromBytes(file.name, file.head), new Flaws());
  return (await start.catch(() => collect(file, new Flaws()))).site!;
}

function endsEarly({ state, time }: TrackCollector): boolean {
  try {
    return state?.lastEpoch !== undefined && readEpoch(state.lastEpoch) > time + 5 * MINUTE;
  } catch {
    // Some writers leave zeros there.
    return false;
  }
}

/** The sound observations of a RINEX 2, 3 or 4 file, plain or compact. */
export async function readObservations(
  file: InputFile,
  systems: readonly System[] = SYSTEMS,
): Promise<Observations> {
  const flaws = new Flaws();
  const collector = await collect(file, flaws, systems);
  const { epochs, time, state } = collector;
  if (flaws.cutOff) refuseIfCutInPacking(file);
  const tracks = collector.tracks();
  if (
    flaws.count >
    Math.max(
      epochs.used - 1,
      tracks.reduce((sum, { times }) => sum + times.length, 0),
    )
  )
    throw new FormatError(`${flaws.first}, and more of the file is damaged than is sound`);
  const warnings = [
    epochs.moving > 0 && `has ${epochs.moving} epochs at which the antenna moves, and they are left out`,
    epochs.elsewhere > 0 &&
      `has ${epochs.elsewhere} epochs at another site, and they are left out: give each site a file of its own`,
    endsEarly(collector) && `ends at ${formatTime(time)}, before its TIME OF LAST OBS: it may be cut off`,
    state?.biasesApplied && 'says that code biases were already applied; they may now be applied twice',
  ].flatMap((text) => (text ? `${file.name} ${text}` : []));
  return {
    tracks,
    systems: [...collector.systemsSeen],
    thinned: epochs.thinned,
    warnings: [...flaws.warnings(file.name), ...warnings],
  };
}
